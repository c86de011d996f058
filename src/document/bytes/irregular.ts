// Reads bytes that do not come back the same from a plain decode and encode: invalid ones, and
// characters that an encoding can write in two ways.
import type { Codec } from './codecs'

/** An invalid byte is read as this plus its value: a lone surrogate, which no valid text has. */
const ESCAPE = 0xdc00
const LONGEST = 4

export const ESCAPED_BYTE = /[\udc80-\udcff]/gu

export interface Irregular {
  text: string
  /** The bytes of each character that is not ASCII, as this input writes it. */
  spellings: Map<string, Buffer>
  /** A character that the input writes in two ways, if there is one. */
  ambiguous: string | undefined
}

export function readIrregular(bytes: Buffer, codec: Codec): Irregular {
  const result: Irregular = { text: '', spellings: new Map(), ambiguous: undefined }
  const known = new Map<number, string>()

  /** The character that these bytes are, or '' if they are not one. */
  function read(start: number, length: number): string {
    const key = bytes.readUIntBE(start, length)
    let char = known.get(key)
    if (char === undefined) {
      const spelling = bytes.subarray(start, start + length)
      char = codec.decode(spelling)
      if (
        char.includes('\ufffd') &&
        !(char.length === 1 && codec.encode(char).equals(spelling) && length > 1)
      ) {
        char = ''
      } else if (result.spellings.has(char) || char < '\x80') {
        result.ambiguous ??= char
      }
      result.spellings.set(char, spelling)
      known.set(key, char)
    }
    return char
  }

  let copied = 0
  for (let index = 0; index < bytes.length;) {
    if (bytes[index] < 0x80) {
      index++
      continue
    }
    let char = ''
    let length = 0
    while (char === '' && length < LONGEST && index + length < bytes.length)
      char = read(index, ++length)
    if (char === '') {
      length = 1
      char = String.fromCharCode(ESCAPE + bytes[index])
      result.spellings.set(char, bytes.subarray(index, index + 1))
    }
    result.text += bytes.toString('latin1', copied, index) + char
    copied = index += length
  }
  result.text += bytes.toString('latin1', copied)
  return result
}
