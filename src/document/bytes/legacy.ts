// The one codec for all legacy encodings except ISO-2022-JP. `TextDecoder` and iconv-lite cannot take
// its place, because neither tells which bytes a character came from, and edits have to keep those.
import { fromCodeUnits, sequenceAt, type Codec, type Reader, type ByteSequence } from './codec'
import type { Index } from './indexes'
import type { Scheme } from './multi-byte'

const sequenceOf = (key: number): ByteSequence => (key > 0xff ? [key >> 8, key & 0xff] : [key])

/** Marks an entry that the fast tables lack. No index has U+FFFF, or a sequence that starts with FF. */
const SLOW_PATH = 0xffff

/** Makes the codec of an encoding whose characters are one byte, or a lead byte and what follows. */
export function legacyCodec(
  name: string,
  index: Index,
  scheme: Scheme,
  isInDeclaredSubset: Codec['isInDeclaredSubset'],
): Codec {
  const keyByChar = new Map<string, number>()
  const leads = new Set<number>()
  // Most characters are one code unit and round-trip. These two fast tables map them in both directions.
  const unitByKey = new Uint16Array(0x10000).fill(SLOW_PATH)
  const keyByUnit = new Uint16Array(0x10000).fill(SLOW_PATH)
  for (const [key, char] of index) {
    if (key > 0xff) leads.add(key >> 8)
    if (keyByChar.has(char) || scheme.isEncoded?.(key) === false) continue
    keyByChar.set(char, key)
    if (char.length > 1) continue
    keyByUnit[char.charCodeAt(0)] = key
    if (isInDeclaredSubset?.(sequenceOf(key)) !== false) unitByKey[key] = char.charCodeAt(0)
  }
  const isLead = scheme.isLead ?? ((byte: number): boolean => leads.has(byte))
  let maxBytesPerUnit = leads.size > 0 ? 2 : 1
  if (scheme.encodeLong) maxBytesPerUnit = 4

  function encodeChar(char: string): ByteSequence | undefined {
    const key = keyByChar.get(char)
    return key === undefined ? scheme.encodeLong?.(char) : sequenceOf(key)
  }

  /** Decodes a sequence that the fast table lacks. The character is empty if it is invalid. */
  function decodeSlowly(bytes: Uint8Array, offset: number): [char: string, length: number] {
    if (!isLead(bytes[offset])) return [index.get(bytes[offset]) ?? '', 1]
    if (offset + 1 === bytes.length) return ['', 2]
    const char = index.get((bytes[offset] << 8) | bytes[offset + 1])
    if (char) return [char, 2]
    // An ASCII byte after an invalid lead byte is decoded by itself, so that no `<` gets lost.
    return scheme.decodeLong?.(bytes, offset) ?? ['', bytes[offset + 1] < 0x80 ? 1 : 2]
  }

  const read: Reader = (bytes, isLast, sink) => {
    const units = new Uint16Array(bytes.length)
    let count = 0
    let offset = 0
    while (offset < bytes.length) {
      let unit = unitByKey[bytes[offset]]
      let length = 1
      if (unit === SLOW_PATH && bytes[offset] >= 0x80 && offset + 1 < bytes.length) {
        unit = unitByKey[(bytes[offset] << 8) | bytes[offset + 1]]
        length = 2
      }
      if (unit !== SLOW_PATH) {
        units[count++] = unit
        offset += length
        continue
      }
      const [char, size] = decodeSlowly(bytes, offset)
      if (offset + size > bytes.length && !isLast) break
      sink.text(fromCodeUnits(units.subarray(0, count)))
      sink.character(char, sequenceAt(bytes, offset, size))
      count = 0
      offset += size
    }
    sink.text(fromCodeUnits(units.subarray(0, count)))
    return Math.min(offset, bytes.length)
  }

  function encode(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length * maxBytesPerUnit)
    let count = 0
    for (let offset = 0; offset < text.length; offset++) {
      const key = keyByUnit[text.charCodeAt(offset)]
      if (key === SLOW_PATH) {
        const char = String.fromCodePoint(text.codePointAt(offset)!)
        for (const byte of encodeChar(char)!) bytes[count++] = byte
        offset += char.length - 1
      } else {
        if (key > 0xff) bytes[count++] = key >> 8
        bytes[count++] = key
      }
    }
    return bytes.slice(0, count)
  }

  return { name, reader: () => read, encodeChar, encode, isInDeclaredSubset }
}
