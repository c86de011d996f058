import type * as Iconv from 'iconv-lite'
import type { Tables } from './codec'

const ASCII_SAMPLE = '<a b="+&">'
/** Their characters can be longer than two bytes, so their other names need the same reader. */
const LONG = ['utf-8', 'euc-jp', 'gb18030']

export function iconvTables(iconv: typeof Iconv): Tables {
  const encode: Tables['encode'] = (text, encoding) => [...iconv.encode(text, encoding)]
  return {
    nameOf(label): string | undefined {
      if (!iconv.encodingExists(label as string)) return undefined
      if (`${encode(ASCII_SAMPLE, label)}` !== `${encode(ASCII_SAMPLE, 'ascii')}`) return undefined
      const codec = iconv.getCodec(label)
      if (codec === iconv.getCodec('cesu8')) return 'cesu-8'
      return LONG.find((name) => iconv.getCodec(name) === codec) ?? label
    },
    decode: (bytes, encoding) =>
      iconv.decode(Buffer.from(bytes), encoding.replace('x-mac-', 'mac'), { stripBOM: false }),
    encode,
  }
}
