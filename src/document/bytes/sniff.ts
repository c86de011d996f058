// Decides the encoding of an input from its first bytes, like the HTML standard's "encoding sniffing
// algorithm" (section 13.2.3.2).
import { declaredEncoding } from './prescan'

/** What the caller knows about an input. */
export interface EncodingHints {
  /** An encoding, as `labels.ts` names it. Only a byte-order mark overrides it. */
  encoding?: string
  /** The language whose rules say where a declaration can stand. Plain text has no declaration. */
  markup?: 'html' | 'xml'
}

export interface Sniffed {
  /** This is undefined if nothing names an encoding. The decoder then judges by the bytes. */
  encoding: string | undefined
  /** The length of the byte-order mark, or 0 if there is none. */
  bomLength: number
}

/** UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
const BOMS: [encoding: string, bom: number[]][] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
]

/** This many bytes are enough to recognize a byte-order mark, or UTF-16 without one. */
export const SIGNATURE_LENGTH = 4

/** Recognizes UTF-16 by a NUL in every other byte, which no text in another encoding starts with. */
function utf16WithoutBom([a, b, c, d]: Uint8Array): string | undefined {
  if (a > 0 && b === 0 && c > 0 && d === 0) return 'utf-16le'
  if (a === 0 && b > 0 && c === 0 && d > 0) return 'utf-16be'
  return undefined
}

/**
 * Finds the encoding from a byte-order mark, or else the caller's hint, or else the NULs of UTF-16,
 * or else a declaration in the page. Gives undefined if more bytes are needed to tell.
 */
export function sniffEncoding(
  bytes: Uint8Array,
  hints: EncodingHints,
  isLast: boolean,
): Sniffed | undefined {
  if (bytes.length < SIGNATURE_LENGTH && !isLast) return undefined
  for (const [encoding, bom] of BOMS) {
    if (bom.every((byte, index) => bytes[index] === byte))
      return { encoding, bomLength: bom.length }
  }
  const encoding = hints.encoding ?? utf16WithoutBom(bytes)
  if (encoding !== undefined || !hints.markup) return { encoding, bomLength: 0 }
  const declared = declaredEncoding(bytes, hints.markup === 'xml', isLast)
  if (declared === undefined) return undefined
  return { encoding: declared ?? undefined, bomLength: 0 }
}
