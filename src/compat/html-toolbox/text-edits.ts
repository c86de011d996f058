// Carries out requests on ranges of text. It shares each request among the portions of its match,
// and gives the resulting pieces of each text node to the engine's editor.
import type { AnyNode, ChildNode, Text } from 'domhandler'
import type { Cutter } from '../../document/tree/cutter'
import type { Page } from '../../document/page'
import { SourceText } from '../../document/tree/text'
import { isText, withinTest } from '../../document/tree/traverse'
import { asText, acceptsStencil } from '../../engine/edit/portion-editor'
import { Editor } from '../../engine/edit/editor'
import type { LocatedRange } from '../../engine/read/plain/locator'
import type { Stencil } from '../../markup/stencil'
import { buildFragment, emptyRequest, NONE, type EditRequest, type Fragment } from './request'
import { editNode } from './node-edits'
import type { MovedRange, TextTracker } from './text-tracker'

/** A portion of a match, with its share of the request for that match. */
interface PortionEdit {
  readonly start: number
  readonly end: number
  readonly request: EditRequest
}

/** Hands the requests for ranges of rendered text to the engine's editor, as one level. */
export class TextEdits {
  private readonly editor: Editor
  private readonly tracker: TextTracker
  private readonly edits = new Map<Text, PortionEdit[]>()
  private readonly isInLink: (node: AnyNode) => boolean = withinTest(({ name }) => name === 'a')

  constructor(page: Page, tracker: TextTracker) {
    this.editor = new Editor(page)
    this.tracker = tracker
  }

  /** Shares the request for one match among the ranges at which that match was found. */
  add(found: readonly LocatedRange[], request: EditRequest): void {
    const ranges = this.tracker.follow(found)
    const last = ranges.findLastIndex(({ isShown }) => isShown)
    ranges.forEach((range, index) => {
      const { node, start, end } = range
      const share = ranges.length === 1 ? request : shareOf(request, range, index, last)
      if (isText(node)) {
        const edits = this.edits.get(node)
        if (edits) edits.push({ start, end, request: share })
        else this.edits.set(node, [{ start, end, request: share }])
      } else {
        this.editor.afterwards((journal) =>
          editNode(journal, node, requestForLineBreak(share, range)),
        )
      }
    })
  }

  commit(): void {
    const { editor, tracker } = this
    const results = Array.from(this.edits, ([node, edits]) => this.splice(node, edits))
    editor.commit()
    for (const { node, moved, pieces } of results) {
      const attribute = tracker.contextOf(node)
      const joined = attribute && tracker.valueOf(attribute.element)
      // An edit that left a value as it was has also left its node in use.
      if (joined !== node)
        tracker.record(node, attribute ? movedInAttribute(moved, pieces, joined) : moved)
    }
  }

  /**
   * Cuts one text node into the pieces that replace it, and notes where its remaining text goes.
   */
  private splice(
    node: Text,
    edits: PortionEdit[],
  ): { node: Text; moved: MovedRange[]; pieces: ChildNode[] } {
    const attribute = this.tracker.contextOf(node)
    const splicer = attribute ? this.editor.splicerFor(attribute) : this.editor.text
    const cutter = splicer.cutters.of(node)
    const moved: MovedRange[] = []
    const pieces: ChildNode[] = []
    let done = 0
    // Two loops that take turns can give edits out of order, or edits that overlap.
    for (const edit of edits.sort((a, b) => a.start - b.start)) {
      const { before, after, envelopes, replacement } = edit.request
      let { start, end } = edit
      if (replacement === undefined) {
        while (cutter.isInsideCharacter(start)) start--
        while (cutter.isInsideCharacter(end)) end++
      }
      start = Math.max(start, done)
      end = Math.max(end, start)
      pieces.push(...keepText(cutter, done, start, moved))
      for (const fragment of before) this.put(fragment, node, pieces)
      let content = replacement === undefined ? keepText(cutter, start, end, moved) : []
      if (replacement !== undefined) this.put(replacement, node, content)
      let hasLink = typeof replacement === 'object' && replacement.tree.hasLink
      for (const envelope of envelopes) {
        const { stencil } = envelope
        if (content.length === 0 || !this.fits(stencil, node)) continue
        if (hasLink && stencil.tree.hasLink) continue
        hasLink ||= stencil.tree.hasLink
        content = envelope.around(content, node.parent!)
      }
      for (const piece of content) pieces.push(piece)
      for (const fragment of after) this.put(fragment, node, pieces)
      done = end
    }
    const { length } = cutter.text
    pieces.push(...keepText(cutter, done, length, moved))
    if (done === length) {
      // The loop may yet insert at the end of this text, so an empty node keeps that place.
      const placeholder = SourceText.of('')
      pieces.push(placeholder)
      moved.push({ from: length, to: length, node: placeholder, newStart: 0 })
    }
    splicer.put(node, 0, length, pieces)
    return { node, moved, pieces }
  }

  /**
   * Adds the nodes of a fragment to `pieces`. If its elements may not go there, only its text does.
   */
  private put(fragment: Fragment, node: Text, pieces: ChildNode[]): void {
    const nodes = buildFragment(fragment, node.parent!)
    const fits = typeof fragment === 'string' || this.fits(fragment, node)
    for (const built of fits ? nodes : asText(nodes)) pieces.push(built)
  }

  /**
   * Tells whether the stencil's elements may go where the node is. A link may not go into a link.
   */
  private fits(stencil: Stencil, node: Text): boolean {
    return (
      acceptsStencil(node, node.parent!, stencil) && !(stencil.tree.hasLink && this.isInLink(node))
    )
  }
}

/**
 * Gives the share of a request that falls to the portion at `index`. `last` is the index of the
 * last portion that is shown.
 */
function shareOf(
  request: EditRequest,
  { isShown }: LocatedRange,
  index: number,
  last: number,
): EditRequest {
  const { before, after, envelopes, replacement, replacesAtEnd } = request
  const takesReplacement = replacement === undefined || index === (replacesAtEnd ? last : 0)
  return {
    before: index === 0 ? before : NONE,
    after: index === last ? after : NONE,
    envelopes: isShown ? envelopes : NONE,
    replacement: takesReplacement ? replacement : '',
    replacesAtEnd,
  }
}

/**
 * Adapts a request to a line break such as `<br>`. A line break has no text to wrap, and an empty
 * match beside one leaves it in place.
 */
function requestForLineBreak(request: EditRequest, { start, end }: LocatedRange): EditRequest {
  const { before, after, replacement } = request
  if (start < end) return replacement === undefined ? { ...request, envelopes: NONE } : request
  const fragments = [...before, replacement ?? '', ...after]
  if (start === 0) return { ...emptyRequest(), before: fragments }
  return { ...emptyRequest(), after: fragments }
}

/** Cuts out text that stays in the page, and adds where it came from to `moved`. */
function keepText(cutter: Cutter, start: number, end: number, moved: MovedRange[]): ChildNode[] {
  const pieces: Text[] = []
  cutter.cut(start, end, pieces)
  for (const node of pieces) {
    const to = start + node.data.length
    moved.push({ from: start, to, node, newStart: 0 })
    start = to
  }
  return pieces
}

/**
 * The pieces of an attribute's value are joined again into `node`. This gives the offsets of the
 * moved text in that node.
 */
function movedInAttribute(
  moved: MovedRange[],
  pieces: ChildNode[],
  node: Text | undefined,
): MovedRange[] {
  const starts = new Map<ChildNode, number>()
  let length = 0
  for (const piece of pieces) {
    starts.set(piece, length)
    length += (piece as Text).data.length
  }
  return node ? moved.map((piece) => ({ ...piece, node, newStart: starts.get(piece.node)! })) : []
}
