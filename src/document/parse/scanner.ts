import type { Tokenizer } from 'htmlparser2'
import { readEndTag } from '../syntax/attributes'
import { isLetter } from '../syntax/chars'
import { SourceComment, SourceDirective } from '../tree/nodes'
import type { Source } from '../source'
import { rawTextEnd } from '../syntax/raw-text'
import { tokenizerFor, TokenListener } from '../syntax/tokenizer'

/** Gets every character of the source in exactly one call, in order. */
export interface Builder {
  text(start: number, end: number): void
  /** Returns the element's name if raw text follows. */
  startTag(start: number, nameEnd: number, end: number, selfClosing: boolean): string | undefined
  endTag(start: number, nameEnd: number, end: number): void
  cdata(start: number, end: number, isClosed: boolean): void
  leaf(node: SourceComment | SourceDirective): void
  allowsCdata(): boolean
}

const LESS_THAN = 60
const GREATER_THAN = 62
const SLASH = 47

const COMMENT_END = /--!?>/g
// An internal subset may hold `>`, in declarations, strings and comments.
const XML_DECLARATION_MARKS = /"[^"]*"|'[^']*'|<!--[^]*?(?:-->|$)|[[\]>]/g

/**
 * Drives htmlparser2's tokenizer over tags and text. It is stopped ahead of any other `<`, and of
 * raw text, because it ends those at other places than a browser does.
 */
export class Scanner extends TokenListener {
  private readonly source: Source
  private readonly html: string
  private readonly builder: Builder
  private readonly tokenizer: Tokenizer = tokenizerFor(this)
  /** Where the tokenizer's input starts in the source. */
  private shift = 0
  /** The builder has been given all before this. */
  private done = 0
  /** Where to go on after the tokenizer has been stopped. */
  private resumeAt = -1
  /** The start of a tag that has not ended yet. */
  private tagStart = -1
  private nameEnd = 0

  constructor(source: Source, builder: Builder) {
    super()
    this.source = source
    this.html = source.html
    this.builder = builder
  }

  scan(): void {
    const { html, tokenizer } = this
    for (let index = 0; index < html.length; index = this.resumeAt) {
      if (this.isOtherMarkup(index)) {
        this.resumeAt = this.readOtherMarkup(index)
        continue
      }
      this.shift = index
      this.resumeAt = html.length
      this.expect(index)
      tokenizer.reset()
      tokenizer.write(html.slice(index))
    }
    if (this.tagStart >= 0) this.directive(this.tagStart, -1)
    this.flushText(html.length)
  }

  override ontext(_start: number, end: number): void {
    this.expect(this.shift + end)
  }

  override onopentagname(_start: number, end: number): void {
    this.nameEnd = this.shift + end
  }

  override onopentagend(index: number): void {
    this.startTag(this.shift + index + 1, false)
  }

  override onselfclosingtag(index: number): void {
    const end = this.shift + index + 1
    this.startTag(end, this.html.charCodeAt(end - 2) === SLASH)
  }

  override onclosetag(nameStart: number, nameEnd: number): void {
    const { html, tagStart } = this
    nameEnd += this.shift
    let end = nameEnd + 1
    let isPlain = html.charCodeAt(nameEnd) === GREATER_THAN
    for (let index = this.shift + nameStart + 1; isPlain && index < nameEnd; index++) {
      isPlain = html.charCodeAt(index) !== SLASH
    }
    if (!isPlain) {
      // An end tag may have attributes, and a quoted `>` in them does not end it.
      const layout = readEndTag(html, tagStart)
      if (layout.end < 0) return this.stop(html.length)
      nameEnd = layout.nameEnd
      end = layout.end
    }
    this.flushText(tagStart)
    this.builder.endTag(tagStart, nameEnd, end)
    this.done = end
    this.tagStart = -1
    if (isPlain) this.expect(end)
    else this.stop(end)
  }

  private startTag(end: number, selfClosing: boolean): void {
    const { html, tagStart } = this
    this.flushText(tagStart)
    const rawName = this.builder.startTag(tagStart, this.nameEnd, end, selfClosing)
    this.done = end
    this.tagStart = -1
    if (rawName === undefined) this.expect(end)
    else this.stop(rawTextEnd(rawName, html, end))
  }

  /** Looks at what the tokenizer is about to read. */
  private expect(index: number): void {
    if (index >= this.html.length || this.html.charCodeAt(index) !== LESS_THAN) return
    if (this.startsTag(index)) this.tagStart = index
    else this.stop(index)
  }

  private stop(resumeAt: number): void {
    this.resumeAt = resumeAt
    this.tokenizer.pause()
  }

  private startsTag(index: number): boolean {
    let code = this.html.charCodeAt(index + 1)
    if (code === SLASH) code = this.html.charCodeAt(index + 2)
    return isLetter(code) || (this.source.xml && (code === 95 || code === 58 || code > 191))
  }

  private isOtherMarkup(index: number): boolean {
    return this.html.charCodeAt(index) === LESS_THAN && !this.startsTag(index)
  }

  /** Reads from a `<` that starts no tag (13.2.5.6, 13.2.5.7 and 13.2.5.42). Returns the end. */
  private readOtherMarkup(start: number): number {
    const { html } = this
    const next = html[start + 1]
    if (next !== '!' && next !== '?' && (next !== '/' || start + 2 === html.length))
      return start + 1
    this.flushText(start)
    if (html.startsWith('<!--', start)) return this.comment(start)
    if (html.startsWith('<![CDATA[', start) && this.builder.allowsCdata()) {
      const close = html.indexOf(']]>', start)
      this.builder.cdata(start + 9, close < 0 ? html.length : close, close >= 0)
      return (this.done = close < 0 ? html.length : close + 3)
    }
    if (!this.source.xml || next === '/') return this.directive(start, html.indexOf('>', start))
    if (next === '!') return this.directive(start, xmlDeclarationClose(html, start))
    const close = html.indexOf('?>', start)
    return this.directive(start, close < 0 ? close : close + 1)
  }

  private comment(start: number): number {
    const { html, source } = this
    COMMENT_END.lastIndex = start + 2
    let close = COMMENT_END.exec(html)
    // The opening dashes count towards `-->`, but not towards `--!>`.
    if (close && close.index < start + 4 && close[0] === '--!>') close = COMMENT_END.exec(html)
    const end = close ? COMMENT_END.lastIndex : html.length
    const data = html.slice(start + 4, close?.index)
    this.builder.leaf(new SourceComment({ source, start, end, data, isClosed: close !== null }))
    return (this.done = end)
  }

  /** `close` is the index of its `>`, or -1 if it runs to the end of the source. */
  private directive(start: number, close: number): number {
    this.flushText(start)
    const node = directiveAt(this.source, start, close)
    this.builder.leaf(node)
    return (this.done = node.spelled.end)
  }

  private flushText(end: number): void {
    if (this.done < end) this.builder.text(this.done, end)
    this.done = end
  }
}

export function directiveAt(source: Source, start: number, close: number): SourceDirective {
  const isClosed = close >= 0
  const data = source.html.slice(start + 1, isClosed ? close : undefined)
  const end = isClosed ? close + 1 : source.html.length
  return new SourceDirective({ source, start, end, data, isClosed })
}

function xmlDeclarationClose(html: string, start: number): number {
  let depth = 0
  XML_DECLARATION_MARKS.lastIndex = start + 2
  for (let mark; (mark = XML_DECLARATION_MARKS.exec(html));) {
    if (mark[0] === '[') depth++
    else if (mark[0] === ']') depth--
    else if (mark[0] === '>' && depth <= 0) return mark.index
  }
  return -1
}
