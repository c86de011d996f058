import { fromUnits, slice, type Codec, type Reader } from './codec'

const strict = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
const encoder = new TextEncoder()

/** Undefined if the bytes are not valid UTF-8. */
export function validUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strict.decode(bytes)
  } catch (error) {
    // Anything else, such as a string that is too long, says nothing about the bytes.
    if ((error as Error).name === 'TypeError') return undefined
    throw error
  }
}

const lengthFrom = (lead: number): number =>
  lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4

/** How many bytes from `at` are a character or the start of one (Encoding standard, 8.1.1). */
function prefixAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at]
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  let length = 1
  while (length < lengthFrom(lead) && bytes[at + length] >= low && bytes[at + length] <= high) {
    length++
    low = 0x80
    high = 0xbf
  }
  return length
}

/** The bytes without a last character that the next chunk may complete. */
export function wholeUtf8(bytes: Uint8Array): Uint8Array {
  for (let at = Math.max(0, bytes.length - 3); at < bytes.length; at++) {
    const left = bytes.length - at
    if (left < lengthFrom(bytes[at]) && prefixAt(bytes, at) === left) return bytes.subarray(0, at)
  }
  return bytes
}

const readUtf8: Reader = (chunk, isLast, sink) => {
  const bytes = isLast ? chunk : wholeUtf8(chunk)
  const text = validUtf8(bytes)
  if (text !== undefined) {
    sink.plain(text)
    return bytes.length
  }
  let from = 0
  for (let at = 0, length; at < bytes.length; at += length) {
    length = 1
    if (bytes[at] < 0x80) continue
    length = prefixAt(bytes, at)
    if (length > 1 && length === lengthFrom(bytes[at])) continue
    if (from < at) sink.plain(strict.decode(bytes.subarray(from, at)))
    sink.spelled('', slice(bytes, at, length))
    from = at + length
  }
  sink.plain(strict.decode(bytes.subarray(from)))
  return bytes.length
}

export const UTF_8: Codec = {
  name: 'utf-8',
  reader: () => readUtf8,
  write: (text) => encoder.encode(text),
}

/** `low` is the place of the low byte in each pair. */
function utf16(name: string, low: 0 | 1): Codec {
  const read: Reader = (bytes, isLast, sink) => {
    const units = new Uint16Array(bytes.length >> 1)
    for (let at = 0; at < units.length; at++) {
      units[at] = bytes[2 * at + low] | (bytes[2 * at + 1 - low] << 8)
    }
    const end = units.length - (units[units.length - 1] >> 10 === 0xd800 >> 10 ? 1 : 0)
    const text = fromUnits(units.subarray(0, end))
    let from = 0
    for (const { index } of text.matchAll(/\p{Surrogate}/gu)) {
      sink.plain(text.slice(from, index))
      sink.spelled('', slice(bytes, 2 * index, 2))
      from = index + 1
    }
    sink.plain(text.slice(from))
    if (!isLast || 2 * end === bytes.length) return 2 * end
    sink.spelled('', slice(bytes, 2 * end, 3))
    return bytes.length
  }
  function write(text: string): Uint8Array {
    const bytes = new Uint8Array(2 * text.length)
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at)
      bytes[2 * at + low] = unit
      bytes[2 * at + 1 - low] = unit >> 8
    }
    return bytes
  }
  return { name, reader: () => read, write }
}

export const UTF_16LE: Codec = utf16('utf-16le', 0)
export const UTF_16BE: Codec = utf16('utf-16be', 1)
