// A scheme holds the rules of a multi-byte encoding that its index does not show (Encoding standard,
// sections 10 to 13).
import { sequenceAt, type ByteSequence } from './codec'
import { tables } from './tables'

export interface Scheme {
  /** Tells whether a byte starts a longer sequence. Without this method, the index decides. */
  isLead?(byte: number): boolean
  /**
   * Decodes a sequence of more than two bytes, if one starts here. The character is empty if the
   * sequence is invalid. The length goes past the end of `bytes` if more are needed to tell.
   */
  decodeLong?(bytes: Uint8Array, offset: number): [char: string, length: number] | undefined
  /** Encodes a character that the index lacks, if the encoding has a longer sequence for it. */
  encodeLong?(char: string): ByteSequence | undefined
  /** Tells whether the encoder may use a key of the index. It uses a character's first such key. */
  isEncoded?(key: number): boolean
}

const within = (byte: number, low: number, high: number): boolean => byte >= low && byte <= high
const isHigh = (byte: number): boolean => within(byte, 0x81, 0xfe)
const isDigit = (byte: number): boolean => within(byte, 0x30, 0x39)
const isEuc = (byte: number): boolean => within(byte, 0xa1, 0xfe)

/** Decodes a four-byte sequence of GB18030, whose second and fourth bytes are ASCII digits. */
function decodeFourBytes(bytes: Uint8Array, offset: number): [string, number] | undefined {
  if (!isDigit(bytes[offset + 1])) return undefined
  const [a, b, c, d] = sequenceAt(bytes, offset, 4)
  if (c === undefined || (d === undefined && isHigh(c))) return ['', 4]
  if (!isHigh(c) || !isDigit(d)) return ['', 1]
  const pointer = (a - 0x81) * 12600 + (b - 0x30) * 1260 + (c - 0x81) * 10 + d - 0x30
  if (pointer <= 39419) return [tables().decode([a, b, c, d], 'gb18030'), 4]
  const isAstral = within(pointer, 189000, 1237575)
  return [isAstral ? String.fromCodePoint(pointer - 189000 + 0x10000) : '', 4]
}

/** Big5 has each of these six characters twice, and its encoder uses the later sequence. */
const EARLIER_BIG5 = [0xa2a4, 0xa2a5, 0xa2a6, 0xa2a7, 0xa2cc, 0xa2ce]

export const SCHEMES: Readonly<Record<string, Scheme | undefined>> = {
  gbk: { isLead: isHigh, decodeLong: decodeFourBytes },
  gb18030: {
    isLead: isHigh,
    decodeLong: decodeFourBytes,
    encodeLong(char) {
      const sequence = tables().encode(char, 'gb18030')
      return decodeFourBytes(Uint8Array.from(sequence), 0)?.[0] === char ? sequence : undefined
    },
    isEncoded: (key) => key !== 0x80,
  },
  big5: {
    isLead: isHigh,
    isEncoded: (key) => key < 0x80 || (key >= 0xa100 && !EARLIER_BIG5.includes(key)),
  },
  'euc-kr': { isLead: isHigh },
  'euc-jp': {
    isLead: (byte) => isEuc(byte) || byte === 0x8e || byte === 0x8f,
    decodeLong(bytes, offset) {
      if (bytes[offset] !== 0x8f || !isEuc(bytes[offset + 1])) return undefined
      if (bytes[offset + 2] < 0x80) return ['', 2]
      const char = tables().decode(sequenceAt(bytes, offset, 3), 'euc-jp')
      return [char.includes('\ufffd') ? '' : char, 3]
    },
  },
  shift_jis: {
    isLead: (byte) => within(byte, 0x81, 0x9f) || within(byte, 0xe0, 0xfc),
    isEncoded: (key) => !within(key >> 8, 0xed, 0xf9),
  },
  // CESU-8 is not in the standard. It is UTF-8, except that each half of a surrogate pair has 3 bytes.
  'cesu-8': {
    isLead: (byte) => within(byte, 0xc2, 0xef),
    decodeLong(bytes, offset) {
      let length = bytes[offset] < 0xe0 ? 2 : 3
      if (bytes[offset] === 0xed && bytes[offset + 1] >= 0xa0) length = 6
      const sequence = sequenceAt(bytes, offset, length)
      if (sequence.some((byte) => byte < 0x80)) return ['', 1]
      const char = tables().decode(sequence, 'cesu8')
      const isValid =
        /^\P{Surrogate}$/u.test(char) && tables().encode(char, 'cesu8').join() === sequence.join()
      return [isValid ? char : '', length]
    },
    encodeLong: (char) => tables().encode(char, 'cesu8'),
  },
}
