import { MASK, splitAtCode } from '../template/syntax'
import type { Source } from '../source'
import { TagReader } from '../syntax/attributes'
import { codeAt, isLetter } from '../syntax/chars'
import { nextToDecode } from '../syntax/decode'
import { rawTextEnd } from '../syntax/raw-text'
import { directiveAt, SourceComment } from '../tree/nodes'
import type { TreeBuilder } from './tree-builder'

const SLASH = 47
const COLON = 58
const LESS_THAN = 60
const UNDERSCORE = 95

/** A method that reads a token returns this if the input so far ends inside the token. */
const UNFINISHED = -1

const COMMENT_END = /--!?>/g
// The internal subset of an XML doctype may hold `>` in declarations, strings and comments.
const XML_DECLARATION_MARKS = /"[^"]*"|'[^']*'|<!--[^]*?(?:-->|$)|[[\]>"']/g

/**
 * Splits the source into tokens at the same places as the standard's tokenizer (13.2.5), and passes
 * them to a tree builder. It makes no token objects, only offsets.
 *
 * The tokenizer reads the source's last chunk. Its local offsets count from the start of that
 * chunk, and adding `shift` turns them into offsets in the whole source.
 */
export class Tokenizer {
  /** The offset in the whole source up to which the tree builder has been given its tokens. */
  done = 0
  /** What further input must contain before the tokenizer can go on, if that is known. */
  awaited: RegExp | undefined = undefined
  private readonly source: Source
  private readonly builder: TreeBuilder
  private readonly tagReader: TagReader
  private html = ''
  private shift = 0
  /** The local offset of the next character that needs decoding, or -1 if that is not known yet. */
  private plainEnd = -1
  /** Whether character references are all that needs decoding in `html`. */
  private hasOnlyReferences = true
  /** The offset in the whole source at which to go on. No markup starts between `done` and here. */
  private resumeAt = 0
  /** The name of the element whose raw text starts at `done`, until the end of that is found. */
  private rawName: string | undefined = undefined

  constructor(source: Source, builder: TreeBuilder) {
    this.source = source
    this.builder = builder
    this.tagReader = new TagReader(source.template !== undefined)
  }

  /**
   * Reads about `length` characters at most. Returns whether more can be read without new input.
   */
  scan(length: number = Infinity): boolean {
    const { masked: html, shift } = this.source
    if (shift !== this.shift || html.length !== this.html.length) this.startChunk(html, shift)
    let index = this.rawName ? this.rawText(this.done - shift) : this.resumeAt - shift
    const size = html.length
    const limit = Math.min(size, index + length)
    while (index !== UNFINISHED) {
      // V8 stops inlining a `charCodeAt` once it has read past the end.
      if (index >= size) return this.reachEnd()
      const start = codeAt(html, index) === LESS_THAN ? index : this.skipText(index, size)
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

  private startChunk(html: string, shift: number): void {
    this.html = html
    this.shift = shift
    this.plainEnd = -1
    this.hasOnlyReferences = !html.includes('\r') && !html.includes('\0')
  }

  /** Gives the offset of the next `<`, or -1, and notes how much of the text needs no decoding. */
  private skipText(index: number, size: number): number {
    const { html, shift } = this
    // A single character between two tags, such as a line break, is quicker to check without a search.
    const isSingle = index + 1 < size && codeAt(html, index + 1) === LESS_THAN
    const end = isSingle ? index + 1 : html.indexOf('<', index)
    if (this.plainEnd < index) this.plainEnd = this.nextToDecode(index)
    this.builder.stack.notePlain(shift + index, shift + this.plainEnd)
    return end
  }

  /** Nearly all pages have neither a CR nor a NUL, and the search for one character is much quicker. */
  private nextToDecode(from: number): number {
    const { html } = this
    const index = this.hasOnlyReferences ? html.indexOf('&', from) : nextToDecode(html, from)
    return index < 0 ? html.length : index
  }

  /**
   * Handles the end of the input so far. Text must be one token however a stream is split into
   * chunks, so text at the end is held back until markup or the end of the source follows.
   */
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

  /**
   * Tells whether a tag name can start with this character. XML also allows `_`, `:` and letters
   * beyond ASCII, and template code may stand for a name.
   */
  private startsName(code: number): boolean {
    if (isLetter(code)) return true
    const { xml, template } = this.source
    if (xml && (code === UNDERSCORE || code === COLON || code >= 0xc0)) return true
    return code === MASK && template !== undefined
  }

  /**
   * Reads a start tag. Like the methods for the other tokens, this takes the offset of the `<`, and
   * returns the offset at which to go on.
   */
  private startTag(start: number): number {
    const { tagReader, shift } = this
    const end = tagReader.read(this.html, start + 1)
    if (end < 0) return this.directive(start, -1)
    this.flushText(start)
    const { nameEnd, nameKey, selfClosing } = tagReader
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
    const { tagReader, shift, builder } = this
    const end = tagReader.read(this.html, start + 2)
    if (end < 0) return this.directive(start, -1)
    const nameEnd = shift + tagReader.nameEnd
    this.flushText(start)
    if (
      !this.source.isEnded &&
      builder.needsMoreInput(shift + start, nameEnd, shift + end, tagReader.nameKey)
    ) {
      return this.waitFor(undefined)
    }
    builder.endTag(shift + start, nameEnd, shift + end, tagReader.nameKey)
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

  /**
   * Reads a doctype, a processing instruction, a bogus comment or an unfinished tag. `close` is the
   * offset of its `>`, or -1 if the input so far has none.
   */
  private directive(start: number, close: number): number {
    const { source, shift } = this
    if (close < 0 && !source.isEnded) return this.waitFor(/>/)
    this.flushText(start)
    const node = directiveAt(source, shift + start, close < 0 ? close : shift + close)
    this.builder.leaf(node)
    this.done = node.sourceRange.end
    return this.done - shift
  }

  /** Passes the text from `done` up to the local offset `index` to the tree builder. */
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
      if (isCode) builder.templateCode(from, to)
      else builder.text(from, to)
    }
  }
}

/** Gives the offset of the `>` that ends the XML declaration at `start`, or -1. */
function xmlDeclarationClose(html: string, start: number, isEnded: boolean): number {
  let depth = 0
  XML_DECLARATION_MARKS.lastIndex = start + 2
  for (let mark; (mark = XML_DECLARATION_MARKS.exec(html));) {
    if (mark[0] === '[') depth++
    else if (mark[0] === ']') depth--
    else if (mark[0] === '>' && depth <= 0) return mark.index
    // Later input may still close a quote that has no partner.
    else if (!isEnded && (mark[0] === '"' || mark[0] === "'")) break
  }
  return -1
}
