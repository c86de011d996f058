// The code pages of the legacy encodings are not ours. They come from iconv-lite on Node, and from
// the runtime's `TextDecoder` elsewhere, where they add nothing to a bundle. Node's own `TextDecoder`
// will not do: in Node 20 it lacks ISO-8859-16, and misreads much of EUC-KR and Big5.
import type * as Iconv from 'iconv-lite'
import { iconv } from '../../dependencies'
import { FibrioError } from '../errors'

/** Looks up the characters of legacy encodings. */
export interface Tables {
  /**
   * Gives the encoding of a label that the Encoding standard does not have, such as `cp437`. The
   * result is undefined if the label is unknown, or if its encoding does not keep ASCII as it is.
   */
  nameOf(label: string): string | undefined
  /** Decodes bytes. Invalid ones become U+FFFD. */
  decode(bytes: readonly number[], encoding: string): string
  /** Encodes a character of more than two bytes. One that the encoding lacks gives wrong bytes. */
  encode(char: string, encoding: string): number[]
}

let loaded: Tables | undefined

/** Gives this runtime's tables. iconv-lite is loaded by the first call, which UTF-8 never makes. */
export function tables(): Tables {
  if (!loaded) {
    const library = iconv()
    loaded = library ? iconvTables(library) : TEXT_DECODER_TABLES
  }
  return loaded
}

const ASCII_SAMPLE = '<a b="+&">'
/** These encodings have sequences of more than two bytes, so their aliases need the same scheme. */
const WITH_LONG_SEQUENCES = ['utf-8', 'euc-jp', 'gb18030']

function iconvTables(library: typeof Iconv): Tables {
  const encode: Tables['encode'] = (text, encoding) => [...library.encode(text, encoding)]
  return {
    nameOf(label): string | undefined {
      if (!library.encodingExists(label as string)) return undefined
      const keepsAscii = encode(ASCII_SAMPLE, label).join() === encode(ASCII_SAMPLE, 'ascii').join()
      if (!keepsAscii) return undefined
      const codec = library.getCodec(label)
      if (codec === library.getCodec('cesu8')) return 'cesu-8'
      return WITH_LONG_SEQUENCES.find((name) => library.getCodec(name) === codec) ?? label
    },
    decode: (bytes, encoding) =>
      library.decode(Buffer.from(bytes), encoding.replace('x-mac-', 'mac'), { stripBOM: false }),
    encode,
  }
}

function decodeWithTextDecoder(bytes: readonly number[], encoding: string): string {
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

/** Gives the four-byte sequence of GB18030 with this number (Encoding standard, section 10.2.2). */
const fourBytes = (pointer: number): number[] => [
  0x81 + Math.floor(pointer / 12600),
  0x30 + (Math.floor(pointer / 1260) % 10),
  0x81 + (Math.floor(pointer / 10) % 126),
  0x30 + (pointer % 10),
]

/** The characters below U+10000 that have four bytes in GB18030, in the order of their numbers. */
let fourByteChars: string | undefined

const TEXT_DECODER_TABLES: Tables = {
  nameOf(label) {
    const cause = `${JSON.stringify(label)} is not an encoding of the web`
    throw new TypeError(`encoding: ${cause}, and outside Node no other can be read`)
  },

  decode: decodeWithTextDecoder,

  // Of the standard's encodings, only GB18030 can encode characters that its index lacks.
  encode(char) {
    const codePoint = char.codePointAt(0)!
    if (codePoint > 0xffff) return fourBytes(189000 + codePoint - 0x10000)
    fourByteChars ??= decodeWithTextDecoder(
      Array.from({ length: 39420 }, (_, pointer) => fourBytes(pointer)).flat(),
      'gb18030',
    )
    return fourBytes(Math.max(0, fourByteChars.indexOf(char)))
  },
}
