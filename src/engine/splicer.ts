import type { ChildNode, Text } from 'domhandler'
import { Cutters, type Cutter } from '../document/cutter'

/** Turns edits of text, given in order, into the nodes that take each edited node's place. */
export class Splicer {
  readonly cutters = new Cutters()
  readonly nodes: Text[] = []
  /** For each of `nodes`. The last list is complete only after `finish`. */
  readonly successors: ChildNode[][] = []
  private cutter: Cutter | undefined = undefined
  private pieces: ChildNode[] = []
  private done = 0

  /** `content` takes the place of `start` to `end` in the node's text. */
  put(node: Text, start: number, end: number, content: readonly ChildNode[]): void {
    if (this.cutter?.node !== node) {
      this.finish()
      this.cutter = this.cutters.of(node)
      this.nodes.push(node)
      this.successors.push((this.pieces = []))
      this.done = 0
    }
    this.cutter.cut(this.done, start, this.pieces)
    for (let index = 0; index < content.length; index++) this.pieces.push(content[index])
    this.done = end
  }

  finish(): void {
    this.cutter?.cut(this.done, this.cutter.text.length, this.pieces)
    this.cutter = undefined
  }
}
