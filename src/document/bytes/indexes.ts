// Which character each sequence of one or two bytes is. The tables stray from the Encoding
// standard in a few places, which are put right here.
import { tables } from './tables'

/** By a sequence's bytes, read as one big-endian number. */
export type Index = Map<number, string>

const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

/** Runs of characters, by the sequence of the first. */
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

/** Big5 has four letters with an accent of their own, which Chromium's TextDecoder garbles. */
const BIG5_PAIRS = {
  0x8862: '\xca\u0304',
  0x8864: '\xca\u030c',
  0x88a3: '\xea\u0304',
  0x88a5: '\xea\u030c',
}

export const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, step) => first + step)

function singleByte(byte: number, name: string): string {
  const same = String.fromCharCode(byte)
  if (name === 'windows-1252') return WINDOWS_1252[byte - 0x80] ?? same
  if (name === 'x-user-defined') return byte < 0x80 ? same : String.fromCharCode(0xf700 + byte)
  const char = tables().decode([byte], name)
  // The web fills the gaps of the Windows code pages with control characters.
  return char === '\ufffd' && byte < 0xa0 && /^windows-(874|125\d)$/.test(name) ? same : char
}

const isChar = (char: string): boolean => char !== '' && !char.includes('\ufffd')

export function loadIndex(name: string): Index {
  const index: Index = new Map()
  const leads: number[] = []
  for (const byte of range(0, 0xff)) {
    const char = singleByte(byte, name)
    if (isChar(char)) index.set(byte, char)
    else if (byte >= 0x80) leads.push(byte)
  }
  const trails = range(0x40, 0xfe)
  for (const lead of leads) {
    // A line feed is part of no character, so a whole row can be read in one call.
    const row = trails.flatMap((trail) => [lead, trail, 0x0a])
    const chars = tables().decode(row, name).split('\n')
    for (const [at, trail] of trails.entries()) {
      if (isChar(chars[at])) index.set((lead << 8) | trail, chars[at])
    }
  }
  for (const [first, chars] of Object.entries(CORRECTIONS[name] ?? {})) {
    for (const [step, char] of [...chars].entries()) index.set(Number(first) + step, char)
  }
  if (name === 'big5') {
    for (const [key, pair] of Object.entries(BIG5_PAIRS)) index.set(Number(key), pair)
  }
  if (name === 'shift_jis') {
    // The last row of private characters.
    const row = range(0xf940, 0xf9fc).filter((key) => key !== 0xf97f)
    for (const [step, key] of row.entries()) index.set(key, String.fromCharCode(0xe69c + step))
  }
  return index
}
