// An index, in the Encoding standard's words, says which character each sequence of bytes stands for.
// The indexes of one and two bytes are read out of `tables()`. Those differ from the standard in a few
// places, which are corrected here. @exodus/bytes follows the standard exactly, and the tests compare
// with it, but it needs Node 20.19 and is an ES module that Node 20.18 cannot load synchronously.
import { tables } from './tables'

/** Maps a key to its character. A key is one or two bytes, read as a big-endian number. */
export type Index = Map<number, string>

/**
 * The bytes 0x80 to 0x9F of windows-1252. This is the default encoding, so it should not have to load
 * iconv-lite, and the `TextDecoder` of Node 20.20 reads these bytes as control characters.
 */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** For each encoding, runs of consecutive characters, each under the key of its first character. */
const CORRECTIONS: Readonly<Record<string, Record<number, string>>> = {
  'koi8-u': { 0xae: '\u045e', 0xbe: '\u040e' },
  macintosh: { 0xbd: '\u03a9', 0xdb: '\u20ac', 0xf0: '\uf8ff' },
  'x-mac-cyrillic': { 0xa2: '\u0490', 0xb6: '\u0491', 0xff: '\u20ac' },
  gb18030: {
    0x80: '\u20ac',
    0xa6d9: '\ufe10\ufe12\ufe11\ufe13\ufe14\ufe15\ufe16',
    0xa6ec: '\ufe17\ufe18',
    0xa6f3: '\ufe19',
    0xfe59: '\u9fb4',
    0xfe61: '\u9fb5',
    0xfe66: '\u9fb6\u9fb7',
    0xfe6d: '\u9fb8',
    0xfe7e: '\u9fb9',
    0xfe90: '\u9fba',
    0xfea0: '\u9fbb',
  },
}

/** Four sequences of Big5 stand for a letter and an accent. Chromium's `TextDecoder` garbles them. */
const BIG5_PAIRS = {
  0x8862: '\xca\u0304',
  0x8864: '\xca\u030c',
  0x88a3: '\xea\u0304',
  0x88a5: '\xea\u030c',
}

/** Lists the integers from `first` to `last`, including both. */
function integers(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step)
}

function decodeSingleByte(byte: number, name: string): string {
  const latin1 = String.fromCharCode(byte)
  if (name === 'windows-1252') return WINDOWS_1252[byte - 0x80] ?? latin1
  if (name === 'x-user-defined') return byte < 0x80 ? latin1 : String.fromCharCode(0xf700 + byte)
  const char = tables().decode([byte], name)
  // The standard fills the gaps of the Windows code pages with control characters.
  return char === '\ufffd' && byte < 0xa0 && /^windows-(874|125\d)$/.test(name) ? latin1 : char
}

const isChar = (char: string): boolean => char !== '' && !char.includes('\ufffd')

/** Builds an encoding's index, by decoding every byte and every pair of bytes that it could have. */
export function loadIndex(name: string): Index {
  const index: Index = new Map()
  const leads: number[] = []
  for (const byte of integers(0, 0xff)) {
    const char = decodeSingleByte(byte, name)
    if (isChar(char)) index.set(byte, char)
    else if (byte >= 0x80) leads.push(byte)
  }
  const trails = integers(0x40, 0xfe)
  for (const lead of leads) {
    // A line feed is never part of a sequence, so it can separate a whole row in a single call.
    const row = trails.flatMap((trail) => [lead, trail, 0x0a])
    const chars = tables().decode(row, name).split('\n')
    for (const [column, trail] of trails.entries()) {
      if (isChar(chars[column])) index.set((lead << 8) | trail, chars[column])
    }
  }
  for (const [first, chars] of Object.entries(CORRECTIONS[name] ?? {})) {
    for (const [step, char] of [...chars].entries()) index.set(Number(first) + step, char)
  }
  if (name === 'big5') {
    for (const [key, pair] of Object.entries(BIG5_PAIRS)) index.set(Number(key), pair)
  }
  if (name === 'shift_jis') {
    // The standard maps this last row of user-defined characters to the Private Use Area too.
    const row = integers(0xf940, 0xf9fc).filter((key) => key !== 0xf97f)
    for (const [step, key] of row.entries()) index.set(key, String.fromCharCode(0xe69c + step))
  }
  return index
}
