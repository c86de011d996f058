// Encoding standard, section 12.2.1. Escapes shift between character sets.
import { slice, type Codec, type Reader } from './codec'
import type { Index } from './indexes'

type Shift = 'ascii' | 'roman' | 'katakana' | 'kanji'

const ESCAPE = 0x1b
const SHIFTS: Readonly<Record<string, Shift | undefined>> = {
  '(B': 'ascii',
  '(J': 'roman',
  '(I': 'katakana',
  '$@': 'kanji',
  $B: 'kanji',
}

const isGraphic = (byte: number): boolean => byte >= 0x21 && byte <= 0x7e

function singleByte(byte: number, shift: Shift): string {
  if (shift === 'kanji' || byte > 0x7f || byte === 0x0e || byte === 0x0f) return ''
  if (shift === 'katakana') {
    return byte >= 0x21 && byte <= 0x5f ? String.fromCharCode(0xff40 + byte) : ''
  }
  if (shift === 'roman' && byte === 0x5c) return '\xa5'
  return shift === 'roman' && byte === 0x7e ? '\u203e' : String.fromCharCode(byte)
}

/** Only ASCII is ever written. The kanji are those of EUC-JP, without their high bits. */
export function iso2022Jp(eucJp: Index): Codec {
  function reader(): Reader {
    let shift: Shift = 'ascii'
    let followsEscape = false
    return (bytes, isLast, sink) => {
      let at = 0
      while (at < bytes.length) {
        const [byte, second, third] = slice(bytes, at, 3)
        const isPair = shift === 'kanji' && isGraphic(byte)
        if (!isLast && at + (byte === ESCAPE ? 3 : isPair ? 2 : 1) > bytes.length) break
        const next = byte === ESCAPE ? SHIFTS[String.fromCharCode(second, third)] : undefined
        const length = next ? 3 : isPair && second !== ESCAPE ? 2 : 1
        const spelling = slice(bytes, at, length)
        let char = byte === ESCAPE ? '' : singleByte(byte, shift)
        if (isPair && isGraphic(second)) char = eucJp.get((byte << 8) | second | 0x8080) ?? ''
        if (next && !followsEscape) sink.silent(spelling)
        else if (char === String.fromCharCode(byte)) sink.plain(char)
        else sink.spelled(char, spelling)
        shift = next ?? shift
        followsEscape = next !== undefined
        at += spelling.length
      }
      return at
    }
  }
  return {
    name: 'iso-2022-jp',
    reader,
    spell: (char) => (char < '\x80' ? [char.charCodeAt(0)] : undefined),
    write: (text) => new TextEncoder().encode(text),
    hasShifts: true,
  }
}
