import type { Text } from 'domhandler'
import { indexAt } from '../../../document/ranges'
import { NO_EDGE, type WordGaps } from '../../../patterns/matcher'
import { Apart } from './apart'

/** The nodes of a context, which is all that is known of it while it is being collected. */
interface Nodes {
  readonly nodes: readonly Text[]
  readonly starts: readonly number[]
  readonly first: number
  readonly last: number
}

/** Tells the matcher of one action where words are apart with no space between them. */
export class GapFinder {
  private judged: Apart | undefined = undefined

  get apart(): Apart {
    return (this.judged ??= new Apart())
  }

  /** For a text that starts at `shift` in the context. A single node has no gaps. */
  in(context: Nodes, shift: number): WordGaps | undefined {
    return context.first < context.last ? new ContextGaps(this, context, shift) : undefined
  }
}

class ContextGaps implements WordGaps {
  private readonly finder: GapFinder
  private readonly context: Nodes
  private readonly shift: number
  /** The last answer of `nodeFrom`. A search goes forward, so the next is often the same or one more. */
  private latest: number

  constructor(finder: GapFinder, context: Nodes, shift: number) {
    this.finder = finder
    this.context = context
    this.shift = shift
    this.latest = context.first + 1
  }

  nextEdge(from: number): number {
    const { starts, last } = this.context
    const index = this.nodeFrom(from)
    return index <= last ? starts[index] - this.shift : NO_EDGE
  }

  has(from: number, to: number): boolean {
    const { nodes, starts, last } = this.context
    for (let at = this.nodeFrom(from); at <= last && starts[at] <= to + this.shift; at++) {
      if (this.finder.apart.parts(nodes[at - 1], nodes[at])) return true
    }
    return false
  }

  /** The first node, after the context's first, that starts at `from` or later. */
  private nodeFrom(from: number): number {
    const { starts, first, last } = this.context
    const offset = Math.max(1, from + this.shift)
    let at = this.latest
    if (at <= last && starts[at] < offset) at++
    if (starts[at - 1] >= offset || (at <= last && starts[at] < offset)) {
      at = indexAt(starts, offset - 1, first, last) + 1
    }
    return (this.latest = at)
  }
}
