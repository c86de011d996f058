import { MASK } from '../template/syntax'
import type { Source } from '../source'
import { codeAt, isSpace, lowerAscii } from './chars'
import { decode, Syntax } from './decode'
import { extendKey } from './name-key'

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

const SLASH = 47
const EQUALS = 61
const GREATER_THAN = 62

// What follows the name in nearly all tags, which a RegExp steps over in half the time of a loop.
// The count is bounded because each attribute takes room on the RegExp's stack.
const USUAL_REST = /(?:[ \n][\w:-]+="[^"]*"){0,32} ?\/?>/y

/** Reads tags as the standard's tokenizer does (13.2.5.8, and 13.2.5.32 to 13.2.5.40). */
export class TagReader {
  /** Of the last tag that was read. */
  nameEnd = 0
  nameKey = 0
  selfClosing = false
  /** `MASK` in a template, and else no character. */
  private readonly mask: number

  constructor(isTemplate: boolean) {
    this.mask = isTemplate ? MASK : -1
  }

  /**
   * Reads a start or end tag from its name on. Returns the offset after its `>`, or -1 if the text
   * ends first. The places of its attributes are added to `attributes`.
   */
  read(html: string, nameStart: number, attributes?: Attribute[]): number {
    const { length } = html
    let key = 0
    let code = 0
    let index = nameStart
    for (; index < length; index++) {
      code = codeAt(html, index)
      if (code <= GREATER_THAN && index > nameStart && this.endsName(code)) break
      key = extendKey(key, code)
    }
    this.nameKey = key
    this.nameEnd = index
    this.selfClosing = false
    if (index >= length) return -1
    if (code === GREATER_THAN) return index + 1
    USUAL_REST.lastIndex = index
    if (attributes || !USUAL_REST.test(html)) return this.readAttributes(html, index, attributes)
    const end = USUAL_REST.lastIndex
    this.selfClosing = codeAt(html, end - 2) === SLASH
    return end
  }

  private endsName(code: number): boolean {
    return code === GREATER_THAN || isSpace(code) || code === SLASH || code === this.mask
  }

  private readAttributes(html: string, index: number, attributes?: Attribute[]): number {
    const { length } = html
    const { mask } = this
    let slashEnd = -1
    while (index < length) {
      let code = codeAt(html, index)
      if (code === GREATER_THAN) {
        this.selfClosing = index === slashEnd
        return index + 1
      }
      const start = index++
      if (code === SLASH) slashEnd = index
      // Code parts attributes as a space does, unless it is the name before an `=`.
      if (code === SLASH || isSpace(code) || (code === mask && html[index] !== '=')) continue
      for (; index < length; index++) {
        code = codeAt(html, index)
        if (code > GREATER_THAN) continue
        if (code >= EQUALS || code === SLASH || code === mask || isSpace(code)) break
      }
      const nameEnd = index
      let valueStart = -1
      let valueEnd = -1
      let quote: Attribute['quote'] = ''
      const equals = skipSpace(html, index)
      if (equals < length && codeAt(html, equals) === EQUALS) {
        index = valueStart = skipSpace(html, equals + 1)
        code = index < length ? codeAt(html, index) : 0
        if (code === 34 || code === 39) {
          quote = code === 34 ? '"' : "'"
          valueEnd = html.indexOf(quote, ++valueStart)
          if (valueEnd < 0) return -1
          index = valueEnd + 1
        } else {
          index = valueEnd = unquotedEnd(html, index)
        }
      }
      attributes?.push({
        name: '',
        value: '',
        start,
        nameEnd,
        end: index,
        valueStart,
        valueEnd,
        quote,
      })
    }
    return -1
  }
}

function skipSpace(html: string, index: number): number {
  while (index < html.length && isSpace(codeAt(html, index))) index++
  return index
}

function unquotedEnd(html: string, index: number): number {
  for (; index < html.length; index++) {
    const code = codeAt(html, index)
    if (code === GREATER_THAN || isSpace(code)) break
  }
  return index
}

const READERS = [new TagReader(false), new TagReader(true)]

/** Reads the start tag at `start`. Loading skips attributes, since most are never asked for. */
export function readTag(source: Source, start: number): TagLayout {
  const { xml } = source
  const { html, masked, shift } = source.chunkAt(start)
  const reader = READERS[source.template ? 1 : 0]
  const attributes: Attribute[] = []
  const end = reader.read(masked, start - shift + 1, attributes)
  for (const attribute of attributes) {
    const name = html.slice(attribute.start, attribute.nameEnd)
    attribute.name = xml ? name : lowerAscii(name)
    attribute.start += shift
    attribute.nameEnd += shift
    attribute.end += shift
    if (attribute.valueStart < 0) continue
    const spelling = html.slice(attribute.valueStart, attribute.valueEnd)
    attribute.value = decode(spelling, Syntax.Attribute, xml)
    attribute.valueStart += shift
    attribute.valueEnd += shift
  }
  return { nameEnd: shift + reader.nameEnd, attributes, end: end < 0 ? end : shift + end }
}

/** The first of a repeated name counts. There is no prototype, so `__proto__` is a plain name. */
export function valuesOf({ attributes }: TagLayout): Record<string, string> {
  const values: Record<string, string> = Object.create(null)
  for (const { name, value } of attributes) values[name] ??= value
  return values
}
