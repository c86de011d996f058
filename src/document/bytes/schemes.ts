// What sets the multi-byte encodings apart (Encoding standard, sections 10 to 13).
import { slice, type Spelling } from './codec'
import { tables } from './tables'

export interface Scheme {
  /** Whether the byte starts a longer sequence. By default, if the index has one that it starts. */
  isLead?(byte: number): boolean
  /**
   * Reads a sequence of more than two bytes, if one starts here. The character is empty if it is
   * invalid, and the length goes past the end if more bytes are needed to tell.
   */
  readLong?(bytes: Uint8Array, at: number): [char: string, length: number] | undefined
  spellLong?(char: string): Spelling | undefined
  /** Whether a sequence of the index is ever written. Of those for one character, the first is. */
  isWritten?(key: number): boolean
}

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high
const isHigh = (byte: number): boolean => within(byte, 0x81, 0xfe)
const isDigit = (byte: number): boolean => within(byte, 0x30, 0x39)
const isEuc = (byte: number): boolean => within(byte, 0xa1, 0xfe)

function readFourBytes(bytes: Uint8Array, at: number): [string, number] | undefined {
  if (!isDigit(bytes[at + 1])) return undefined
  const [a, b, c, d] = slice(bytes, at, 4)
  if (c === undefined || (d === undefined && isHigh(c))) return ['', 4]
  if (!isHigh(c) || !isDigit(d)) return ['', 1]
  const pointer = (a - 0x81) * 12600 + (b - 0x30) * 1260 + (c - 0x81) * 10 + d - 0x30
  if (pointer <= 39419) return [tables().decode([a, b, c, d], 'gb18030'), 4]
  const isAstral = within(pointer, 189000, 1237575)
  return [isAstral ? String.fromCodePoint(pointer - 189000 + 0x10000) : '', 4]
}

/** Big5 has each of these six characters twice, and writes the later. */
const EARLIER_BIG5 = [0xa2a4, 0xa2a5, 0xa2a6, 0xa2a7, 0xa2cc, 0xa2ce]

export const SCHEMES: Readonly<Record<string, Scheme | undefined>> = {
  gbk: { isLead: isHigh, readLong: readFourBytes },
  gb18030: {
    isLead: isHigh,
    readLong: readFourBytes,
    spellLong(char) {
      const spelling = tables().encode(char, 'gb18030')
      return readFourBytes(Uint8Array.from(spelling), 0)?.[0] === char ? spelling : undefined
    },
    isWritten: (key) => key !== 0x80,
  },
  big5: {
    isLead: isHigh,
    isWritten: (key) => key < 0x80 || (key >= 0xa100 && !EARLIER_BIG5.includes(key)),
  },
  'euc-kr': { isLead: isHigh },
  'euc-jp': {
    isLead: (byte) => isEuc(byte) || byte === 0x8e || byte === 0x8f,
    readLong(bytes, at) {
      if (bytes[at] !== 0x8f || !isEuc(bytes[at + 1])) return undefined
      if (bytes[at + 2] < 0x80) return ['', 2]
      const char = tables().decode(slice(bytes, at, 3), 'euc-jp')
      return [char.includes('\ufffd') ? '' : char, 3]
    },
  },
  shift_jis: {
    isLead: (byte) => within(byte, 0x81, 0x9f) || within(byte, 0xe0, 0xfc),
    isWritten: (key) => !within(key >> 8, 0xed, 0xf9),
  },
  // Not of the web: UTF-8, but with each half of a surrogate pair written as a character.
  'cesu-8': {
    isLead: (byte) => within(byte, 0xc2, 0xef),
    readLong(bytes, at) {
      const length = bytes[at] < 0xe0 ? 2 : bytes[at] === 0xed && bytes[at + 1] >= 0xa0 ? 6 : 3
      const spelling = slice(bytes, at, length)
      if (spelling.some((byte) => byte < 0x80)) return ['', 1]
      const char = tables().decode(spelling, 'cesu8')
      const isValid = /^\P{Surrogate}$/u.test(char)
      return [isValid && `${tables().encode(char, 'cesu8')}` === `${spelling}` ? char : '', length]
    },
    spellLong: (char) => tables().encode(char, 'cesu8'),
  },
}
