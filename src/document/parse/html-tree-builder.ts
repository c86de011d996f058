import { Syntax } from '../syntax/decode'
import type { SourceElement } from '../tree/element'
import { SourceDirective, type SourceComment } from '../tree/nodes'
import type { Source } from '../source'
import { TextRole, type SourceText } from '../tree/text'
import * as around from './around-body'
import type { TreeBuilder } from './tree-builder'
import { endTagInBody, startTagInBody } from './in-body'
import {
  endTagInForeignContent,
  isInForeignContent,
  startTagInForeignContent,
} from './foreign-content'
import * as table from './in-table'
import { endTagInTemplate, startTagInTemplate } from './in-template'
import { ESCAPABLE_TEXT } from '../syntax/raw-text'
import type { OpenElementStack } from './open-element-stack'
import { Phase, ParserState } from './parser-state'
import { TagKind, InsertionMode, TAGS, type Tag } from '../syntax/tags'

const { body: BODY, html: HTML } = TAGS
const BYTE_ORDER_MARK = 0xfeff

/**
 * Builds the tree of an HTML source, by passing each token to its insertion mode (13.2.6).
 *
 * The tree is the one that a browser builds with scripting off, with two differences. Nodes always
 * stay in source order, and a tag that a browser ignores stays in the tree as a stray tag.
 */
export class HtmlTreeBuilder implements TreeBuilder {
  readonly stack: OpenElementStack
  private readonly state: ParserState

  constructor(source: Source, maxDepth: number) {
    this.state = new ParserState(source, maxDepth)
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
    if (tag.kind !== TagKind.TablePart && this.isPlainInBody) startTagInBody(state, tag)
    else this.processStartTag(tag)
    if (state.undecidedTextAt >= 0) around.settleTextAtBlock(state, tag)
    return state.rawTextTag?.name
  }

  /** Whether the rules of "in body" apply unchanged. This fast path covers nearly all of a page. */
  private get isPlainInBody(): boolean {
    const { phase, stack } = this.state
    const { mode, nearestHtml } = stack.top
    return (
      phase === Phase.Body &&
      nearestHtml === stack.index &&
      (mode === InsertionMode.Body || mode === InsertionMode.Cell)
    )
  }

  /** The tree construction dispatcher, for a start tag that the fast path does not cover. */
  private processStartTag(tag: Tag): void {
    const { state } = this
    const { stack } = state
    if (stack.top.nearestHtml !== stack.index && startTagInForeignContent(state, tag)) return
    if (state.phase !== Phase.Body) {
      if (state.phase === Phase.Frameset) return around.startTagInFrameset(state, tag)
      if (state.phase > Phase.Body) state.phase = Phase.Body
      else if (!state.inTemplate && around.startTagBeforeBody(state, tag)) return
    }
    if (stack.top.mode >= InsertionMode.Template && startTagInTemplate(state, tag)) return
    const { mode } = stack.top
    if (tag.kind === TagKind.TablePart) table.startTablePart(state, tag)
    else if (
      mode === InsertionMode.Body ||
      mode === InsertionMode.Cell ||
      mode === InsertionMode.Caption
    ) {
      startTagInBody(state, tag)
    } else table.startTagInTable(state, tag)
  }

  needsMoreInput(start: number, nameEnd: number, end: number, key: number): boolean {
    if (nameEnd - start !== '</body'.length) return false
    const tag = this.state.tagAt(start + 2, nameEnd, key)
    return (tag === BODY || tag === HTML) && around.mayEndPage(this.state, end)
  }

  endTag(start: number, nameEnd: number, end: number, key: number): void {
    const { state } = this
    const { stack } = state
    if (state.rawTextTag === undefined) {
      const tag = state.tagAt(start + 2, nameEnd, key)
      if (state.undecidedTextAt >= 0) around.settleTextAtBlock(state, tag)
      if (!this.closesCurrentNode(tag)) return this.processEndTag(tag, start, end)
    }
    state.rawTextTag = undefined
    stack.closeTop(start, end)
  }

  /**
   * Tells whether this end tag simply closes the current node, as most do. All insertion modes
   * agree on that case. A formatting element is also taken off the list of active ones here.
   */
  private closesCurrentNode(tag: Tag): boolean {
    const { stack, phase, formatting } = this.state
    const { top } = stack
    if (top.tag !== tag || phase !== Phase.Body || top.mode >= InsertionMode.Template) return false
    return tag.kind === TagKind.Formatting
      ? formatting.removeIfCurrent()
      : tag.kind !== TagKind.Other
  }

  /** The tree construction dispatcher, for an end tag that the fast path does not cover. */
  private processEndTag(tag: Tag, start: number, end: number): void {
    const { state } = this
    const { stack } = state
    state.start = start
    state.end = end
    if (stack.top.nearestHtml !== stack.index && endTagInForeignContent(state, tag)) return
    if (state.phase !== Phase.Body) {
      if (state.phase === Phase.Frameset) return around.endTagInFrameset(state, tag)
      if (state.phase === Phase.AfterBody) state.phase = Phase.Body
      if (state.phase < Phase.Body && !state.inTemplate && around.endTagBeforeBody(state, tag))
        return
    }
    const { mode } = stack.top
    if (mode >= InsertionMode.Template) endTagInTemplate(state, tag)
    else if (mode !== InsertionMode.Body) table.endTagInTable(state, tag)
    else if (tag === BODY || tag === HTML) around.endPage(state, tag)
    else endTagInBody(state, tag)
  }

  text(start: number, end: number): void {
    const { state } = this
    const isAtEdge = start === 0 || start === state.dropsNewlineAt || end === state.source.length
    if (isAtEdge || state.rawTextTag !== undefined || state.framesetOk || !this.isPlainInBody) {
      return this.processText(start, end)
    }
    state.formatting.reconstruct(start)
    state.stack.addText(start, end, Syntax.Text)
  }

  /** The tree construction dispatcher, for text that the fast path does not cover. */
  private processText(start: number, end: number): void {
    const { state } = this
    const { stack } = state
    if (start === state.dropsNewlineAt) {
      const newlineEnd = state.skipNewline(start)
      state.addHiddenText(start, newlineEnd)
      start = newlineEnd
    } else if (start === 0 && state.codeAt(0) === BYTE_ORDER_MARK) {
      state.addHiddenText(0, 1)
      start = 1
    }
    if (start === end) return
    if (state.rawTextTag) {
      stack.addText(
        start,
        end,
        ESCAPABLE_TEXT.has(state.rawTextTag.name) ? Syntax.Escapable : Syntax.Raw,
      )
    } else if (stack.top.nearestHtml !== stack.index && isInForeignContent(state)) {
      this.addText(start, end, Syntax.Foreign, TextRole.Shown)
    } else if (state.phase === Phase.Body || state.inTemplate) {
      this.textInBody(start, end)
    } else {
      this.textAroundBody(start, end)
    }
  }

  private textAroundBody(start: number, end: number): void {
    const { state } = this
    if (state.phase >= Phase.AfterPage) return state.addHiddenText(start, end)
    const spaceEnd = state.skipSpace(start, end)
    if (state.leadingSpaceAt < 0) state.leadingSpaceAt = start
    if (state.phase === Phase.AfterBody || state.isPage) {
      if (state.phase !== Phase.AfterBody) state.addHiddenText(start, spaceEnd)
      else if (start < spaceEnd) this.textInBody(start, spaceEnd, TextRole.Unwrappable)
      start = spaceEnd
    } else if (start < spaceEnd && state.phase !== Phase.BeforeHead) {
      // If this fragment were served as a page, a wrapper here would end its head.
      this.textInBody(start, spaceEnd, TextRole.Unwrappable)
      start = spaceEnd
    }
    if (spaceEnd < end) {
      state.start = start
      if (state.phase === Phase.AfterBody) state.phase = Phase.Body
      else around.enterBody(state)
    }
    if (start < end) this.textInBody(start, end)
  }

  private textInBody(start: number, end: number, role: TextRole = TextRole.Shown): void {
    const { state } = this
    const { stack } = state
    const { mode } = stack.top
    if (mode === InsertionMode.TemplateColumns) return state.addHiddenText(start, end)
    if (
      mode === InsertionMode.ColumnGroup ||
      (mode !== InsertionMode.Body && table.isInTableStructure(state))
    ) {
      if (mode === InsertionMode.ColumnGroup) {
        const spaceEnd = state.skipSpace(start, end)
        state.addHiddenText(start, spaceEnd)
        start = spaceEnd
      }
      if (state.isBlank(start, end)) return state.addHiddenText(start, end)
      state.start = start
      table.leaveTableStructure(state)
      // A wrapper here would split the text. The white space beside it would then stay in the
      // table, outside the reconstructed formatting elements.
      if (table.isInTableStructure(state)) role = TextRole.Unwrappable
    }
    state.formatting.reconstruct(start)
    this.addText(start, end, Syntax.Text, role)
  }

  private addText(start: number, end: number, syntax: Syntax, role: TextRole): void {
    const { state } = this
    const { stack, source } = state
    // `</` is text only at the very end of a source, so a wrapper's end tag must not follow it.
    const cut = source.endsInEndTagOpen(end) && end - start >= 2 ? end - 2 : end
    if (start < cut) this.updateFramesetOk(stack.addText(start, cut, syntax)).role = role
    if (cut < end)
      this.updateFramesetOk(stack.addText(cut, end, syntax)).role = TextRole.Unwrappable
  }

  /** Updates the frameset-ok flag for a new text node, and returns the node. */
  private updateFramesetOk(node: SourceText): SourceText {
    const { state } = this
    if (!state.framesetOk) return node
    if (state.undecidedTextAt < 0) state.undecidedTextAt = node.start
    if (!state.isBlank(node.start, node.end)) {
      state.framesetOk = false
      state.decidingText = node
    }
    return node
  }

  templateCode(start: number, end: number): void {
    this.state.stack.addTemplateCode(start, end)
  }

  cdata(start: number, end: number, isClosed: boolean): void {
    const text = this.state.stack.addCdata(start, end, isClosed)
    if (text) this.updateFramesetOk(text)
  }

  leaf(node: SourceComment | SourceDirective): void {
    const isDoctype = node instanceof SourceDirective && node.name.startsWith('!doctype')
    if (isDoctype) around.readDoctype(this.state, node.data)
    // `</>` makes no token, so a line break after it is still the first thing in a `pre`.
    const { start, end, data } = node.sourceRange
    if (start === this.state.dropsNewlineAt && data === '/' && end === start + 3) {
      this.state.dropsNewlineAt = end
    }
    this.state.stack.add(node)
  }

  // The standard also allows CDATA in `foreignObject`, but parse5 and older browsers do not.
  allowsCdata(): boolean {
    return isInForeignContent(this.state)
  }

  settledTo(offset: number): number {
    const { stack, formatting, undecidedTextAt, leadingSpaceAt, isPage, phase } = this.state
    const undecided = stack.entries.find(
      ({ mode }, at) => mode === InsertionMode.Template && at <= stack.index,
    )
    return Math.min(
      formatting.liftableFrom(offset),
      undecidedTextAt >= 0 ? undecidedTextAt : Infinity,
      leadingSpaceAt >= 0 && !isPage && phase < Phase.Body ? leadingSpaceAt : Infinity,
      // The first start tag in a `template` decides whether the text before it can be wrapped.
      undecided?.node.openEnd ?? Infinity,
    )
  }

  activeFormattingElements(): SourceElement[] {
    return this.state.formatting.openedElements()
  }
}
