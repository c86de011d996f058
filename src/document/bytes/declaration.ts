// Finds the encoding that markup declares (HTML standard, 13.2.3.2).
import { webEncodingOf } from './labels'

/** A browser looks this far for a declaration before it starts to parse. */
const PRESCAN = 1024
/** It also obeys one that it meets later in the head. */
const LATE_SCAN = 32768

const RAW_TEXT = /^(?:script|style|title|textarea|xmp|iframe|noembed|noframes)$/
const MARKUP = /<(?:!(?=--)[^]*?(?:-->|$)|(\/?[a-z][^\t\n\f\r />]*)|[!/?][^>]*)/gi
const ATTRIBUTE =
  /[\t\n\f\r /]*(?:([^>][^\t\n\f\r />=]*)[\t\n\f\r ]*(?:=[\t\n\f\r ]*(?:"([^"]*)"?|'([^']*)'?|([^\t\n\f\r >]*)))?)?/y
const IN_CONTENT = /charset[\t\n\f\r ]*=[\t\n\f\r ]*(?:"([^"]*)"|'([^']*)'|([^\t\n\f\r ;]*))/i
const IN_XML = /^\s*<\?xml\s[^>]*?encoding\s*=\s*(?:"([^">]*)"|'([^'>]*)')/

/** It keeps each ASCII byte, and no other matters here. */
const lenient = new TextDecoder()

/** The declaration was read as ASCII, so the page cannot be in UTF-16. */
function encodingOf(label: string | undefined): string | undefined {
  const encoding = webEncodingOf(label ?? '')
  if (encoding?.startsWith('utf-16')) return 'utf-8'
  return encoding === 'x-user-defined' ? 'windows-1252' : encoding
}

function inMeta(attributes: Map<string, string>): string | undefined {
  if (attributes.has('charset')) return encodingOf(attributes.get('charset'))
  if (attributes.get('http-equiv')?.toLowerCase() !== 'content-type') return undefined
  const found = IN_CONTENT.exec(attributes.get('content') ?? '')
  return encodingOf(found?.slice(1).join(''))
}

interface Scanned {
  encoding?: string
  hasBody?: boolean
}

/** The prescan takes no notice of which element it is in. The parser does, and stops at the body. */
function scan(html: string, asParser: boolean, stopsAtBody: boolean): Scanned {
  MARKUP.lastIndex = 0
  for (let found; (found = MARKUP.exec(html));) {
    const name = found[1]?.toLowerCase()
    if (!name) continue
    const attributes = new Map<string, string>()
    ATTRIBUTE.lastIndex = MARKUP.lastIndex
    for (let one; (one = ATTRIBUTE.exec(html)!)[1];) {
      const key = one[1].toLowerCase()
      if (!attributes.has(key)) attributes.set(key, one[2] ?? one[3] ?? one[4] ?? '')
    }
    if (ATTRIBUTE.lastIndex === html.length) break
    MARKUP.lastIndex = ATTRIBUTE.lastIndex
    const encoding = name === 'meta' ? inMeta(attributes) : undefined
    if (encoding) return { encoding }
    if (stopsAtBody && name === 'body') return { hasBody: true }
    if (asParser && RAW_TEXT.test(name)) {
      const length = html.slice(MARKUP.lastIndex).search(RegExp(`</${name}[\\t\\n\\f\\r />]`, 'i'))
      if (length < 0) break
      MARKUP.lastIndex += length
    }
  }
  return {}
}

/** Null if the markup declares none, and undefined if more bytes are needed to tell. */
export function declaredIn(
  bytes: Uint8Array,
  xml: boolean,
  isLast: boolean,
): string | null | undefined {
  const start = lenient.decode(bytes.subarray(0, PRESCAN))
  const hasStart = isLast || bytes.length >= PRESCAN
  const inXml = encodingOf(IN_XML.exec(start)?.slice(1).join(''))
  if (xml) return inXml ?? (hasStart || start.includes('>') ? null : undefined)
  const early = scan(start, true, false).encoding
  if (early || !hasStart) return early
  const head = lenient.decode(bytes.subarray(0, LATE_SCAN))
  const hasHead = isLast || bytes.length >= LATE_SCAN
  const late = hasHead && !/charset/i.test(head) ? {} : scan(head, true, true)
  if (late.encoding || !(hasHead || late.hasBody)) return late.encoding
  return scan(start, false, false).encoding ?? inXml ?? null
}
