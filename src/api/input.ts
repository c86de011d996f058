import { Decoded } from '../document/bytes/decoded'
import { checkSize } from '../document/limits'
import { Page } from '../document/page'
import { nodesOf, argumentError } from './validate/values'
import type { Nodes } from './validate/content'
import type { Settings } from './options'

/** HTML as a string or as bytes, or nodes to edit in place: a cheerio root, selection or node. */
export type Input = string | Uint8Array | ArrayBuffer | Nodes | { root(): Nodes }

export interface Loaded {
  page: Page
  /** Set if the input was bytes. */
  decoded?: Decoded
}

export function bytesOf(input: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(input))
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
  const isBuffer = Object.prototype.toString.call(input) === '[object ArrayBuffer]'
  return isBuffer ? new Uint8Array(input as ArrayBuffer) : undefined
}

/** The same bytes as callers get them: a Buffer, in a runtime that has those. */
export function toOutput(bytes: Uint8Array): Buffer {
  return globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length) ?? bytes
}

/** Reads bytes. */
export function decodeBytes(
  bytes: Uint8Array,
  encoding: string | undefined,
  isMarkup: boolean,
  xml = false,
): Decoded {
  return new Decoded(bytes, { encoding, markup: isMarkup ? (xml ? 'xml' : 'html') : undefined })
}

/** Undefined if the input is neither a string nor bytes. */
function loadSource(
  input: unknown,
  { xml, limits, encoding, template }: Settings,
): Loaded | undefined {
  if (typeof input === 'string') return { page: Page.load(input, xml, limits, template) }
  const bytes = bytesOf(input)
  if (!bytes) return undefined
  checkSize(bytes, limits)
  const decoded = decodeBytes(bytes, encoding, true, xml)
  return { page: Page.load(decoded.text, xml, limits, template), decoded }
}

export function loadInput(input: unknown, settings: Settings): Loaded {
  const bytes = bytesOf(input)
  if (bytes) checkSize(bytes, settings.limits)
  // A finder outlives the call, and the caller may fill its buffer again.
  const loaded = loadSource(bytes ? bytes.slice() : input, settings)
  if (loaded) return loaded
  const nodes = nodesOf(input)
  if (nodes && settings.template) {
    throw new TypeError(
      'template needs a string or bytes: a parsed tree has already misread its code',
    )
  }
  if (nodes) return { page: Page.adopt(nodes, settings.xml) }
  throw argumentError(
    'The input',
    'a string of HTML, bytes, or a cheerio root, selection or node',
    input,
  )
}

/** Whether a cheerio root or selection was loaded as XML. */
export function isXmlSelection(input: unknown): boolean {
  const { options, _options } = Object(input) as Record<string, { xmlMode?: boolean } | undefined>
  return (options ?? _options)?.xmlMode === true
}
