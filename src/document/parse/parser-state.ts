import { readTag, valuesOf } from '../syntax/attributes'
import { codeAt, isSpace } from '../syntax/chars'
import { decode, referenceLength, Syntax } from '../syntax/decode'
import type { SourceElement } from '../tree/element'
import type { Source } from '../source'
import { TextRole, type SourceText } from '../tree/text'
import { FormattingElementList } from './formatting-element-list'
import { OpenElementStack } from './open-element-stack'
import { TAGS, TagTable, type Tag } from '../syntax/tags'

const LINE_FEED = 10
const CARRIAGE_RETURN = 13
const AMPERSAND = 38

/**
 * Where the parser is in the page. These are the standard's insertion modes that do not follow from
 * the stack of open elements. `InsertionMode` has the others. Code compares phases by order.
 */
export const enum Phase {
  BeforeHead,
  InHead,
  AfterHead,
  Body,
  /** The parser has passed a `</body>` that more content follows. */
  AfterBody,
  /** The parser has passed the `</body>` or `</html>` that only white space and comments follow. */
  AfterPage,
  Frameset,
}

/** The state that all insertion modes share, with helpers that act on the current token. */
export class ParserState {
  readonly stack: OpenElementStack
  readonly formatting: FormattingElementList
  readonly tags = new TagTable()
  readonly source: Source
  phase: Phase = Phase.BeforeHead
  /** Whether the input so far shows that the source is a whole page, and not a fragment. */
  isPage = false
  /** Whether the source is a fragment that starts with a row, a cell or another part of a table. */
  isTableFragment = false
  isQuirksMode = true
  /** The standard's frameset-ok flag. */
  framesetOk = true
  /** The start of the text since the last block, if a `<frameset>` could still hide it, or -1. */
  undecidedTextAt = -1
  /** The node in that text which cleared the frameset-ok flag. */
  decidingText: SourceText | undefined = undefined
  /** The start of the white space that becomes hidden if the source turns out to be a page. */
  leadingSpaceAt = -1
  /** The `template` elements whose first start tag is that of a part of a table. */
  readonly tableTemplates = new WeakSet<SourceElement>()
  /** The standard's form element pointer. */
  formElement: SourceElement | undefined = undefined
  /** The tag of the open raw text element, such as `script` or `textarea`. */
  rawTextTag: Tag | undefined = undefined
  /** The offset at which a browser drops a line break, as it does straight after `<pre>`. */
  dropsNewlineAt = -1
  /** The offset of the content that was last found after a `</body>` or `</html>`. */
  contentAt = -1

  // These three fields describe the current token.
  start = 0
  end = 0
  selfClosing = false

  constructor(source: Source, maxDepth: number) {
    this.source = source
    this.stack = new OpenElementStack(source, maxDepth)
    this.formatting = new FormattingElementList(this.stack)
  }

  get inTemplate(): boolean {
    return this.stack.find(TAGS.template) >= 0
  }

  /** Gives the value of an attribute of the current start tag. */
  attribute(name: string): string | undefined {
    return valuesOf(readTag(this.stack.source, this.start))[name]
  }

  open(tag: Tag): SourceElement {
    return this.stack.open(tag, this.start, this.end)
  }

  openRawText(tag: Tag): void {
    this.open(tag)
    this.rawTextTag = tag
  }

  addEmpty(tag: Tag): void {
    this.stack.addEmpty(tag, this.start, this.end)
  }

  /** Keeps the current tag, which a browser ignores, as a node that opens and closes nothing. */
  addStrayTag(): void {
    this.stack.addStrayTag(this.start, this.end)
  }

  /**
   * Closes the element at `index` with the current tag. If `index` is -1, the tag is a stray one.
   */
  close(index: number): void {
    if (index < 0) this.addStrayTag()
    else this.stack.close(index, this.start, this.end)
  }

  /** Closes the element at `index` in front of the current token. Does nothing if `index` is -1. */
  closeImplicitly(index: number): void {
    if (index >= 0) this.stack.close(index, this.start, this.start)
  }

  addHiddenText(start: number, end: number): void {
    if (start < end) this.stack.addText(start, end, Syntax.Text).role = TextRole.Hidden
  }

  /** Gives the end of the white space at `start`, which may include character references. */
  skipSpace(start: number, end: number): number {
    while (start < end) {
      const code = this.codeAt(start)
      if (isSpace(code)) start++
      else if (code === AMPERSAND && isSpace(this.referenceAt(start).charCodeAt(0))) {
        start = this.referenceEnd(start)
      } else break
    }
    return start
  }

  /** Tells whether the range holds only white space and NULs, which a browser ignores. */
  isBlank(start: number, end: number): boolean {
    start = this.skipSpace(start, end)
    while (start < end && this.codeAt(start) === 0) start = this.skipSpace(start + 1, end)
    return start === end
  }

  /** Gives the end of the line break at `start`, or `start` if there is none. */
  skipNewline(start: number): number {
    const code = this.codeAt(start)
    if (code === CARRIAGE_RETURN)
      return this.codeAt(start + 1) === LINE_FEED ? start + 2 : start + 1
    if (code === LINE_FEED) return start + 1
    return code === AMPERSAND && this.referenceAt(start) === '\n' ? this.referenceEnd(start) : start
  }

  /** Gives a code unit of the current token, which always lies in the source's last chunk. */
  codeAt(offset: number): number {
    return codeAt(this.source.masked, offset - this.source.shift)
  }

  tagAt(nameStart: number, nameEnd: number, key: number): Tag {
    const { masked, shift } = this.source
    return this.tags.at(masked, nameStart - shift, nameEnd - shift, key)
  }

  private referenceEnd(start: number): number {
    const { masked, shift } = this.source
    return start + referenceLength(masked, start - shift, Syntax.Text, false)
  }

  private referenceAt(start: number): string {
    return decode(this.source.slice(start, this.referenceEnd(start)), Syntax.Text, false)
  }
}
