import { declaredIn } from './declaration'

export interface Hints {
  /** A name from `labels.ts`, which comes before anything but a byte-order mark. */
  encoding?: string
  /** Whose rules to find a declaration by. Plain text has none. */
  markup?: 'html' | 'xml'
}

export interface Detected {
  /** Undefined if nothing names one, so that the bytes have to be judged. */
  encoding: string | undefined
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

/** This many bytes show a mark, or UTF-16 without one. */
export const SIGNATURE = 4

/** No text in another encoding starts with NULs in every other byte. */
function unmarkedUtf16([a, b, c, d]: Uint8Array): string | undefined {
  if (a > 0 && b === 0 && c > 0 && d === 0) return 'utf-16le'
  return a === 0 && b > 0 && c === 0 && d > 0 ? 'utf-16be' : undefined
}

/**
 * Tells from the start of an input, by the first of: a byte-order mark, the given encoding, a
 * declaration. Undefined if more bytes are needed.
 */
export function detect(bytes: Uint8Array, hints: Hints, isLast: boolean): Detected | undefined {
  if (bytes.length < SIGNATURE && !isLast) return undefined
  const marked = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))
  if (marked) return { encoding: marked[0], markLength: marked[1].length }
  const encoding =
    hints.encoding ??
    unmarkedUtf16(bytes) ??
    (hints.markup ? declaredIn(bytes, hints.markup === 'xml', isLast) : null)
  return encoding === undefined ? undefined : { encoding: encoding ?? undefined, markLength: 0 }
}
