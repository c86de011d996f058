import { fromUnits, slice, type Codec, type Reader, type Spelling } from './codec'
import type { Index } from './indexes'
import type { Scheme } from './schemes'

const spellingOf = (key: number): Spelling => (key > 0xff ? [key >> 8, key & 0xff] : [key])

/** Stands in both tables for what needs a closer look. No index has U+FFFF, or a lead FF. */
const RARE = 0xffff

/** A codec for an encoding in which a character is one byte, or a lead and what follows it. */
export function legacyCodec(
  name: string,
  index: Index,
  scheme: Scheme,
  hasStrictly: Codec['hasStrictly'],
): Codec {
  const keys = new Map<string, number>()
  const leads = new Set<number>()
  // Most characters are one code unit with one spelling, and go through these two tables.
  const unitOf = new Uint16Array(0x10000).fill(RARE)
  const keyOf = new Uint16Array(0x10000).fill(RARE)
  for (const [key, char] of index) {
    if (key > 0xff) leads.add(key >> 8)
    if (keys.has(char) || scheme.isWritten?.(key) === false) continue
    keys.set(char, key)
    if (char.length > 1) continue
    keyOf[char.charCodeAt(0)] = key
    if (hasStrictly?.(spellingOf(key)) !== false) unitOf[key] = char.charCodeAt(0)
  }
  const isLead = scheme.isLead ?? ((byte: number): boolean => leads.has(byte))

  function spell(char: string): Spelling | undefined {
    const key = keys.get(char)
    return key === undefined ? scheme.spellLong?.(char) : spellingOf(key)
  }

  function readRare(bytes: Uint8Array, at: number): [char: string, length: number] {
    if (!isLead(bytes[at])) return [index.get(bytes[at]) ?? '', 1]
    if (at + 1 === bytes.length) return ['', 2]
    const char = index.get((bytes[at] << 8) | bytes[at + 1])
    if (char) return [char, 2]
    // An ASCII byte is never lost to the invalid lead before it.
    return scheme.readLong?.(bytes, at) ?? ['', bytes[at + 1] < 0x80 ? 1 : 2]
  }

  const read: Reader = (bytes, isLast, sink) => {
    const units = new Uint16Array(bytes.length)
    let count = 0
    let at = 0
    while (at < bytes.length) {
      let unit = unitOf[bytes[at]]
      let length = 1
      if (unit === RARE && bytes[at] >= 0x80 && at + 1 < bytes.length) {
        unit = unitOf[(bytes[at] << 8) | bytes[at + 1]]
        length = 2
      }
      if (unit !== RARE) {
        units[count++] = unit
        at += length
        continue
      }
      const [char, size] = readRare(bytes, at)
      if (at + size > bytes.length && !isLast) break
      sink.plain(fromUnits(units.subarray(0, count)))
      sink.spelled(char, slice(bytes, at, size))
      count = 0
      at += size
    }
    sink.plain(fromUnits(units.subarray(0, count)))
    return Math.min(at, bytes.length)
  }

  function write(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length * (scheme.spellLong ? 4 : leads.size > 0 ? 2 : 1))
    let count = 0
    for (let at = 0; at < text.length; at++) {
      const key = keyOf[text.charCodeAt(at)]
      if (key === RARE) {
        const char = String.fromCodePoint(text.codePointAt(at)!)
        for (const byte of spell(char)!) bytes[count++] = byte
        at += char.length - 1
      } else {
        if (key > 0xff) bytes[count++] = key >> 8
        bytes[count++] = key
      }
    }
    return bytes.slice(0, count)
  }

  return { name, reader: () => read, spell, write, hasStrictly }
}
