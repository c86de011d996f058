import type { ChildNode, Text } from 'domhandler'
import { Cutters, type Cutter } from '../../document/tree/cutter'

/** Gathers nodes and gives them out in arrays of just their size; `push` makes room for seventeen. */
export class NodeList {
  private readonly nodes: ChildNode[] = []
  private count = 0

  push(node: ChildNode): void {
    this.nodes[this.count++] = node
  }

  take(): ChildNode[] {
    const { nodes, count } = this
    this.count = 0
    return count === 1 ? [nodes[0]] : nodes.slice(0, count)
  }
}

/** Turns edits of text, given in order, into the nodes that take each edited node's place. */
export class Splicer {
  readonly cutters = new Cutters()
  /** For callers to gather the content of one `put`. */
  readonly content = new NodeList()
  readonly nodes: Text[] = []
  /** For each of `nodes`. The last list is added by `finish`. */
  readonly successors: ChildNode[][] = []
  private cutter: Cutter | undefined = undefined
  private readonly pieces = new NodeList()
  private done = 0

  /** `content` takes the place of `start` to `end` in the node's text. */
  put(node: Text, start: number, end: number, content: readonly ChildNode[]): void {
    if (this.cutter?.node !== node) {
      this.finish()
      this.cutter = this.cutters.of(node)
      this.nodes.push(node)
      this.done = 0
    }
    this.cutter.cut(this.done, start, this.pieces)
    for (let index = 0; index < content.length; index++) this.pieces.push(content[index])
    this.done = end
  }

  finish(): void {
    if (!this.cutter) return
    this.cutter.cut(this.done, this.cutter.text.length, this.pieces)
    this.successors.push(this.pieces.take())
    this.cutter = undefined
  }
}
