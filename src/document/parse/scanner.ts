import { MASK, splitAtCode } from '../code/code-syntax'
import type { Source } from '../source'
import { TagReader } from '../syntax/attributes'
import { isLetter } from '../syntax/chars'
import { rawTextEnd } from '../syntax/raw-text'
import { SourceComment, SourceDirective } from '../tree/nodes'

/** Gets every character of the source in exactly one call, in order. */
export interface Builder {
  text(start: number, end: number): void
  code(start: number, end: number): void
  /** Returns the element's name if raw text follows. */
  startTag(start: number, nameEnd: number, end: number, selfClosing: boolean): string | undefined
  endTag(start: number, nameEnd: number, end: number): void
  cdata(start: number, end: number, isClosed: boolean): void
  leaf(node: SourceComment | SourceDirective): void
  allowsCdata(): boolean
}

const SLASH = 47

const COMMENT_END = /--!?>/g
// An internal subset may hold `>`, in declarations, strings and comments.
const XML_DECLARATION_MARKS = /"[^"]*"|'[^']*'|<!--[^]*?(?:-->|$)|[[\]>]/g

/** Cuts the source into tokens, where the standard's tokenizer does (13.2.5). */
export class Scanner {
  private readonly source: Source
  private readonly html: string
  private readonly builder: Builder
  private readonly tags: TagReader
  /** The builder has been given all before this. */
  private done = 0

  constructor(source: Source, builder: Builder) {
    this.source = source
    this.html = source.masked
    this.builder = builder
    this.tags = new TagReader(source.template !== undefined)
  }

  scan(): void {
    const { html } = this
    for (let index = html.indexOf('<'); index >= 0; index = html.indexOf('<', index)) {
      const next = html.charCodeAt(index + 1)
      if (this.startsName(next)) index = this.startTag(index)
      else if (next === SLASH && this.startsName(html.charCodeAt(index + 2))) {
        index = this.endTag(index)
      } else index = this.readOtherMarkup(index)
    }
    this.flushText(html.length)
  }

  private startsName(code: number): boolean {
    if (isLetter(code)) return true
    const { xml, template } = this.source
    return (xml && (code === 95 || code === 58 || code > 191)) || (code === MASK && !!template)
  }

  /** This and the other readers take the offset of a `<`, and return where to go on. */
  private startTag(start: number): number {
    const { html, tags } = this
    const end = tags.read(html, start + 1)
    if (end < 0) return this.directive(start, -1)
    this.flushText(start)
    const rawName = this.builder.startTag(start, tags.nameEnd, end, tags.selfClosing)
    this.done = end
    return rawName === undefined ? end : rawTextEnd(rawName, html, end)
  }

  private endTag(start: number): number {
    const end = this.tags.read(this.html, start + 2)
    if (end < 0) return this.directive(start, -1)
    this.flushText(start)
    this.builder.endTag(start, this.tags.nameEnd, end)
    return (this.done = end)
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
    const data = source.html.slice(start + 4, close?.index)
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
    const { builder, source, done } = this
    if (done === end) return
    this.done = end
    if (!source.template) return builder.text(done, end)
    for (const [from, to, isCode] of splitAtCode(done, end, source.codeIn(done, end))) {
      if (isCode) builder.code(from, to)
      else builder.text(from, to)
    }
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
