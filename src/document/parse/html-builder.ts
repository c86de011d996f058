import { Syntax } from '../decode'
import { SourceDirective, Standing, type SourceComment, type SourceElement } from '../nodes'
import type { Source } from '../source'
import * as around from './around-body'
import { endInBody, startInBody } from './in-body'
import { endInForeign, isInForeign, startInForeign } from './in-foreign'
import * as table from './in-table'
import { ESCAPABLE_TEXT } from './raw-text'
import type { Builder } from './scanner'
import { Phase, State } from './state'
import { Kind, Mode, TAGS, type Tag } from './tags'

const { body: BODY, html: HTML } = TAGS

/**
 * Hands each token to its insertion mode (13.2.6). The tree is a browser's with scripting off,
 * except that nodes stay in source order, and that a tag which a browser ignores stays as a node.
 */
export class HtmlBuilder implements Builder {
  private readonly state: State

  constructor(source: Source, maxDepth: number) {
    this.state = new State(source, maxDepth)
  }

  startTag(start: number, nameEnd: number, end: number, selfClosing: boolean): string | undefined {
    const { state } = this
    const tag = state.tags.at(state.html, start + 1, nameEnd)
    state.start = start
    state.end = end
    state.selfClosing = selfClosing
    this.placeStart(tag)
    return state.raw?.name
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
    if (stack.top.mode === Mode.Select && table.startInSelect(state, tag)) return
    const { mode } = stack.top
    if (tag.kind === Kind.TablePart) table.startTablePart(state, tag)
    else if (mode === Mode.Body || mode === Mode.Cell || mode === Mode.Caption) {
      startInBody(state, tag)
    } else table.startInTable(state, tag)
  }

  endTag(start: number, nameEnd: number, end: number): void {
    const { state } = this
    const { stack } = state
    state.start = start
    state.end = end
    if (state.raw) {
      state.raw = undefined
      return state.close(stack.index)
    }
    const tag = state.tags.at(state.html, start + 2, nameEnd)
    if (stack.top.html !== stack.index && endInForeign(state, tag)) return
    if (state.phase !== Phase.Body) {
      if (state.phase === Phase.Frameset) return around.endInFrameset(state, tag)
      if (state.phase === Phase.AfterBody) state.phase = Phase.Body
      if (state.phase < Phase.Body && !state.inTemplate && around.endBeforeBody(state, tag)) return
    }
    const { mode } = stack.top
    if (mode === Mode.Select) table.endInSelect(state, tag)
    else if (mode !== Mode.Body) table.endInTable(state, tag)
    else if (tag === BODY || tag === HTML) around.endPage(state, tag)
    else endInBody(state, tag)
  }

  text(start: number, end: number): void {
    const { state } = this
    const { stack } = state
    if (start === state.dropsNewlineAt) state.hide(start, (start = state.skipNewline(start)))
    else if (start === 0 && state.html.charCodeAt(0) === 0xfeff) state.hide(start, ++start)
    if (start === end) return
    if (state.raw) {
      stack.addText(start, end, ESCAPABLE_TEXT.has(state.raw.name) ? Syntax.Escapable : Syntax.Raw)
    } else if (stack.top.html !== stack.index && isInForeign(state)) {
      if (state.allowsFrameset) state.allowsFrameset = state.skipSpace(start, end) === end
      stack.addText(start, end, Syntax.Foreign)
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
    if (state.phase === Phase.AfterBody || state.isPage) {
      if (state.phase !== Phase.AfterBody) state.hide(start, spaceEnd)
      else if (start < spaceEnd) this.textInBody(start, spaceEnd, Standing.Bare)
      start = spaceEnd
    }
    if (spaceEnd < end) {
      state.start = start
      if (state.phase === Phase.AfterBody) state.phase = Phase.Body
      else around.enterBody(state)
    }
    if (start < end) this.textInBody(start, end)
  }

  private textInBody(start: number, end: number, standing: Standing = Standing.Shown): void {
    const { state } = this
    const { stack } = state
    const { mode } = stack.top
    if (mode === Mode.ColumnGroup || (mode !== Mode.Body && table.isInStructure(state))) {
      const spaceEnd = state.skipSpace(start, end)
      if (spaceEnd === end) return state.hide(start, end)
      if (mode === Mode.ColumnGroup) state.hide(start, (start = spaceEnd))
      state.start = start
      table.leaveStructure(state)
    }
    if (mode !== Mode.Select) state.formatting.reopen(start)
    if (state.allowsFrameset) state.allowsFrameset = state.skipSpace(start, end) === end
    stack.addText(start, end, Syntax.Text).standing = standing
  }

  cdata(start: number, end: number, isClosed: boolean): void {
    this.state.stack.addCdata(start, end, isClosed)
  }

  leaf(node: SourceComment | SourceDirective): void {
    const isDoctype = node instanceof SourceDirective && node.name.startsWith('!doctype')
    if (isDoctype) around.readDoctype(this.state, node.data)
    this.state.stack.add(node)
  }

  // The standard allows a section in `foreignObject` too, but parse5 and older browsers do not.
  allowsCdata(): boolean {
    return isInForeign(this.state)
  }

  finish(): SourceElement {
    return this.state.stack.finish()
  }
}
