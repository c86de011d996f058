import type { ChildNode, Text } from 'domhandler'
import { CutterCache, type Cutter } from '../../document/tree/cutter'

/**
 * Gathers nodes, and gives them out in arrays of exactly the right size. That saves memory, because
 * the first `push` to an empty array makes V8 reserve room for seventeen items.
 */
export class NodeList {
  private readonly nodes: ChildNode[] = []
  count = 0

  push(node: ChildNode): void {
    this.nodes[this.count++] = node
  }

  /** Gives the gathered nodes, and empties the list. */
  take(): ChildNode[] {
    const { nodes, count } = this
    this.count = 0
    return count === 1 ? [nodes[0]] : nodes.slice(0, count)
  }
}

/**
 * Turns edits of text into the nodes that take the place of each edited text node. The edits must
 * be given in document order.
 */
export class Splicer {
  readonly cutters = new CutterCache()
  /** A caller can gather the content for one call of `put` in this list. */
  readonly content = new NodeList()
  /** The text nodes that have been edited. */
  readonly nodes: Text[] = []
  /** The nodes that replace each of `nodes`. The last list is added by `finish`. */
  readonly successors: ChildNode[][] = []
  private cutter: Cutter | undefined = undefined
  private readonly pending = new NodeList()
  /** The successors of the current node that come before `pending`. */
  private readonly condensed: ChildNode[][] = []
  /** How much of the current node has been cut off already. */
  private offset = 0

  /** Replaces the range from `start` to `end` of the node's text with `content`. */
  put(node: Text, start: number, end: number, content: readonly ChildNode[]): void {
    if (this.cutter?.node !== node) {
      this.finish()
      this.cutter = this.cutters.of(node)
      this.nodes.push(node)
      this.offset = 0
    }
    this.cutter.cut(this.offset, start, this.pending)
    for (let index = 0; index < content.length; index++) this.pending.push(content[index])
    this.offset = end
  }

  /** The node that is being edited. */
  get current(): Text | undefined {
    return this.cutter?.node
  }

  /** How many successors the current node has got since the last call of `condense`. */
  get newCount(): number {
    return this.pending.count
  }

  /** Puts what `replace` gives in the place of those successors. */
  condense(replace: (nodes: ChildNode[]) => ChildNode[]): void {
    this.condensed.push(replace(this.pending.take()))
  }

  /** Completes the successors of the current node with the rest of its text. */
  finish(): void {
    if (!this.cutter) return
    this.cutter.cut(this.offset, this.cutter.text.length, this.pending)
    const last = this.pending.take()
    this.successors.push(
      this.condensed.length > 0 ? [...this.condensed.splice(0), last].flat() : last,
    )
    this.cutter = undefined
  }
}
