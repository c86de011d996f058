// Maps ranges of rendered text back to the nodes that they came from.
import type { Element, Text } from 'domhandler'
import { firstIndex } from '../../../document/ranges'
import { isSpace } from '../../../document/syntax/chars'
import { LONG_TEXT } from '../../../document/tree/cutter'
import { RenderedKind, type Rendered, type RenderedNode } from './renderer'

/**
 * A range of a node's own text. If the node is an element, it is a line break, whose text counts as
 * one character.
 */
export interface LocatedRange {
  readonly node: Text | Element
  readonly start: number
  readonly end: number
  /** This is false for white space that was collapsed into earlier white space. */
  readonly isShown: boolean
}

/**
 * The range `start` to `end` of a node's text, which shows as `from` to `to` of the rendered text.
 */
export interface VisibleRange {
  readonly node: Text | Element
  readonly start: number
  readonly end: number
  readonly from: number
  readonly to: number
  /** The index of the node in `Rendered.nodes`. */
  readonly index: number
}

/** Whether the node shows text of its own. A separator between blocks is not a leaf. */
export function isLeaf({ kind, start, end }: RenderedNode): boolean {
  return start < end && (kind === RenderedKind.Text || kind === RenderedKind.Break)
}

export class Locator {
  private readonly text: string
  private readonly nodes: readonly RenderedNode[]
  private readonly foldsNbsp: boolean
  /** The indexes of the rendered nodes that are leaves. */
  private readonly leaves: number[] = []
  /**
   * `offsets` maps each rendered offset of this node to an offset in its own text. Ranges are asked
   * for in document order, so the latest map is kept.
   */
  private mappedNode: RenderedNode | undefined = undefined
  private offsets: number[] = []
  /** Ranges that overlap come back to earlier nodes, so the maps of long nodes are kept too. */
  private readonly longOffsets = new Map<RenderedNode, number[]>()

  constructor({ text, nodes }: Rendered, foldsNbsp: boolean) {
    this.text = text
    this.nodes = nodes
    this.foldsNbsp = foldsNbsp
    nodes.forEach((rendered, index) => {
      if (isLeaf(rendered)) this.leaves.push(index)
    })
  }

  /**
   * Gives all the node text that must be removed for the range to vanish. That includes collapsed
   * white space, but not the separators between blocks.
   */
  locate(start: number, end: number): LocatedRange[] {
    const { nodes } = this
    const ranges: LocatedRange[] = []
    const [first, last] = this.leafIndexes(start, end)
    for (let index = first; index <= last; index++) {
      const rendered = nodes[index]
      const node = rendered.node as Text
      if (rendered.kind === RenderedKind.Break) {
        ranges.push({ node, start: 0, end: 1, isShown: true })
      }
      if (rendered.kind !== RenderedKind.Text) continue
      ranges.push({
        node,
        start: index === first ? this.offsetInNode(rendered, Math.max(start, rendered.start)) : 0,
        end:
          index === last
            ? this.offsetInNode(rendered, Math.min(end, rendered.end))
            : node.data.length,
        isShown: rendered.start < rendered.end,
      })
    }
    if (first <= last && nodes[last].end === end && this.text[end - 1] === ' ') {
      this.addCollapsed(last + 1, ranges)
    }
    return ranges
  }

  /**
   * Gives only the characters that show in the range, without the collapsed white space around
   * them.
   */
  visible(start: number, end: number): VisibleRange[] {
    const visible: VisibleRange[] = []
    const [first, last] = this.leafIndexes(start, end)
    for (let index = first; index <= last; index++) {
      const rendered = this.nodes[index]
      if (!isLeaf(rendered)) continue
      visible.push(
        this.visibleRange(index, Math.max(start, rendered.start), Math.min(end, rendered.end)),
      )
    }
    return visible
  }

  /** Gives an empty range at this offset, or in the text that is nearest to it. */
  point(offset: number): LocatedRange | undefined {
    const visible = this.visibleAt(offset)
    return visible && { node: visible.node, start: visible.start, end: visible.end, isShown: true }
  }

  /** Does what `point` does, and also tells where that place is in the rendered text. */
  visibleAt(offset: number): VisibleRange | undefined {
    const { nodes, leaves } = this
    const count = firstIndex(0, leaves.length, (at) => nodes[leaves[at]].end > offset)
    const before: RenderedNode | undefined = nodes[leaves[count - 1]]
    const next: RenderedNode | undefined = nodes[leaves[count]]
    const isBefore = !next || (next.start > offset && before?.end === offset)
    const rendered = isBefore ? before : next
    if (!rendered) return undefined
    const at = Math.min(Math.max(offset, rendered.start), rendered.end)
    return this.visibleRange(leaves[isBefore ? count - 1 : count], at, at)
  }

  /**
   * Lists the elements that have both tags between the range's first and last text, inner ones
   * first.
   */
  enclosed(start: number, end: number): Element[] {
    const elements: Element[] = []
    const [first, last] = this.leafIndexes(start, end)
    for (let index = first + 1, depth = 0; index < last; index++) {
      const { kind, node } = this.nodes[index]
      if (kind === RenderedKind.Open) depth++
      if (kind !== RenderedKind.Close || depth === 0) continue
      depth--
      elements.push(node as Element)
    }
    return elements
  }

  private visibleRange(index: number, from: number, to: number): VisibleRange {
    const rendered = this.nodes[index]
    const node = rendered.node as Text | Element
    return {
      node,
      start: this.offsetInNode(rendered, from),
      end: this.offsetInNode(rendered, to),
      from,
      to,
      index,
    }
  }

  /** Gives the indexes of the first and the last leaf in the range, or `[0, -1]` if it has none. */
  private leafIndexes(start: number, end: number): [number, number] {
    const { nodes, leaves } = this
    const first = firstIndex(0, leaves.length, (at) => nodes[leaves[at]].end > start)
    const last = firstIndex(0, leaves.length, (at) => nodes[leaves[at]].start >= end) - 1
    return start < end && first <= last ? [leaves[first], leaves[last]] : [0, -1]
  }

  /**
   * Adds the white space of later nodes that collapsed into the range's last space. It would show
   * again if only that space were removed.
   */
  private addCollapsed(from: number, ranges: LocatedRange[]): void {
    for (let index = from; index < this.nodes.length; index++) {
      const rendered = this.nodes[index]
      if (rendered.kind === RenderedKind.Text) {
        const node = rendered.node as Text
        const end = this.skipSpace(node.data, 0)
        if (end > 0) ranges.push({ node, start: 0, end, isShown: false })
      }
      if (rendered.start < rendered.end) return
    }
  }

  /** Converts an offset in the rendered text to an offset in the node's own text. */
  private offsetInNode(rendered: RenderedNode, offset: number): number {
    const length = rendered.end - rendered.start
    const data = rendered.kind === RenderedKind.Break ? '\n' : (rendered.node as Text).data
    if (data.length === length) return offset - rendered.start
    if (this.mappedNode !== rendered) {
      this.mappedNode = rendered
      this.offsets = this.longOffsets.get(rendered) ?? []
      if (length > LONG_TEXT) this.longOffsets.set(rendered, this.offsets)
      let at = this.text[rendered.start] === ' ' ? 0 : this.skipSpace(data, 0)
      while (this.offsets.length <= length) {
        this.offsets.push(at)
        at = Math.max(at + 1, this.skipSpace(data, at))
      }
    }
    return this.offsets[offset - rendered.start]
  }

  private skipSpace(data: string, from: number): number {
    for (; from < data.length; from++) {
      const code = data.charCodeAt(from)
      if (!isSpace(code) && !(this.foldsNbsp && code === 0xa0)) break
    }
    return from
  }
}
