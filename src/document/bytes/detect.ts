import { isUtf8 } from 'node:buffer'
import type * as Sniffing from 'encoding-sniffer/sniffer'
import { FibrioError } from '../errors'
import { encodingOfLabel } from './labels'

export interface Detected {
  encoding: string
  /** The length of the byte-order mark, or 0. */
  markLength: number
}

const MARKS: [string, number[]][] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** A browser looks this far for a declaration before it starts to parse. */
const PRESCAN = 1024
/** It also obeys one that it meets later in the head. */
const LATE_SCAN = 32768

/** The sniffer passes over these encodings. */
const RARE_DECLARATION =
  /<(?:meta|\?xml)\s[^<>]*(?:charset|encoding)\s*=["'\s]*(iso-2022-jp|iso-8859-8-i|x-mac-cyrillic)/i

function declaredIn(bytes: Buffer): string | undefined {
  const { Sniffer, ResultType } = require('encoding-sniffer/sniffer') as typeof Sniffing
  const sniffer = new Sniffer({ maxBytes: LATE_SCAN })
  sniffer.write(bytes.subarray(0, PRESCAN))
  if (sniffer.resultType === ResultType.DEFAULT) {
    const head = bytes.toString('latin1', 0, LATE_SCAN).split(/<body[\s>]/i, 1)[0]
    const rare = RARE_DECLARATION.exec(head)
    if (rare) return encodingOfLabel(rare[1])
    if (/charset/i.test(head)) sniffer.write(bytes.subarray(PRESCAN, head.length))
  }
  return sniffer.resultType === ResultType.DEFAULT ? undefined : encodingOfLabel(sniffer.encoding)
}

/** No text in another encoding starts with NULs in every other byte. */
function unmarkedUtf16([a, b, c, d]: Buffer): string | undefined {
  if (a > 0 && b === 0 && c > 0 && d === 0) return 'utf-16le'
  return a === 0 && b > 0 && c === 0 && d > 0 ? 'utf-16be' : undefined
}

/** By the first of: a byte-order mark, `given`, a declaration, valid UTF-8, windows-1252. */
export function detect(bytes: Buffer, given: string | undefined, isMarkup: boolean): Detected {
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))
  if (marked?.[0] === 'utf-32') {
    throw new FibrioError(
      'ENCODING',
      'The input is UTF-32, which browsers do not read; save it as UTF-8',
    )
  }
  if (marked) return { encoding: marked[0], markLength: marked[1].length }
  const encoding =
    given ??
    unmarkedUtf16(bytes) ??
    (isMarkup ? declaredIn(bytes) : undefined) ??
    (isUtf8(bytes) ? 'utf-8' : 'windows-1252')
  return { encoding, markLength: 0 }
}
