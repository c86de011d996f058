// ISO-2022-JP (Encoding standard, section 12.2.1). Escape sequences switch between character sets,
// so such a page can be searched, but its bytes cannot be kept through an edit.
import { sequenceAt, type Codec, type Reader } from './codec'
import type { Index } from './indexes'

type CharacterSet = 'ascii' | 'roman' | 'katakana' | 'kanji'

const ESCAPE = 0x1b
/** The character sets, by the two bytes that follow ESC to switch to them. */
const CHARACTER_SETS: Readonly<Record<string, CharacterSet | undefined>> = {
  '(B': 'ascii',
  '(J': 'roman',
  '(I': 'katakana',
  '$@': 'kanji',
  $B: 'kanji',
}

const isGraphic = (byte: number): boolean => byte >= 0x21 && byte <= 0x7e

/** Gives the character of a byte that stands alone, or an empty string if it is invalid. */
function decodeSingleByte(byte: number, characterSet: CharacterSet): string {
  if (characterSet === 'kanji' || byte > 0x7f || byte === 0x0e || byte === 0x0f) return ''
  if (characterSet === 'katakana') {
    return byte >= 0x21 && byte <= 0x5f ? String.fromCharCode(0xff40 + byte) : ''
  }
  if (characterSet === 'roman' && byte === 0x5c) return '\xa5'
  return characterSet === 'roman' && byte === 0x7e ? '\u203e' : String.fromCharCode(byte)
}

/** Makes the codec, which encodes only ASCII. A kanji has its bytes in EUC-JP, less the high bits. */
export function iso2022Jp(eucJp: Index): Codec {
  function reader(): Reader {
    let characterSet: CharacterSet = 'ascii'
    let followsEscape = false
    return (bytes, isLast, sink) => {
      let offset = 0
      while (offset < bytes.length) {
        const [byte, second, third] = sequenceAt(bytes, offset, 3)
        const isPair = characterSet === 'kanji' && isGraphic(byte)
        let neededLength = isPair ? 2 : 1
        if (byte === ESCAPE) neededLength = 3
        if (!isLast && offset + neededLength > bytes.length) break
        const switchesTo =
          byte === ESCAPE ? CHARACTER_SETS[String.fromCharCode(second, third)] : undefined
        let length = isPair && second !== ESCAPE ? 2 : 1
        if (switchesTo) length = 3
        const sequence = sequenceAt(bytes, offset, length)
        let char = byte === ESCAPE ? '' : decodeSingleByte(byte, characterSet)
        if (isPair && isGraphic(second)) char = eucJp.get((byte << 8) | second | 0x8080) ?? ''
        // The standard counts an escape sequence that directly follows another as an error.
        if (switchesTo && !followsEscape) sink.escape(sequence)
        else if (char === String.fromCharCode(byte)) sink.text(char)
        else sink.character(char, sequence)
        characterSet = switchesTo ?? characterSet
        followsEscape = switchesTo !== undefined
        offset += sequence.length
      }
      return offset
    }
  }
  return {
    name: 'iso-2022-jp',
    reader,
    encodeChar: (char) => (char < '\x80' ? [char.charCodeAt(0)] : undefined),
    encode: (text) => new TextEncoder().encode(text),
    isStateful: true,
  }
}
