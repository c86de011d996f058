import { MASK, splitAtCode } from '../template/syntax'
import type { Source } from '../source'
import { TagReader } from '../syntax/attributes'
import { codeAt, isLetter } from '../syntax/chars'
import { rawTextEnd } from '../syntax/raw-text'
import { directiveAt, SourceComment } from '../tree/nodes'
import type { Builder } from './builder'

const SLASH = 47

/** What a reader of a token returns if the input so far does not finish it. */
const UNFINISHED = -1

/** What ends text, and what does not read as itself in it. */
const TEXT_MARKS = /[<&\r\0]/g
const COMMENT_END = /--!?>/g
// An internal subset may hold `>`, in declarations, strings and comments.
const XML_DECLARATION_MARKS = /"[^"]*"|'[^']*'|<!--[^]*?(?:-->|$)|[[\]>"']/g

/**
 * Cuts the source into tokens, where the standard's tokenizer does (13.2.5). It reads the source's
 * last piece, and its own offsets count from the start of that.
 */
export class Scanner {
  /** In the whole source: the builder has been given all before this. */
  done = 0
  /** What has to come before it is worth reading on, if that is known. */
  awaited: RegExp | undefined = undefined
  private readonly source: Source
  private readonly builder: Builder
  private readonly tags: TagReader
  private html = ''
  private shift = 0
  /** In the whole source: no token starts between `done` and this. */
  private resumeAt = 0
  /** The element whose raw text starts at `done`, until its end has been found. */
  private rawName: string | undefined = undefined

  constructor(source: Source, builder: Builder) {
    this.source = source
    this.builder = builder
    this.tags = new TagReader(source.template !== undefined)
  }

  /** Reads on, for about `length` characters at most. Returns whether there is more to read now. */
  scan(length: number = Infinity): boolean {
    const html = (this.html = this.source.masked)
    const shift = (this.shift = this.source.shift)
    let index = this.rawName ? this.rawText(this.done - shift) : this.resumeAt - shift
    const size = html.length
    const limit = Math.min(size, index + length)
    while (index !== UNFINISHED) {
      // V8 stops inlining a `charCodeAt` once it has read past the end.
      if (index >= size) return this.reachEnd()
      const start = codeAt(html, index) === 60 ? index : this.skipText(index, size)
      if (start < 0) return this.reachEnd()
      this.resumeAt = shift + start
      if (start >= limit) return true
      const next = start + 1 < size ? codeAt(html, start + 1) : 0
      if (this.startsName(next)) index = this.startTag(start)
      else if (next === SLASH && start + 2 < size && this.startsName(codeAt(html, start + 2))) {
        index = this.endTag(start)
      } else index = this.otherMarkup(start)
    }
    return false
  }

  /** The offset of the next `<`, or -1. The same search shows whether the text needs decoding. */
  private skipText(index: number, size: number): number {
    const { html, shift } = this
    let mark = index + 1
    // A lone line break or space between two tags is too short to pay for a search.
    if (mark === size || !isLoneSpace(html, index)) {
      TEXT_MARKS.lastIndex = index
      if (!TEXT_MARKS.test(html)) return -1
      mark = TEXT_MARKS.lastIndex - 1
    }
    this.builder.stack.notePlain(shift + index, shift + mark)
    return codeAt(html, mark) === 60 ? mark : html.indexOf('<', mark)
  }

  /** Text is one token however it is cut, so the last of it waits for what follows. */
  private reachEnd(): false {
    this.resumeAt = this.source.length
    if (this.source.isEnded) this.flushText(this.html.length)
    else this.awaited = /</
    return false
  }

  private waitFor(mark: RegExp | undefined): number {
    this.awaited = mark
    return UNFINISHED
  }

  private startsName(code: number): boolean {
    if (isLetter(code)) return true
    const { xml, template } = this.source
    return (xml && (code === 95 || code === 58 || code > 191)) || (code === MASK && !!template)
  }

  /** This and the other readers take the offset of a `<`, and return where to go on. */
  private startTag(start: number): number {
    const { tags, shift } = this
    const end = tags.read(this.html, start + 1)
    if (end < 0) return this.directive(start, -1)
    this.flushText(start)
    const { nameEnd, nameKey, selfClosing } = tags
    this.rawName = this.builder.startTag(
      shift + start,
      shift + nameEnd,
      shift + end,
      selfClosing,
      nameKey,
    )
    this.done = shift + end
    return this.rawName === undefined ? end : this.rawText(end)
  }

  private rawText(start: number): number {
    const { html, rawName } = this
    const end = rawTextEnd(rawName!, html, start)
    if (end === html.length && !this.source.isEnded) {
      return this.waitFor(new RegExp(`</${rawName}[\\s/>]`, 'i'))
    }
    this.rawName = undefined
    return end
  }

  private endTag(start: number): number {
    const { tags, shift, builder } = this
    const end = tags.read(this.html, start + 2)
    if (end < 0) return this.directive(start, -1)
    const nameEnd = shift + tags.nameEnd
    this.flushText(start)
    if (
      !this.source.isEnded &&
      builder.mustSeeMore(shift + start, nameEnd, shift + end, tags.nameKey)
    ) {
      return this.waitFor(undefined)
    }
    builder.endTag(shift + start, nameEnd, shift + end, tags.nameKey)
    this.done = shift + end
    return end
  }

  /** Reads from a `<` that starts no tag (13.2.5.6, 13.2.5.7 and 13.2.5.42). */
  private otherMarkup(start: number): number {
    const { html, source } = this
    const next = html[start + 1]
    if (next === undefined || (next === '/' && start + 2 === html.length)) {
      return source.isEnded ? start + 1 : this.waitFor(/>/)
    }
    if (next !== '!' && next !== '?' && next !== '/') return start + 1
    this.flushText(start)
    if (html.startsWith('<!--', start)) return this.comment(start)
    if (html.startsWith('<![CDATA[', start) && this.builder.allowsCdata()) return this.cdata(start)
    if (!source.xml || next === '/') return this.directive(start, html.indexOf('>', start))
    if (next === '!') return this.directive(start, xmlDeclarationClose(html, start, source.isEnded))
    const close = html.indexOf('?>', start)
    return this.directive(start, close < 0 ? close : close + 1)
  }

  private comment(start: number): number {
    const { html, source, shift } = this
    COMMENT_END.lastIndex = start + 2
    let close = COMMENT_END.exec(html)
    // The opening dashes count towards `-->`, but not towards `--!>`.
    if (close && close.index < start + 4 && close[0] === '--!>') close = COMMENT_END.exec(html)
    if (!close && !source.isEnded) return this.waitFor(/--!?>/)
    const end = close ? COMMENT_END.lastIndex : html.length
    const data = source.html.slice(start + 4, close?.index)
    this.done = shift + end
    const isClosed = close !== null
    this.builder.leaf(
      new SourceComment({ source, start: shift + start, end: this.done, data, isClosed }),
    )
    return end
  }

  private cdata(start: number): number {
    const { html, shift } = this
    const close = html.indexOf(']]>', start)
    if (close < 0 && !this.source.isEnded) return this.waitFor(/\]\]>/)
    this.builder.cdata(shift + start + 9, shift + (close < 0 ? html.length : close), close >= 0)
    this.done = shift + (close < 0 ? html.length : close + 3)
    return this.done - shift
  }

  /** `close` is the index of its `>`, or -1 if the input so far has none. */
  private directive(start: number, close: number): number {
    const { source, shift } = this
    if (close < 0 && !source.isEnded) return this.waitFor(/>/)
    this.flushText(start)
    const node = directiveAt(source, shift + start, close < 0 ? close : shift + close)
    this.builder.leaf(node)
    this.done = node.spelled.end
    return this.done - shift
  }

  private flushText(index: number): void {
    const { done } = this
    const end = this.shift + index
    if (done === end) return
    this.done = end
    if (this.source.template === undefined) this.builder.text(done, end)
    else this.textWithCode(done, end)
  }

  private textWithCode(start: number, end: number): void {
    const { builder, source } = this
    for (const [from, to, isCode] of splitAtCode(start, end, source.codeIn(start, end))) {
      if (isCode) builder.code(from, to)
      else builder.text(from, to)
    }
  }
}

function isLoneSpace(html: string, index: number): boolean {
  const code = codeAt(html, index)
  return (code === 10 || code === 32) && codeAt(html, index + 1) === 60
}

function xmlDeclarationClose(html: string, start: number, isEnded: boolean): number {
  let depth = 0
  XML_DECLARATION_MARKS.lastIndex = start + 2
  for (let mark; (mark = XML_DECLARATION_MARKS.exec(html));) {
    if (mark[0] === '[') depth++
    else if (mark[0] === ']') depth--
    else if (mark[0] === '>' && depth <= 0) return mark.index
    // A quote that stands alone may yet be closed.
    else if (!isEnded && (mark[0] === '"' || mark[0] === "'")) break
  }
  return -1
}
