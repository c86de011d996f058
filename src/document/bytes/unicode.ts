// The codecs of UTF-8 and UTF-16.
import { fromCodeUnits, sequenceAt, type Codec, type Reader } from './codec'

const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
const encoder = new TextEncoder()

/** Decodes UTF-8, or gives undefined if the bytes are not valid. */
export function decodeValidUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes)
  } catch (error) {
    // Invalid bytes cause a TypeError. Other errors, such as for a string too long, are real ones.
    if ((error as Error).name === 'TypeError') return undefined
    throw error
  }
}

/** Gives the length of the UTF-8 sequence that a byte starts, or 1 if it cannot start a longer one. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2 || lead > 0xf4) return 1
  if (lead < 0xe0) return 2
  return lead < 0xf0 ? 3 : 4
}

/** Counts the bytes from `offset` that are a character or the start of one (Encoding standard, 8.1.1). */
function validPrefixLength(bytes: Uint8Array, offset: number): number {
  const lead = bytes[offset]
  // The bounds of the second byte rule out overlong forms, surrogates and values above U+10FFFF.
  let low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80
  let high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf
  let length = 1
  while (
    length < sequenceLength(lead) &&
    bytes[offset + length] >= low &&
    bytes[offset + length] <= high
  ) {
    length++
    low = 0x80
    high = 0xbf
  }
  return length
}

/** Leaves off an incomplete last character, which the next chunk may complete. */
export function withoutPartialUtf8(bytes: Uint8Array): Uint8Array {
  for (let offset = Math.max(0, bytes.length - 3); offset < bytes.length; offset++) {
    const remaining = bytes.length - offset
    if (remaining < sequenceLength(bytes[offset]) && validPrefixLength(bytes, offset) === remaining)
      return bytes.subarray(0, offset)
  }
  return bytes
}

const readUtf8: Reader = (chunk, isLast, sink) => {
  const bytes = isLast ? chunk : withoutPartialUtf8(chunk)
  const text = decodeValidUtf8(bytes)
  if (text !== undefined) {
    sink.text(text)
    return bytes.length
  }
  // Some bytes are invalid. Each invalid sequence is found, and the text between them is decoded.
  let from = 0
  for (let offset = 0, length; offset < bytes.length; offset += length) {
    length = 1
    if (bytes[offset] < 0x80) continue
    length = validPrefixLength(bytes, offset)
    if (length > 1 && length === sequenceLength(bytes[offset])) continue
    if (from < offset) sink.text(strictDecoder.decode(bytes.subarray(from, offset)))
    sink.character('', sequenceAt(bytes, offset, length))
    from = offset + length
  }
  sink.text(strictDecoder.decode(bytes.subarray(from)))
  return bytes.length
}

export const UTF_8: Codec = {
  name: 'utf-8',
  reader: () => readUtf8,
  encode: (text) => encoder.encode(text),
}

/** Makes a codec for UTF-16. `low` is the index of the low byte in each pair of bytes. */
function utf16(name: string, low: 0 | 1): Codec {
  const read: Reader = (bytes, isLast, sink) => {
    const units = new Uint16Array(bytes.length >> 1)
    for (let offset = 0; offset < units.length; offset++) {
      units[offset] = bytes[2 * offset + low] | (bytes[2 * offset + 1 - low] << 8)
    }
    // A high surrogate offset the end has to wait for its other half.
    const lastUnit = units[units.length - 1]
    const end = lastUnit >= 0xd800 && lastUnit <= 0xdbff ? units.length - 1 : units.length
    const text = fromCodeUnits(units.subarray(0, end))
    let from = 0
    for (const { index } of text.matchAll(/\p{Surrogate}/gu)) {
      sink.text(text.slice(from, index))
      sink.character('', sequenceAt(bytes, 2 * index, 2))
      from = index + 1
    }
    sink.text(text.slice(from))
    if (!isLast || 2 * end === bytes.length) return 2 * end
    // The input ends in the middle of a character.
    sink.character('', sequenceAt(bytes, 2 * end, 3))
    return bytes.length
  }
  function encode(text: string): Uint8Array {
    const bytes = new Uint8Array(2 * text.length)
    for (let offset = 0; offset < text.length; offset++) {
      const unit = text.charCodeAt(offset)
      bytes[2 * offset + low] = unit
      bytes[2 * offset + 1 - low] = unit >> 8
    }
    return bytes
  }
  return { name, reader: () => read, encode }
}

export const UTF_16LE: Codec = utf16('utf-16le', 0)
export const UTF_16BE: Codec = utf16('utf-16be', 1)
