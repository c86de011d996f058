import type { AnyNode, Text } from 'domhandler'
import { AVOIDED } from './rules'
import type { Visitor } from './walk'

/** Runs of text, with a nested list for each boundary element between them. */
export type TextOutline = (string | TextOutline)[]

export class Outliner implements Visitor {
  readonly outlines = new Map<AnyNode, TextOutline>()
  private readonly open: TextOutline[] = []

  text({ data }: Text): void {
    const outline = this.open[this.open.length - 1]
    outline[outline.length - 1] += data
  }

  boundary(node: AnyNode, isEntering: boolean, role: number): boolean {
    if (isEntering) {
      const outline: TextOutline = role & AVOIDED ? [] : ['']
      this.outlines.set(node, outline)
      this.open.at(-1)?.push(outline, '')
      this.open.push(outline)
    } else {
      this.open.pop()
    }
    return false
  }
}
