// Keeps new text from turning into template code. New text can form a delimiter by itself, as `{{`
// does, or with its neighbours, as a new `{` does after an old one. A character of the delimiter is
// then written as a character reference, which a browser decodes and a template engine does not.
// The serializer calls this file for the text and the attribute values of a page with template code.
import type { Text } from 'domhandler'
import { FibrioError } from '../errors'
import type { Source } from '../source'
import { Syntax } from '../syntax/decode'
import { SourceElement } from '../tree/element'
import { isTemplateCode, type SourceText } from '../tree/text'
import { escapeValue, NEEDS_QUOTES } from '../write/escape'
import { mask, splitAtCode, type TemplateSyntax } from './syntax'

/** Some of the raw text of adjacent text nodes, or of an attribute value, and where it came from. */
export interface Segment {
  readonly raw: string
  /** A segment is template code, text from the page's source, or text that an edit has added. */
  readonly kind: 'code' | 'old' | 'new'
  /** Whether this segment directly followed the one before it in the source too. */
  readonly continues?: boolean
}

const OPENS_FRONT_MATTER = /^(\ufeff?)(?:---|\+\+\+)/
/** Escaping one of these characters could break a word, a character reference or a surrogate pair. */
const NEVER_ESCAPED = /[\w\s&;\ud800-\udfff]/
const REFERENCE_OR_PUNCTUATION = /&#?\w+;|[^\w\s]/gu

/**
 * Serializes adjacent text nodes, and gives one string for each part between two seams.
 * `escapeIfNew` gives the escaped text of a node, or undefined if the node's raw text can be used.
 */
export function serializeTextInTemplate(
  nodes: readonly Text[],
  page: Source,
  syntax: Syntax,
  escapeIfNew: (node: Text) => string | undefined,
): string[] {
  const segments: Segment[] = []
  let previous: SourceText | undefined
  for (const node of nodes) {
    const escaped = escapeIfNew(node)
    if (escaped === undefined) {
      for (const segment of segmentsOf(node as SourceText, page, previous)) segments.push(segment)
      previous = node as SourceText
    } else {
      segments.push({ raw: escaped, kind: 'new' })
      previous = undefined
    }
  }
  const startsPage = !nodes[0]?.prev && SourceElement.isRoot(nodes[0]?.parent)
  const texts = escapeDelimiters(segments, page.template!, startsPage)
  const isLiteral = syntax === Syntax.Raw || syntax === Syntax.Cdata
  if (isLiteral && texts.some((text, index) => text !== segments[index].raw)) {
    throw new FibrioError(
      'RAW_TEXT',
      'The edit would spell a delimiter of template code where text cannot be escaped',
    )
  }
  const joined: string[] = []
  texts.forEach((text, index) => {
    if (segments[index].continues) joined[joined.length - 1] += text
    else joined.push(text)
  })
  return joined
}

/**
 * Escapes an attribute value. Only the code that the attribute had in the source, `loadedRaw`, stays
 * code. Any other delimiter in the value is escaped.
 */
export function escapeValueInTemplate(
  value: string,
  quote: string,
  template: TemplateSyntax,
  loadedRaw: string,
): string {
  const segments: Segment[] = []
  let done = 0
  for (const [start, end] of template.find(loadedRaw)) {
    const code = loadedRaw.slice(start, end)
    const codeStart = value.indexOf(code, done)
    if (codeStart < 0) continue
    segments.push({ raw: escapeValue(value.slice(done, codeStart), quote), kind: 'new' })
    segments.push({ raw: code, kind: 'code' })
    done = codeStart + code.length
  }
  segments.push({ raw: escapeValue(value.slice(done), quote), kind: 'new' })
  return escapeDelimiters(segments, template, false).join('')
}

/**
 * Puts quotes around a value that cannot stand without them. Spaces and quotes inside template code
 * do not count and are not escaped, so `{{ a "b" }}` stays as it is.
 */
export function quoteInTemplate(raw: string, template: TemplateSyntax): string {
  const masked = mask(raw, template.find(raw))
  // A final `%` or `?` would form a closing delimiter with the tag's `>`.
  if (!NEEDS_QUOTES.test(masked) && !/[%?]$/.test(masked)) return raw
  const escaped = raw.replace(/"/g, (quote, offset: number) =>
    masked[offset] === quote ? '&quot;' : quote,
  )
  return `"${escaped}"`
}

/**
 * Divides a node's raw text into code and text. A node that is not from the page is from a stencil.
 * A stencil's author may write code, but it counts only if it lies whole in one node. Code with a
 * token in it, such as `{{ $& }}`, would make the template engine run text from the page.
 */
export function segmentsOf(node: SourceText, page: Source, previous?: SourceText): Segment[] {
  const { raw, source, start } = node
  const continues = previous?.source === source && previous.start >= 0 && previous.end === start
  if (isTemplateCode(node)) return [{ raw, kind: 'code', continues }]
  const isFromPage = source === page
  const textKind = isFromPage ? 'old' : 'new'
  const shift = isFromPage ? start : 0
  const code = isFromPage ? page.codeIn(start, node.end) : page.template!.find(raw)
  return splitAtCode(shift, shift + raw.length, code).map(([from, to, isCode], index) => ({
    raw: raw.slice(from - shift, to - shift),
    kind: isCode ? 'code' : textKind,
    continues: index > 0 || continues,
  }))
}

/** Gives the raw text of each segment, with every delimiter escaped that the source did not have. */
function escapeDelimiters(
  segments: readonly Segment[],
  template: TemplateSyntax,
  startsPage: boolean,
): string[] {
  const texts = segments.map((segment) => segment.raw)
  const isUnedited = segments.every(
    ({ kind, continues }, index) => kind !== 'new' && (continues || index === 0),
  )
  if (isUnedited) return texts
  const offsets = offsetsToEscape(segments, texts.join(''), template, startsPage)
  if (offsets.size === 0) return texts
  let segmentEnd = 0
  return segments.map(({ raw }) => {
    const segmentStart = segmentEnd
    segmentEnd += raw.length
    return raw.replace(REFERENCE_OR_PUNCTUATION, (char: string, offset: number) => {
      const isReference = char.length > 2
      if (isReference) return char
      return offsets.has(segmentStart + offset) ? `&#${char.codePointAt(0)};` : char
    })
  })
}

/**
 * Finds the characters that have to be escaped in `text`, which is the segments joined. These are
 * the new characters of each new delimiter, or its first one if a deletion has brought it together.
 */
function offsetsToEscape(
  segments: readonly Segment[],
  text: string,
  template: TemplateSyntax,
  startsPage: boolean,
): Set<number> {
  /** For each character, the index of its segment. */
  const segmentAt = new Uint32Array(text.length)
  /** For each segment, how many seams lie before it. */
  const seamCounts: number[] = []
  let segmentStart = 0
  segments.forEach(({ raw, continues }, index) => {
    segmentAt.fill(index, segmentStart, segmentStart + raw.length)
    segmentStart += raw.length
    seamCounts.push((seamCounts.at(-1) ?? 0) + (continues ? 0 : 1))
  })
  const kindAt = (offset: number): Segment['kind'] => segments[segmentAt[offset]].kind

  const delimiters = template.possibleDelimitersIn(text)
  const frontMatter = startsPage && template.hasCommon ? OPENS_FRONT_MATTER.exec(text) : null
  if (frontMatter) delimiters.push([frontMatter[1].length, frontMatter[0].length])

  const offsets = new Set<number>()
  for (const [start, end] of delimiters) {
    const crossesSeam = seamCounts[segmentAt[start]] !== seamCounts[segmentAt[end - 1]]
    if (!crossesSeam && kindAt(start) !== 'new') continue
    // Code whose opener is escaped is text, so the punctuation inside it can stay.
    if (end - start > 2 && offsets.has(start)) continue
    const escapable: number[] = []
    for (let offset = start; offset < end; offset++) {
      if (kindAt(offset) !== 'code' && !NEVER_ESCAPED.test(text[offset])) escapable.push(offset)
    }
    const added = escapable.filter((offset) => kindAt(offset) === 'new')
    for (const offset of added.length > 0 ? added : escapable.slice(0, 1)) offsets.add(offset)
  }
  return offsets
}
