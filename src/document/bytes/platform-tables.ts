// Outside Node, the tables are those of the runtime's TextDecoder, and add nothing to a bundle.
import { FibrioError } from '../errors'
import type { Tables } from './codec'

function decode(bytes: readonly number[], encoding: string): string {
  let decoder
  try {
    decoder = new TextDecoder(encoding, { ignoreBOM: true })
  } catch {
    throw new FibrioError(
      'ENCODING',
      `This runtime's TextDecoder cannot read ${encoding}; use UTF-8`,
    )
  }
  return decoder.decode(Uint8Array.from(bytes))
}

/** The sequences of four bytes in GB18030 are numbered (Encoding standard, section 10.2.2). */
const fourBytes = (pointer: number): number[] => [
  0x81 + Math.floor(pointer / 12600),
  0x30 + (Math.floor(pointer / 1260) % 10),
  0x81 + (Math.floor(pointer / 10) % 126),
  0x30 + (pointer % 10),
]

/** What the sequences below U+10000 stand for, one code unit for each. */
let numbered: string | undefined

export const platformTables: Tables = {
  nameOf(label) {
    const cause = `${JSON.stringify(label)} is not an encoding of the web`
    throw new TypeError(`encoding: ${cause}, and outside Node no other can be read`)
  },

  decode,

  // Of the web's encodings, only GB18030 writes characters that its index lacks.
  encode(char) {
    const point = char.codePointAt(0)!
    if (point > 0xffff) return fourBytes(189000 + point - 0x10000)
    numbered ??= decode(Array.from({ length: 39420 }, (_, at) => fourBytes(at)).flat(), 'gb18030')
    return fourBytes(Math.max(0, numbered.indexOf(char)))
  },
}
