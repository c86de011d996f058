// Finds a character of a text node in the tree as it is now. Since the node was read, edits may have
// cut it into pieces, and a revert may have put its pieces together again.
import type { AnyNode, Text } from 'domhandler'
import type { Page } from '../../document/page'
import { firstIndex, indexAt } from '../../document/ranges'
import { Cutter } from '../../document/tree/cutter'
import { SourceText } from '../../document/tree/text'
import { isParent, isText } from '../../document/tree/traverse'
import { placesInHost } from '../embedded/embedded-text'
import { RenderedKind, type RenderedNode } from '../read/plain/renderer'

/** A character of a rendered text node, by its index in the node's own text. */
export interface Place {
  readonly rendered: RenderedNode
  readonly index: number
}

/** The text nodes that have taken the place of one node. */
interface Pieces {
  readonly nodes: readonly Text[]
  /** Where each of them starts in their joined text. */
  readonly starts: readonly number[]
  readonly length: number
  /** How many characters at the start, and at the end, are those of the old node. */
  readonly sameAtStart: number
  readonly sameAtEnd: number
}

interface LoadedText {
  readonly rendered: RenderedNode
  readonly sourceStart: number
}

export class TextTracker {
  private readonly page: Page
  private readonly renderedTexts = new Map<AnyNode, RenderedNode>()
  private readonly cutters = new Map<Text, Cutter>()
  private readonly pieces = new Map<Text, Pieces>()
  private loadedTexts: LoadedText[] | undefined = undefined
  private successors: Map<AnyNode, readonly AnyNode[]> | undefined = undefined

  constructor(page: Page, nodes: readonly RenderedNode[]) {
    this.page = page
    for (const rendered of nodes) {
      if (rendered.kind === RenderedKind.Text) this.renderedTexts.set(rendered.node, rendered)
    }
  }

  /** Gives undefined if the character is gone, or is not part of the rendered text. */
  find(node: Text, index: number): Place | undefined {
    const rendered = this.renderedTexts.get(node)
    if (rendered) return { rendered, index }
    return this.findBySource(node, index) ?? this.findInPieces(node, index)
  }

  /** Text from the page's source keeps its offset there, whichever node holds it. */
  private findBySource(node: Text, index: number): Place | undefined {
    const offset = this.sourceOffset(node, index)
    if (offset === undefined) return undefined
    const loaded = (this.loadedTexts ??= this.listLoadedTexts())
    const count = firstIndex(0, loaded.length, (at) => loaded[at].sourceStart > offset)
    if (count === 0) return undefined
    const { rendered } = loaded[count - 1]
    const holder = rendered.node as Text
    const { length } = holder.data
    let found = firstIndex(0, length, (at) => this.sourceOffset(holder, at)! >= offset)
    // All the characters that one reference stands for have the same offset.
    for (let at = index; at > 0 && this.sourceOffset(node, at - 1) === offset; at--) found++
    const isThere = found < length && this.sourceOffset(holder, found) === offset
    return isThere ? { rendered, index: found } : undefined
  }

  private listLoadedTexts(): LoadedText[] {
    const loaded: LoadedText[] = []
    for (const rendered of this.renderedTexts.values()) {
      const sourceStart = this.sourceOffset(rendered.node as Text, 0)
      if (sourceStart !== undefined) loaded.push({ rendered, sourceStart })
    }
    return loaded.sort((a, b) => a.sourceStart - b.sourceStart)
  }

  private sourceOffset(node: Text, index: number): number | undefined {
    if (!(node instanceof SourceText)) return undefined
    if (!this.cutters.has(node)) this.cutters.set(node, new Cutter(node))
    const offset = this.cutters.get(node)!.sourceOffset(index)
    if (offset === undefined || node.source === this.page.source) return offset
    const placeInHost = placesInHost.get(node.source)
    return placeInHost && this.sourceOffset(...placeInHost(offset))
  }

  /** Inserted text, and that of a tree from cheerio, has no source. The journals say what became of it. */
  private findInPieces(node: Text, index: number): Place | undefined {
    if (!this.pieces.has(node)) this.pieces.set(node, this.piecesOf(node))
    const { nodes, starts, length, sameAtStart, sameAtEnd } = this.pieces.get(node)!
    const fromEnd = node.data.length - index
    if (index >= sameAtStart && fromEnd > sameAtEnd) return undefined
    const offset = index < sameAtStart ? index : length - fromEnd
    const at = indexAt(starts, offset, 0, starts.length - 1)
    const rendered = this.renderedTexts.get(nodes[at])
    return rendered && { rendered, index: offset - starts[at] }
  }

  private piecesOf(node: Text): Pieces {
    const successors = (this.successors ??= this.listSuccessors())
    const nodes: Text[] = []
    const starts: number[] = []
    let text = ''
    const pending: AnyNode[] = [node]
    const seen = new Set<AnyNode>()
    for (let next = pending.pop(); next; next = pending.pop()) {
      const replacements = next.parent || seen.has(next) ? undefined : successors.get(next)
      const inner = replacements ?? (isParent(next) ? next.children : [])
      seen.add(next)
      for (const one of inner.toReversed()) pending.push(one)
      if (!isText(next) || replacements) continue
      nodes.push(next)
      starts.push(text.length)
      text += next.data
    }
    const old = node.data
    const shorter = Math.min(old.length, text.length)
    let sameAtStart = 0
    let sameAtEnd = 0
    while (sameAtStart < shorter && old[sameAtStart] === text[sameAtStart]) sameAtStart++
    while (
      sameAtStart + sameAtEnd < shorter &&
      old.at(-1 - sameAtEnd) === text.at(-1 - sameAtEnd)
    ) {
      sameAtEnd++
    }
    return { nodes, starts, length: text.length, sameAtStart, sameAtEnd }
  }

  private listSuccessors(): Map<AnyNode, readonly AnyNode[]> {
    const journals = (this.page.levels ?? []).flatMap((level) => level.journals)
    return new Map(journals.flatMap((journal) => [...journal.successors()]))
  }
}
