import { FibrioError } from '../errors'
import type { Codec, Spelling } from './codec'
import { loadIndex } from './indexes'
import { iso2022Jp } from './iso-2022-jp'
import { legacyCodec } from './legacy'
import { SCHEMES } from './schemes'
import { UTF_16BE, UTF_16LE, UTF_8 } from './unicode'

const isAscii = ([byte]: Spelling): boolean => byte < 0x80
const isIso = ([byte]: Spelling): boolean => byte < 0x80 || byte >= 0xa0
const isEuc = (spelling: Spelling): boolean => isAscii(spelling) || spelling.every((b) => b > 0xa0)

/** Encodings that the web reads as a larger one, with the bytes that they really have. */
const SUBSETS = new Map<string, [readAs: string, has: Codec['hasStrictly']]>([
  ['us-ascii', ['windows-1252', isAscii]],
  ['iso-8859-1', ['windows-1252', isIso]],
  ['iso-8859-9', ['windows-1254', isIso]],
  ['iso-8859-11', ['windows-874', isIso]],
  ['gb2312', ['gbk', isEuc]],
  ['euc-kr', ['euc-kr', isEuc]],
])

const UNREAD = new Map([
  ['utf-32', 'UTF-32'],
  ['replacement', 'declared as ISO-2022-KR, ISO-2022-CN or HZ'],
])

const codecs = new Map([UTF_8, UTF_16LE, UTF_16BE].map((codec) => [codec.name, codec]))

function load(encoding: string): Codec {
  if (UNREAD.has(encoding)) {
    const cause = `The input is ${UNREAD.get(encoding)}, which browsers do not read`
    throw new FibrioError('ENCODING', `${cause}; save it as UTF-8`)
  }
  if (encoding === 'iso-2022-jp') return iso2022Jp(loadIndex('euc-jp'))
  const [name, hasStrictly] = SUBSETS.get(encoding) ?? [encoding]
  const index = loadIndex(name === 'gbk' ? 'gb18030' : name)
  return legacyCodec(name, index, SCHEMES[name] ?? {}, hasStrictly)
}

/** Takes a name from `labels.ts`. Each codec is made when it is first needed. */
export function codecOf(encoding: string): Codec {
  if (!codecs.has(encoding)) codecs.set(encoding, load(encoding))
  return codecs.get(encoding)!
}
