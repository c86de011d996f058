// The one way to the tables of encodings other than UTF-8, UTF-16 and windows-1252. A build for
// another runtime can swap this module for one whose functions throw.
import type * as Iconv from 'iconv-lite'

const iconv = (): typeof Iconv => require('iconv-lite')

const ASCII_SAMPLE = '<a b="+&">'
/** Their characters can be longer than two bytes, so their other names need the same reader. */
const LONG = ['utf-8', 'euc-jp', 'gb18030']

export const tables = {
  /** The name to read a label by that is not of the web, if markup can be written in it. */
  nameOf(label: string): string | undefined {
    if (!iconv().encodingExists(label as string)) return undefined
    if (tables.encode(ASCII_SAMPLE, label).join() !== tables.encode(ASCII_SAMPLE, 'ascii').join()) {
      return undefined
    }
    const codec = iconv().getCodec(label)
    if (codec === iconv().getCodec('cesu8')) return 'cesu-8'
    return LONG.find((name) => iconv().getCodec(name) === codec) ?? label
  },

  /** What cannot be read becomes U+FFFD. */
  decode(bytes: readonly number[], encoding: string): string {
    return iconv().decode(Buffer.from(bytes), encoding, { stripBOM: false })
  },

  /** What cannot be written becomes some other character. */
  encode(text: string, encoding: string): number[] {
    return [...iconv().encode(text, encoding)]
  },
}
