import { readTag, valuesOf } from '../syntax/attributes'
import { codeAt, isSpace } from '../syntax/chars'
import { decode, referenceLength, Syntax } from '../syntax/decode'
import type { SourceElement } from '../tree/element'
import type { Source } from '../source'
import { TextRole, type SourceText } from '../tree/text'
import { Formatting } from './formatting'
import { OpenElements } from './open-elements'
import { TAGS, TagTable, type Tag } from '../syntax/tags'

export const enum Phase {
  BeforeHead,
  InHead,
  AfterHead,
  Body,
  /** After a `</body>` that more content follows. */
  AfterBody,
  /** After the `</body>` or `</html>` that only white space and comments follow. */
  Tail,
  Frameset,
}

/** What the insertion modes share, with the tag at hand. */
export class State {
  readonly stack: OpenElements
  readonly formatting: Formatting
  readonly tags = new TagTable()
  readonly source: Source
  phase: Phase = Phase.BeforeHead
  /** Whether the source is a page and not a fragment, as far as has been seen. */
  isPage = false
  /** Whether it is a fragment that starts with a row, a cell or the like. */
  isTablePiece = false
  isQuirky = true
  allowsFrameset = true
  /** Where the text since the last block starts, if a frameset's tag would still make it hidden. */
  steeringAt = -1
  /** The part of that text which ruled out a frameset. */
  firstText: SourceText | undefined = undefined
  /** Where the white space starts that is hidden if this turns out to be a page. */
  leadingSpaceAt = -1
  /** The templates whose first start tag is a part of a table. */
  readonly tableTemplates = new WeakSet<SourceElement>()
  form: SourceElement | undefined = undefined
  /** The raw text element that is open. */
  raw: Tag | undefined = undefined
  /** The offset at which a line break is dropped. */
  dropsNewlineAt = -1
  /** Content is known to follow any `</body>` before this offset. */
  contentAt = -1

  start = 0
  end = 0
  selfClosing = false

  constructor(source: Source, maxDepth: number) {
    this.source = source
    this.stack = new OpenElements(source, maxDepth)
    this.formatting = new Formatting(this.stack)
  }

  get inTemplate(): boolean {
    return this.stack.find(TAGS.template) >= 0
  }

  attribute(name: string): string | undefined {
    return valuesOf(readTag(this.stack.source, this.start))[name]
  }

  open(tag: Tag): SourceElement {
    return this.stack.open(tag, this.start, this.end)
  }

  openRaw(tag: Tag): void {
    this.open(tag)
    this.raw = tag
  }

  addEmpty(tag: Tag): void {
    this.stack.addEmpty(tag, this.start, this.end)
  }

  stray(): void {
    this.stack.addStray(this.start, this.end)
  }

  /** The tag at hand is the end tag of the element at `index`, or a stray one if that is -1. */
  close(index: number): void {
    if (index < 0) this.stray()
    else this.stack.close(index, this.start, this.end)
  }

  /** The element at `index`, if any, ends before the token at hand. */
  imply(index: number): void {
    if (index >= 0) this.stack.close(index, this.start, this.start)
  }

  hide(start: number, end: number): void {
    if (start < end) this.stack.addText(start, end, Syntax.Text).role = TextRole.Hidden
  }

  /** The end of the white space at `start`, which may be written as references. */
  skipSpace(start: number, end: number): number {
    while (start < end) {
      const code = this.codeAt(start)
      if (isSpace(code)) start++
      else if (code === 38 && isSpace(this.referenceAt(start).charCodeAt(0))) {
        start = this.referenceEnd(start)
      } else break
    }
    return start
  }

  /** Whether this is only white space, and the NULs that a browser ignores in it. */
  isBlank(start: number, end: number): boolean {
    start = this.skipSpace(start, end)
    while (start < end && this.codeAt(start) === 0) start = this.skipSpace(start + 1, end)
    return start === end
  }

  /** The end of the line break at `start`, if there is one. */
  skipNewline(start: number): number {
    const code = this.codeAt(start)
    if (code === 13) return this.codeAt(start + 1) === 10 ? start + 2 : start + 1
    if (code === 10) return start + 1
    return code === 38 && this.referenceAt(start) === '\n' ? this.referenceEnd(start) : start
  }

  /** The token at hand always lies in the source's last piece. */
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
