// Turns what a caller gives as a page, be it a string, bytes or nodes, into text or a tree.
import { Decoded } from '../document/bytes/decoded'
import { checkSize } from '../document/limits'
import { Page } from '../document/page'
import type { Settings } from './options'
import type { Nodes } from './validate/content'
import { argumentError, nodesOf } from './validate/values'

/**
 * A page: HTML as a string or as bytes, or a cheerio root, selection or node to edit in place.
 *
 * @example Fibrio(readFileSync('page.html')).replace('tea', 'coffee').bytes
 */
export type Input = string | Uint8Array | ArrayBuffer | Nodes | { root(): Nodes }

/** Gives a view of the bytes, or undefined if the value is not bytes. */
export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  }
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  return isBuffer ? new Uint8Array(input as ArrayBuffer) : undefined
}

/** Gives the same bytes as a Buffer, in a runtime that has Buffers. */
export function toOutput(bytes: Uint8Array): Buffer {
  return globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes
}

/** Decodes bytes. If they are markup, an encoding that they declare is obeyed. */
export function decodeBytes(
  bytes: Uint8Array,
  encoding: string | undefined,
  isMarkup: boolean,
  xml = false,
): Decoded {
  const syntax = xml ? 'xml' : 'html'
  return new Decoded(bytes, { encoding, markup: isMarkup ? syntax : undefined })
}

/**
 * Gives the text of a whole page, after checking its size. For bytes it also gives what is needed
 * to encode the result. It gives undefined if the input is neither a string nor bytes.
 */
export function readSource(
  input: unknown,
  { xml, limits }: Settings,
  encoding: string | undefined,
): { text: string; decoded?: Decoded } | undefined {
  const source = typeof input === 'string' ? input : bytesOf(input)
  if (source === undefined) return undefined
  checkSize(source, limits)
  if (typeof source === 'string') return { text: source }
  const decoded = decodeBytes(source, encoding, true, xml)
  return { text: decoded.text, decoded }
}

/** Gives the tree for a finder, which unlike a compiled function can also take nodes. */
export function loadPage(input: unknown, settings: Settings): { page: Page; decoded?: Decoded } {
  const { xml, limits, template, encoding } = settings
  const bytes = bytesOf(input)
  if (bytes) checkSize(bytes, limits)
  // A finder copies bytes, since it outlives this call and the caller may fill its buffer again.
  const source = readSource(bytes?.slice() ?? input, settings, encoding)
  if (source)
    return { page: Page.load(source.text, xml, limits, template), decoded: source.decoded }

  const nodes = nodesOf(input)
  if (!nodes) {
    const expected = 'a string of HTML, bytes, or a cheerio root, selection or node'
    throw argumentError('The input', expected, input)
  }
  if (template) {
    throw new TypeError(
      'template needs a string or bytes: a parsed tree has already misread its code',
    )
  }
  return { page: Page.adopt(nodes, xml) }
}

/** Tells whether a cheerio root or selection was loaded as XML. */
export function isXmlSelection(input: unknown): boolean {
  const { options, _options } = Object(input) as Record<string, { xmlMode?: boolean } | undefined>
  return (options ?? _options)?.xmlMode === true
}
