import type { AnyNode, ChildNode, Text } from 'domhandler'
import type { Cutter } from '../../document/tree/cutter'
import type { Page } from '../../document/page'
import { SourceText } from '../../document/tree/text'
import { isText, withinTest } from '../../document/tree/traverse'
import { asText, acceptsStencil } from '../../engine/edit/portion-editor'
import { Editor } from '../../engine/edit/editor'
import type { LocatedRange } from '../../engine/read/plain/locator'
import type { Stencil } from '../../markup/stencil'
import { noChange, NONE, type Change } from './change'
import { build, type Fragment } from './fragments'
import { changeNode } from './node-edits'
import type { Kept, Trail } from './trail'

/** A portion of a match, with its share of the match's change. */
interface Edit {
  readonly start: number
  readonly end: number
  readonly change: Change
}

/** Hands changes of rendered text to the engine's editor, as one level. */
export class TextEdits {
  private readonly editor: Editor
  private readonly trail: Trail
  private readonly edits = new Map<Text, Edit[]>()
  private readonly isInLink: (node: AnyNode) => boolean = withinTest(({ name }) => name === 'a')

  constructor(page: Page, trail: Trail) {
    this.editor = new Editor(page)
    this.trail = trail
  }

  add(found: readonly LocatedRange[], change: Change): void {
    const stretches = this.trail.follow(found)
    const last = stretches.findLastIndex(({ isShown }) => isShown)
    stretches.forEach((stretch, index) => {
      const { node, start, end } = stretch
      const share = stretches.length === 1 ? change : shareOf(change, stretch, index, last)
      if (isText(node)) {
        const edits = this.edits.get(node)
        if (edits) edits.push({ start, end, change: share })
        else this.edits.set(node, [{ start, end, change: share }])
      } else {
        this.editor.afterwards((journal) => changeNode(journal, node, forBreak(share, stretch)))
      }
    })
  }

  commit(): void {
    const { editor, trail } = this
    const results = Array.from(this.edits, ([node, edits]) => this.splice(node, edits))
    editor.commit()
    for (const { node, kept, pieces } of results) {
      const value = trail.contextOf(node)
      const joined = value && trail.valueOf(value.element)
      // An edit that left a value as it was has left its node too.
      if (joined !== node) trail.record(node, value ? inValue(kept, pieces, joined) : kept)
    }
  }

  private splice(node: Text, edits: Edit[]): { node: Text; kept: Kept[]; pieces: ChildNode[] } {
    const value = this.trail.contextOf(node)
    const splicer = value ? this.editor.splicerFor(value) : this.editor.text
    const cutter = splicer.cutters.of(node)
    const kept: Kept[] = []
    const pieces: ChildNode[] = []
    let done = 0
    // Two loops that take turns can give edits out of order, or edits that overlap.
    for (const edit of edits.sort((a, b) => a.start - b.start)) {
      const { before, after, envelopes, replacement } = edit.change
      let { start, end } = edit
      if (replacement === undefined) {
        while (cutter.isInsideCharacter(start)) start--
        while (cutter.isInsideCharacter(end)) end++
      }
      start = Math.max(start, done)
      end = Math.max(end, start)
      pieces.push(...keep(cutter, done, start, kept))
      for (const fragment of before) this.put(fragment, node, pieces)
      let content = replacement === undefined ? keep(cutter, start, end, kept) : []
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
    pieces.push(...keep(cutter, done, length, kept))
    if (done === length) {
      // The loop may yet insert at the end of this text, so an empty node keeps that place.
      const place = SourceText.of('')
      pieces.push(place)
      kept.push({ from: length, to: length, node: place, at: 0 })
    }
    splicer.put(node, 0, length, pieces)
    return { node, kept, pieces }
  }

  /** Where its elements may not go, HTML gives only its text. */
  private put(fragment: Fragment, node: Text, pieces: ChildNode[]): void {
    const nodes = build(fragment, node.parent!)
    const fits = typeof fragment === 'string' || this.fits(fragment, node)
    for (const built of fits ? nodes : asText(nodes)) pieces.push(built)
  }

  private fits(stencil: Stencil, node: Text): boolean {
    return (
      acceptsStencil(node, node.parent!, stencil) && !(stencil.tree.hasLink && this.isInLink(node))
    )
  }
}

/** `last` is the index of the last stretch that is shown. */
function shareOf(change: Change, { isShown }: LocatedRange, index: number, last: number): Change {
  const { before, after, envelopes, replacement, replacesAtEnd } = change
  const takesReplacement = replacement === undefined || index === (replacesAtEnd ? last : 0)
  return {
    before: index === 0 ? before : NONE,
    after: index === last ? after : NONE,
    envelopes: isShown ? envelopes : NONE,
    replacement: takesReplacement ? replacement : '',
    replacesAtEnd,
  }
}

/** A line break has no text to wrap, and an empty match beside one leaves it in place. */
function forBreak(change: Change, { start, end }: LocatedRange): Change {
  const { before, after, replacement } = change
  if (start < end) return replacement === undefined ? { ...change, envelopes: NONE } : change
  return {
    ...noChange(),
    [start === 0 ? 'before' : 'after']: [...before, replacement ?? '', ...after],
  }
}

/** Cuts out text that stays, and notes where it was. */
function keep(cutter: Cutter, start: number, end: number, kept: Kept[]): ChildNode[] {
  const pieces: Text[] = []
  cutter.cut(start, end, pieces)
  for (const node of pieces)
    kept.push({ from: start, to: (start += node.data.length), node, at: 0 })
  return pieces
}

/** The pieces of a value are joined again, into `node`. */
function inValue(kept: Kept[], pieces: ChildNode[], node: Text | undefined): Kept[] {
  const starts = new Map<ChildNode, number>()
  let length = 0
  for (const piece of pieces) {
    starts.set(piece, length)
    length += (piece as Text).data.length
  }
  return node ? kept.map((piece) => ({ ...piece, node, at: starts.get(piece.node)! })) : []
}
