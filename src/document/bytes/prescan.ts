// Finds the encoding that a page declares in a `meta` element or an XML declaration, as a browser
// does (HTML standard, 13.2.3.2). This runs on bytes, before the page can be decoded and parsed.
import { webEncodingOf } from './labels'

/** A browser searches this many bytes for a declaration before it starts to parse. */
const PRESCAN_LENGTH = 1024
/** A browser also obeys a declaration that its parser meets later in the head, up to this offset. */
const HEAD_SCAN_LENGTH = 32768

const RAW_TEXT = /^(?:script|style|title|textarea|xmp|iframe|noembed|noframes)$/
/** Matches a comment, a doctype or the like, or the start of a tag, whose name it captures. */
const MARKUP = /<(?:!(?=--)[^]*?(?:-->|$)|(\/?[a-z][^\t\n\f\r />]*)|[!/?][^>]*)/gi
/** Captures an attribute's name, and its value in double quotes, in single quotes or in none. */
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:([^>][^\t\n\f\r />=]*)[\t\n\f\r ]*(?:=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y
const CHARSET_IN_CONTENT =
  /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r ;]*))/i
const XML_DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*(?:"([^">]*)"|'([^'>]*)')/

/** A declaration is ASCII, and this decoder keeps every ASCII byte whatever the other bytes are. */
const lenientDecoder = new TextDecoder()

/** Gives a declared label's encoding. A page whose declaration is ASCII cannot be in UTF-16. */
function encodingOf(label: string | undefined): string | undefined {
  const encoding = webEncodingOf(label ?? '')
  if (encoding?.startsWith('utf-16')) return 'utf-8'
  return encoding === 'x-user-defined' ? 'windows-1252' : encoding
}

function encodingOfMeta(attributes: Map<string, string>): string | undefined {
  if (attributes.has('charset')) return encodingOf(attributes.get('charset'))
  if (attributes.get('http-equiv')?.toLowerCase() !== 'content-type') return undefined
  const found = CHARSET_IN_CONTENT.exec(attributes.get('content') ?? '')
  return encodingOf(found?.slice(1).join(''))
}

/** Reads a tag's attributes from `start`. `end` is the offset of the tag's `>`, or the text's end. */
function readAttributes(
  html: string,
  start: number,
): { attributes: Map<string, string>; end: number } {
  const attributes = new Map<string, string>()
  ATTRIBUTE.lastIndex = start
  for (let found = ATTRIBUTE.exec(html)!; found[1]; found = ATTRIBUTE.exec(html)!) {
    const name = found[1].toLowerCase()
    if (!attributes.has(name)) attributes.set(name, found[2] ?? found[3] ?? found[4] ?? '')
  }
  return { attributes, end: ATTRIBUTE.lastIndex }
}

interface ScanResult {
  encoding?: string
  /** Whether the scan has stopped at `<body>`. */
  hasBody?: boolean
}

/**
 * Finds the first `meta` that declares an encoding. The standard's prescan also finds one inside a
 * `script` or a `title`. With `skipsRawText` this does not, like a browser's parser.
 */
function scan(html: string, skipsRawText: boolean, stopsAtBody: boolean): ScanResult {
  MARKUP.lastIndex = 0
  for (let found = MARKUP.exec(html); found; found = MARKUP.exec(html)) {
    const name = found[1]?.toLowerCase()
    if (!name) continue
    const { attributes, end } = readAttributes(html, MARKUP.lastIndex)
    // A tag that is cut off may have an incomplete label in it.
    if (end === html.length) break
    MARKUP.lastIndex = end
    const encoding = name === 'meta' ? encodingOfMeta(attributes) : undefined
    if (encoding) return { encoding }
    if (stopsAtBody && name === 'body') return { hasBody: true }
    if (skipsRawText && RAW_TEXT.test(name)) {
      const length = html.slice(MARKUP.lastIndex).search(RegExp(`</${name}[\\t\\n\\f\\r />]`, 'i'))
      if (length < 0) break
      MARKUP.lastIndex += length
    }
  }
  return {}
}

/**
 * Gives the encoding that a page declares. The result is null if it declares none, and undefined if
 * more bytes are needed to tell.
 */
export function declaredEncoding(
  bytes: Uint8Array,
  xml: boolean,
  isLast: boolean,
): string | null | undefined {
  const start = lenientDecoder.decode(bytes.subarray(0, PRESCAN_LENGTH))
  const hasStart = isLast || bytes.length >= PRESCAN_LENGTH
  const xmlEncoding = encodingOf(XML_DECLARATION.exec(start)?.slice(1).join(''))
  if (xml) {
    // An XML declaration comes first in its document, so it is over by the first `>`.
    const isDecided = hasStart || start.includes('>')
    return xmlEncoding ?? (isDecided ? null : undefined)
  }
  const early = scan(start, true, false).encoding
  if (early || !hasStart) return early
  const head = lenientDecoder.decode(bytes.subarray(0, HEAD_SCAN_LENGTH))
  const hasHead = isLast || bytes.length >= HEAD_SCAN_LENGTH
  const late = hasHead && !/charset/i.test(head) ? {} : scan(head, true, true)
  if (late.encoding || !(hasHead || late.hasBody)) return late.encoding
  // The head has no real `meta`, so one in raw text counts, and after that an XML declaration.
  return scan(start, false, false).encoding ?? xmlEncoding ?? null
}
