// Tells a whole-word matcher where the edge of an `:apart` element separates two words.
import { indexAt } from '../../../document/ranges'
import { NO_EDGE, type WordGaps } from '../../../patterns/matcher'
import type { ContextNodes } from '../contexts'
import { ApartIndex } from './apart'

/**
 * Finds the word gaps for one run of an action. Elements are classified only when a matcher asks.
 */
export class WordGapFinder {
  private index: ApartIndex | undefined = undefined

  get apart(): ApartIndex {
    return (this.index ??= new ApartIndex())
  }

  /** Gives the gaps of a text that starts at `shift` in the context. A single node has no gaps. */
  gapsIn(context: ContextNodes, shift: number): WordGaps | undefined {
    return context.first < context.last ? new ContextGaps(this, context, shift) : undefined
  }
}

class ContextGaps implements WordGaps {
  private readonly finder: WordGapFinder
  private readonly context: ContextNodes
  private readonly shift: number
  /**
   * The last result of `nodeFrom`. A search moves forward, so the next result is usually the same
   * or one more.
   */
  private lastResult: number

  constructor(finder: WordGapFinder, context: ContextNodes, shift: number) {
    this.finder = finder
    this.context = context
    this.shift = shift
    this.lastResult = context.first + 1
  }

  nextEdge(from: number): number {
    const { starts, last } = this.context
    const index = this.nodeFrom(from)
    return index <= last ? starts[index] - this.shift : NO_EDGE
  }

  has(from: number, to: number): boolean {
    const { nodes, starts, last } = this.context
    for (let at = this.nodeFrom(from); at <= last && starts[at] <= to + this.shift; at++) {
      if (this.finder.apart.hasGapBetween(nodes[at - 1], nodes[at])) return true
    }
    return false
  }

  /**
   * Gives the index of the first node that starts at `from` or later, apart from the context's
   * first.
   */
  private nodeFrom(from: number): number {
    const { starts, first, last } = this.context
    const offset = Math.max(1, from + this.shift)
    let at = this.lastResult
    if (at <= last && starts[at] < offset) at++
    if (starts[at - 1] >= offset || (at <= last && starts[at] < offset)) {
      at = indexAt(starts, offset - 1, first, last) + 1
    }
    this.lastResult = at
    return at
  }
}
