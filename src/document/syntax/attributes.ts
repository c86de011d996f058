import { QuoteType, type Tokenizer } from 'htmlparser2'
import { lowerAscii } from './chars'
import { decode, Syntax } from './decode'
import { tokenizerFor, TokenListener } from './tokenizer'
import type { Source } from '../source'

export interface Attribute {
  name: string
  value: string
  /** The whole attribute, with its name and quotes. */
  start: number
  nameEnd: number
  end: number
  /** The value without its quotes; -1 if there is no `=`. */
  valueStart: number
  valueEnd: number
  quote: '"' | "'" | ''
}

export interface TagLayout {
  nameEnd: number
  /** In source order, repeated names too. */
  attributes: Attribute[]
  /** Just after the `>`, or -1 if the source ends first. */
  end: number
}

class TagReader extends TokenListener {
  private readonly tokenizer: Tokenizer = tokenizerFor(this)
  private layout!: TagLayout
  private current!: Attribute
  private shift = 0

  /** Reads a start or end tag from its name on, as if it were a start tag. */
  read(html: string, nameStart: number): TagLayout {
    this.layout = { nameEnd: nameStart, attributes: [], end: -1 }
    this.shift = nameStart - 1
    this.tokenizer.write('<')
    this.tokenizer.write(html.slice(nameStart))
    this.tokenizer.reset()
    return this.layout
  }

  override onopentagname(_start: number, end: number): void {
    this.layout.nameEnd = this.shift + end
  }

  override onattribname(start: number, end: number): void {
    const nameEnd = this.shift + end
    this.current = {
      name: '',
      value: '',
      start: this.shift + start,
      nameEnd,
      end: nameEnd,
      valueStart: -1,
      valueEnd: -1,
      quote: '',
    }
    this.layout.attributes.push(this.current)
  }

  override onattribdata(start: number, end: number): void {
    this.current.valueStart = this.shift + start
    this.current.valueEnd = this.shift + end
  }

  override onattribend(quote: QuoteType, end: number): void {
    if (quote === QuoteType.NoValue) return
    this.current.end = this.shift + end
    if (quote !== QuoteType.Unquoted) this.current.quote = quote === QuoteType.Double ? '"' : "'"
  }

  override onopentagend(index: number): void {
    this.layout.end = this.shift + index + 1
    this.tokenizer.pause()
  }

  override onselfclosingtag(index: number): void {
    this.onopentagend(index)
  }
}

const reader = new TagReader()

/** Reads the start tag at `start`. Loading skips attributes, since most are never asked for. */
export function readTag({ html, xml }: Source, start: number): TagLayout {
  const layout = reader.read(html, start + 1)
  for (const attribute of layout.attributes) {
    const name = html.slice(attribute.start, attribute.nameEnd)
    attribute.name = xml ? name : lowerAscii(name)
    if (attribute.valueStart < 0) continue
    const spelling = html.slice(attribute.valueStart, attribute.valueEnd)
    attribute.value = decode(spelling, Syntax.Attribute, xml)
  }
  return layout
}

export function readEndTag(html: string, start: number): TagLayout {
  return reader.read(html, start + 2)
}

/** The first of a repeated name counts. There is no prototype, so `__proto__` is a plain name. */
export function valuesOf({ attributes }: TagLayout): Record<string, string> {
  const values: Record<string, string> = Object.create(null)
  for (const { name, value } of attributes) values[name] ??= value
  return values
}
