// Reads the name and the attributes of a tag. The tokenizer only looks for the end of each tag. An
// element's attributes are read later, when something first asks for them.
import { Bytes, checkRoom } from '../budget'
import { MASK } from '../template/syntax'
import type { Source } from '../source'
import { codeAt, isSpace, lowerAscii } from './chars'
import { decode, Syntax } from './decode'
import { extendKey } from './name-key'

/** An attribute of a start tag, with the offsets of its parts in the source. */
export interface Attribute {
  name: string
  value: string
  /** `start` to `end` covers the whole attribute, with its name and quotes. */
  start: number
  nameEnd: number
  end: number
  /** `valueStart` to `valueEnd` covers the value without its quotes. Both are -1 without an `=`. */
  valueStart: number
  valueEnd: number
  quote: '"' | "'" | ''
}

/** Where the parts of a start tag are in the source. */
export interface TagLayout {
  nameEnd: number
  /** The attributes in source order, including those that repeat a name. */
  attributes: Attribute[]
  /** The offset just after the `>`, or -1 if the source ends first. */
  end: number
}

const QUOTATION_MARK = 34
const APOSTROPHE = 39
const SLASH = 47
const EQUALS = 61
const GREATER_THAN = 62

// This matches what follows the name in nearly all tags, in half the time that a loop takes. The
// number of attributes is bounded because each takes room on the RegExp's stack.
const USUAL_ATTRIBUTES = /(?:[ \n][\w:-]+="[^"]*"){0,32} ?\/?>/y

/** Reads tags as the standard's tokenizer does (13.2.5.8, and 13.2.5.32 to 13.2.5.40). */
export class TagReader {
  /** These three fields describe the last tag that was read. */
  nameEnd = 0
  nameKey = 0
  selfClosing = false
  /** The character that masks template code, or -1 if the source is not read as a template. */
  private readonly mask: number

  constructor(isTemplate: boolean) {
    this.mask = isTemplate ? MASK : -1
  }

  /**
   * Reads a start or end tag from its name on. Returns the offset after its `>`, or -1 if the text
   * ends first. If `attributes` is given, it gets an entry with the offsets of each attribute.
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
    USUAL_ATTRIBUTES.lastIndex = index
    if (attributes || !USUAL_ATTRIBUTES.test(html))
      return this.readAttributes(html, index, attributes)
    const end = USUAL_ATTRIBUTES.lastIndex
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
      // Template code separates attributes as a space does, unless it is a name before an `=`.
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
        if (code === QUOTATION_MARK || code === APOSTROPHE) {
          quote = code === QUOTATION_MARK ? '"' : "'"
          valueEnd = html.indexOf(quote, ++valueStart)
          if (valueEnd < 0) return -1
          index = valueEnd + 1
        } else {
          index = valueEnd = unquotedEnd(html, index)
        }
      }
      if (!attributes) continue
      checkRoom(2 * attributes.length * Bytes.Node)
      attributes.push({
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

const LONG_SOURCE = 2 ** 16
const READERS = [new TagReader(false), new TagReader(true)]

/** Reads the start tag at `start`, with the names and the decoded values of its attributes. */
export function readTag(source: Source, start: number): TagLayout {
  const { xml } = source
  const { html, masked, shift } = source.chunkAt(start)
  const reader = READERS[source.template ? 1 : 0]
  const attributes: Attribute[] = []
  const end = reader.read(masked, start - shift + 1, attributes)
  // Only a long source is charged. A stencil's source is short, and is read again for every copy.
  if (source.length > LONG_SOURCE) source.budget.keep((1 + attributes.length) * Bytes.Node)
  for (const attribute of attributes) {
    const name = html.slice(attribute.start, attribute.nameEnd)
    attribute.name = xml ? name : lowerAscii(name)
    attribute.start += shift
    attribute.nameEnd += shift
    attribute.end += shift
    if (attribute.valueStart < 0) continue
    const raw = html.slice(attribute.valueStart, attribute.valueEnd)
    attribute.value = decode(raw, Syntax.Attribute, xml)
    attribute.valueStart += shift
    attribute.valueEnd += shift
  }
  return { nameEnd: shift + reader.nameEnd, attributes, end: end < 0 ? end : shift + end }
}

/**
 * Gives the attribute values by name. If a name is repeated, its first value counts. The object has
 * no prototype, so `__proto__` is a name like any other.
 */
export function valuesOf({ attributes }: TagLayout): Record<string, string> {
  const values: Record<string, string> = Object.create(null)
  for (const { name, value } of attributes) values[name] ??= value
  return values
}
