// Maps ranges of rendered text back to the nodes that they came from.
import type { Element, Text } from 'domhandler'
import { isSpace } from '../../../document/syntax/chars'
import { RenderedKind, type Rendered, type RenderedNode } from './renderer'

/** `start` to `end` in a node's text. An element is a line break, whose text is one character. */
export interface LocatedRange {
  readonly node: Text | Element
  readonly start: number
  readonly end: number
  /** False for white space that was collapsed into some before it. */
  readonly isShown: boolean
}

/** A stretch of text that shows as `from` to `to` of the rendered text. */
export interface Shown {
  readonly node: Text | Element
  readonly start: number
  readonly end: number
  readonly from: number
  readonly to: number
  /** The index of the node's span. */
  readonly index: number
}

/** The number of leading items that pass the test. */
export function countWhile<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    if (test(items[middle])) low = middle + 1
    else high = middle
  }
  return low
}

/** Whether the span shows text of its own, as a separator does not. */
export function isLeaf({ kind, start, end }: RenderedNode): boolean {
  return start < end && (kind === RenderedKind.Text || kind === RenderedKind.Break)
}

export class Locator {
  private readonly text: string
  private readonly spans: readonly RenderedNode[]
  private readonly foldsNbsp: boolean
  /** The indexes of the spans that are leaves. */
  private readonly leaves: number[] = []
  /** Ranges come in document order, so keeping one map is enough to make each only once. */
  private mapped: RenderedNode | undefined = undefined
  private offsets: number[] = []

  constructor({ text, nodes: spans }: Rendered, foldsNbsp: boolean) {
    this.text = text
    this.spans = spans
    this.foldsNbsp = foldsNbsp
    spans.forEach((span, index) => {
      if (isLeaf(span)) this.leaves.push(index)
    })
  }

  /** All that must go for the range to vanish, less its separators. */
  locate(start: number, end: number): LocatedRange[] {
    const { spans } = this
    const stretches: LocatedRange[] = []
    const [first, last] = this.spansOf(start, end)
    for (let index = first; index <= last; index++) {
      const span = spans[index]
      const node = span.node as Text
      if (span.kind === RenderedKind.Break)
        stretches.push({ node, start: 0, end: 1, isShown: true })
      if (span.kind !== RenderedKind.Text) continue
      stretches.push({
        node,
        start: index === first ? this.inNode(span, Math.max(start, span.start)) : 0,
        end: index === last ? this.inNode(span, Math.min(end, span.end)) : node.data.length,
        isShown: span.start < span.end,
      })
    }
    if (first <= last && spans[last].end === end && this.text[end - 1] === ' ') {
      this.addCollapsed(last + 1, stretches)
    }
    return stretches
  }

  /** Just the characters that show in the range, with none of the white space around them. */
  shown(start: number, end: number): Shown[] {
    const shown: Shown[] = []
    const [first, last] = this.spansOf(start, end)
    for (let index = first; index <= last; index++) {
      const span = this.spans[index]
      if (!isLeaf(span)) continue
      shown.push(this.shownOf(index, Math.max(start, span.start), Math.min(end, span.end)))
    }
    return shown
  }

  /** An empty stretch at this offset, or in the text nearest to it. */
  point(offset: number): LocatedRange | undefined {
    const shown = this.shownAt(offset)
    return shown && { node: shown.node, start: shown.start, end: shown.end, isShown: true }
  }

  shownAt(offset: number): Shown | undefined {
    const { spans, leaves } = this
    const count = countWhile(leaves, (index) => spans[index].end <= offset)
    const before: RenderedNode | undefined = spans[leaves[count - 1]]
    const next: RenderedNode | undefined = spans[leaves[count]]
    const isBefore = !next || (next.start > offset && before?.end === offset)
    const span = isBefore ? before : next
    if (!span) return undefined
    const at = Math.min(Math.max(offset, span.start), span.end)
    return this.shownOf(leaves[isBefore ? count - 1 : count], at, at)
  }

  /** The elements that have both tags between the range's first and last text, inner ones first. */
  enclosed(start: number, end: number): Element[] {
    const elements: Element[] = []
    const [first, last] = this.spansOf(start, end)
    for (let index = first + 1, depth = 0; index < last; index++) {
      const { kind, node } = this.spans[index]
      if (kind === RenderedKind.Open) depth++
      if (kind !== RenderedKind.Close || depth === 0) continue
      depth--
      elements.push(node as Element)
    }
    return elements
  }

  private shownOf(index: number, from: number, to: number): Shown {
    const span = this.spans[index]
    const node = span.node as Text | Element
    return { node, start: this.inNode(span, from), end: this.inNode(span, to), from, to, index }
  }

  /** The indexes of the first and the last leaf in the range. */
  private spansOf(start: number, end: number): [number, number] {
    const { spans, leaves } = this
    const first = countWhile(leaves, (index) => spans[index].end <= start)
    const last = countWhile(leaves, (index) => spans[index].start < end) - 1
    return start < end && first <= last ? [leaves[first], leaves[last]] : [0, -1]
  }

  /** A run of white space can go on in later nodes, and would show again if that were left. */
  private addCollapsed(from: number, stretches: LocatedRange[]): void {
    for (let index = from; index < this.spans.length; index++) {
      const span = this.spans[index]
      if (span.kind === RenderedKind.Text) {
        const node = span.node as Text
        const end = this.skipSpace(node.data, 0)
        if (end > 0) stretches.push({ node, start: 0, end, isShown: false })
      }
      if (span.start < span.end) return
    }
  }

  private inNode(span: RenderedNode, offset: number): number {
    const length = span.end - span.start
    const data = span.kind === RenderedKind.Break ? '\n' : (span.node as Text).data
    if (data.length === length) return offset - span.start
    if (this.mapped !== span) {
      this.mapped = span
      this.offsets = []
      let at = this.text[span.start] === ' ' ? 0 : this.skipSpace(data, 0)
      for (let count = 0; count <= length; count++) {
        this.offsets.push(at)
        at = Math.max(at + 1, this.skipSpace(data, at))
      }
    }
    return this.offsets[offset - span.start]
  }

  private skipSpace(data: string, from: number): number {
    for (; from < data.length; from++) {
      const code = data.charCodeAt(from)
      if (!isSpace(code) && !(this.foldsNbsp && code === 0xa0)) break
    }
    return from
  }
}
