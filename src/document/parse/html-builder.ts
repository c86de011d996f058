import { Syntax } from '../syntax/decode'
import type { SourceElement } from '../tree/element'
import { SourceDirective, type SourceComment } from '../tree/nodes'
import type { Source } from '../source'
import { TextRole, type SourceText } from '../tree/text'
import * as around from './around-body'
import type { Builder } from './builder'
import { endInBody, startInBody } from './in-body'
import { endInForeign, isInForeign, startInForeign } from './in-foreign'
import * as table from './in-table'
import { endInTemplate, startInTemplate } from './in-template'
import { ESCAPABLE_TEXT } from '../syntax/raw-text'
import type { OpenElements } from './open-elements'
import { Phase, State } from './state'
import { Kind, InsertionMode, TAGS, type Tag } from '../syntax/tags'

const { body: BODY, html: HTML } = TAGS

/**
 * Hands each token to its insertion mode (13.2.6). The tree is a browser's with scripting off,
 * except that nodes stay in source order, and that a tag which a browser ignores stays as a node.
 */
export class HtmlBuilder implements Builder {
  readonly stack: OpenElements
  private readonly state: State

  constructor(source: Source, maxDepth: number) {
    this.state = new State(source, maxDepth)
    this.stack = this.state.stack
  }

  startTag(
    start: number,
    nameEnd: number,
    end: number,
    selfClosing: boolean,
    key: number,
  ): string | undefined {
    const { state } = this
    const tag = state.tagAt(start + 1, nameEnd, key)
    state.start = start
    state.end = end
    state.selfClosing = selfClosing
    if (tag.kind !== Kind.TablePart && this.isInFlow) startInBody(state, tag)
    else this.placeStart(tag)
    if (state.steeringAt >= 0) around.passBlock(state, tag)
    return state.raw?.name
  }

  /** Whether the rules of "in body" hold as they are, which they do for nearly all of a page. */
  private get isInFlow(): boolean {
    const { phase, stack } = this.state
    const { mode, html } = stack.top
    return (
      phase === Phase.Body &&
      html === stack.index &&
      (mode === InsertionMode.Body || mode === InsertionMode.Cell)
    )
  }

  private placeStart(tag: Tag): void {
    const { state } = this
    const { stack } = state
    if (stack.top.html !== stack.index && startInForeign(state, tag)) return
    if (state.phase !== Phase.Body) {
      if (state.phase === Phase.Frameset) return around.startInFrameset(state, tag)
      if (state.phase > Phase.Body) state.phase = Phase.Body
      else if (!state.inTemplate && around.startBeforeBody(state, tag)) return
    }
    if (stack.top.mode === InsertionMode.Select && table.startInSelect(state, tag)) return
    if (stack.top.mode >= InsertionMode.Template && startInTemplate(state, tag)) return
    const { mode } = stack.top
    if (tag.kind === Kind.TablePart) table.startTablePart(state, tag)
    else if (
      mode === InsertionMode.Body ||
      mode === InsertionMode.Cell ||
      mode === InsertionMode.Caption
    ) {
      startInBody(state, tag)
    } else table.startInTable(state, tag)
  }

  mustSeeMore(start: number, nameEnd: number, end: number, key: number): boolean {
    const tag = nameEnd - start === 6 && this.state.tagAt(start + 2, nameEnd, key)
    return (tag === BODY || tag === HTML) && around.mayBeLast(this.state, end)
  }

  endTag(start: number, nameEnd: number, end: number, key: number): void {
    const { state } = this
    const { stack } = state
    if (state.raw === undefined) {
      const tag = state.tagAt(start + 2, nameEnd, key)
      if (state.steeringAt >= 0) around.passBlock(state, tag)
      if (!this.endsTop(tag)) return this.placeEnd(tag, start, end)
    }
    state.raw = undefined
    stack.closeTop(start, end)
  }

  /** Most end tags are those of the innermost element, and all the modes agree on what they do. */
  private endsTop(tag: Tag): boolean {
    const { stack, phase, formatting } = this.state
    const { top } = stack
    if (top.tag !== tag || phase !== Phase.Body || top.mode >= InsertionMode.Select) return false
    return tag.kind === Kind.Formatting ? formatting.forgetTop() : tag.kind !== Kind.Other
  }

  private placeEnd(tag: Tag, start: number, end: number): void {
    const { state } = this
    const { stack } = state
    state.start = start
    state.end = end
    if (stack.top.html !== stack.index && endInForeign(state, tag)) return
    if (state.phase !== Phase.Body) {
      if (state.phase === Phase.Frameset) return around.endInFrameset(state, tag)
      if (state.phase === Phase.AfterBody) state.phase = Phase.Body
      if (state.phase < Phase.Body && !state.inTemplate && around.endBeforeBody(state, tag)) return
    }
    const { mode } = stack.top
    if (mode === InsertionMode.Select) table.endInSelect(state, tag)
    else if (mode >= InsertionMode.Template) endInTemplate(state, tag)
    else if (mode !== InsertionMode.Body) table.endInTable(state, tag)
    else if (tag === BODY || tag === HTML) around.endPage(state, tag)
    else endInBody(state, tag)
  }

  text(start: number, end: number): void {
    const { state } = this
    const isAtEdge = start === 0 || start === state.dropsNewlineAt || end === state.source.length
    if (isAtEdge || state.raw !== undefined || state.allowsFrameset || !this.isInFlow) {
      return this.placeText(start, end)
    }
    state.formatting.reopen(start)
    state.stack.addText(start, end, Syntax.Text)
  }

  private placeText(start: number, end: number): void {
    const { state } = this
    const { stack } = state
    if (start === state.dropsNewlineAt) state.hide(start, (start = state.skipNewline(start)))
    else if (start === 0 && state.codeAt(0) === 0xfeff) state.hide(start, ++start)
    if (start === end) return
    if (state.raw) {
      stack.addText(start, end, ESCAPABLE_TEXT.has(state.raw.name) ? Syntax.Escapable : Syntax.Raw)
    } else if (stack.top.html !== stack.index && isInForeign(state)) {
      this.addText(start, end, Syntax.Foreign, TextRole.Shown)
    } else if (state.phase === Phase.Body || state.inTemplate) {
      this.textInBody(start, end)
    } else {
      this.textAroundBody(start, end)
    }
  }

  private textAroundBody(start: number, end: number): void {
    const { state } = this
    if (state.phase >= Phase.Tail) return state.hide(start, end)
    const spaceEnd = state.skipSpace(start, end)
    if (state.leadingSpaceAt < 0) state.leadingSpaceAt = start
    if (state.phase === Phase.AfterBody || state.isPage) {
      if (state.phase !== Phase.AfterBody) state.hide(start, spaceEnd)
      else if (start < spaceEnd) this.textInBody(start, spaceEnd, TextRole.Unwrappable)
      start = spaceEnd
    } else if (start < spaceEnd && state.phase !== Phase.BeforeHead) {
      // Should this fragment be served as a page, a wrapper here would end its head.
      this.textInBody(start, (start = spaceEnd), TextRole.Unwrappable)
    }
    if (spaceEnd < end) {
      state.start = start
      if (state.phase === Phase.AfterBody) state.phase = Phase.Body
      else around.enterBody(state)
    }
    if (start < end) this.textInBody(start, end)
  }

  private textInBody(start: number, end: number, standing: TextRole = TextRole.Shown): void {
    const { state } = this
    const { stack } = state
    const { mode } = stack.top
    if (mode === InsertionMode.TemplateColumns) return state.hide(start, end)
    if (
      mode === InsertionMode.ColumnGroup ||
      (mode !== InsertionMode.Body && table.isInStructure(state))
    ) {
      if (mode === InsertionMode.ColumnGroup)
        state.hide(start, (start = state.skipSpace(start, end)))
      if (state.isBlank(start, end)) return state.hide(start, end)
      state.start = start
      table.leaveStructure(state)
      // A wrapper would leave the white space beside it in the table, out of reopened formatting.
      if (table.isInStructure(state)) standing = TextRole.Unwrappable
    }
    if (mode !== InsertionMode.Select) state.formatting.reopen(start)
    this.addText(start, end, Syntax.Text, standing)
  }

  private addText(start: number, end: number, syntax: Syntax, standing: TextRole): void {
    const { state } = this
    const { stack, source } = state
    // `</` is text only at the very end of a source, so no end tag of a wrapper may follow it.
    const cut = source.endsInOpening(end) && end - start >= 2 ? end - 2 : end
    if (start < cut) this.note(stack.addText(start, cut, syntax)).role = standing
    if (cut < end) this.note(stack.addText(cut, end, syntax)).role = TextRole.Unwrappable
  }

  private note(node: SourceText): SourceText {
    const { state } = this
    if (!state.allowsFrameset) return node
    if (state.steeringAt < 0) state.steeringAt = node.start
    if (!state.isBlank(node.start, node.end)) {
      state.allowsFrameset = false
      state.firstText = node
    }
    return node
  }

  code(start: number, end: number): void {
    this.state.stack.addCode(start, end)
  }

  cdata(start: number, end: number, isClosed: boolean): void {
    const text = this.state.stack.addCdata(start, end, isClosed)
    if (text) this.note(text)
  }

  leaf(node: SourceComment | SourceDirective): void {
    const isDoctype = node instanceof SourceDirective && node.name.startsWith('!doctype')
    if (isDoctype) around.readDoctype(this.state, node.data)
    // `</>` makes no token, so a line break after it is still the first thing in a `pre`.
    const { start, end, data } = node.spelled
    if (start === this.state.dropsNewlineAt && data === '/' && end === start + 3) {
      this.state.dropsNewlineAt = end
    }
    this.state.stack.add(node)
  }

  // The standard allows a section in `foreignObject` too, but parse5 and older browsers do not.
  allowsCdata(): boolean {
    return isInForeign(this.state)
  }

  settledTo(offset: number): number {
    const { stack, formatting, steeringAt, leadingSpaceAt, isPage, phase } = this.state
    const undecided = stack.entries.find(
      ({ mode }, at) => mode === InsertionMode.Template && at <= stack.index,
    )
    return Math.min(
      formatting.liftableFrom(offset),
      steeringAt >= 0 ? steeringAt : Infinity,
      leadingSpaceAt >= 0 && !isPage && phase < Phase.Body ? leadingSpaceAt : Infinity,
      // What its text may be wrapped in hangs on its first start tag.
      undecided?.node.openEnd ?? Infinity,
    )
  }

  remembered(): SourceElement[] {
    return this.state.formatting.openedElements()
  }
}
