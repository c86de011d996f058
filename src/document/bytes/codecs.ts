import { FibrioError } from '../errors'
import type { Codec, ByteSequence } from './codec'
import { loadIndex } from './indexes'
import { iso2022Jp } from './iso-2022-jp'
import { legacyCodec } from './legacy'
import { SCHEMES } from './multi-byte'
import { UTF_16BE, UTF_16LE, UTF_8 } from './unicode'

const isAscii = ([byte]: ByteSequence): boolean => byte < 0x80
const isIso = ([byte]: ByteSequence): boolean => byte < 0x80 || byte >= 0xa0
const isEuc = (sequence: ByteSequence): boolean =>
  isAscii(sequence) || sequence.every((byte) => byte > 0xa0)

/** Encodings that browsers read as a superset, each with a test for the bytes that it really has. */
const SUBSETS = new Map<string, [readAs: string, has: Codec['isInDeclaredSubset']]>([
  ['us-ascii', ['windows-1252', isAscii]],
  ['iso-8859-1', ['windows-1252', isIso]],
  ['iso-8859-9', ['windows-1254', isIso]],
  ['iso-8859-11', ['windows-874', isIso]],
  ['gb2312', ['gbk', isEuc]],
  ['euc-kr', ['euc-kr', isEuc]],
])

/** Encodings that can be recognized but not read, each with the words for it in the error. */
const UNSUPPORTED = new Map([
  ['utf-32', 'UTF-32'],
  ['replacement', 'declared as ISO-2022-KR, ISO-2022-CN or HZ'],
])

const codecs = new Map([UTF_8, UTF_16LE, UTF_16BE].map((codec) => [codec.name, codec]))

function buildCodec(encoding: string): Codec {
  if (UNSUPPORTED.has(encoding)) {
    const cause = `The input is ${UNSUPPORTED.get(encoding)}, which browsers do not read`
    throw new FibrioError('ENCODING', `${cause}; save it as UTF-8`)
  }
  if (encoding === 'iso-2022-jp') return iso2022Jp(loadIndex('euc-jp'))
  const [name, isInDeclaredSubset] = SUBSETS.get(encoding) ?? [encoding]
  const index = loadIndex(name === 'gbk' ? 'gb18030' : name)
  return legacyCodec(name, index, SCHEMES[name] ?? {}, isInDeclaredSubset)
}

/** Gives the codec of an encoding, as `labels.ts` names it. A codec is built on first use. */
export function codecOf(encoding: string): Codec {
  if (!codecs.has(encoding)) codecs.set(encoding, buildCodec(encoding))
  return codecs.get(encoding)!
}
