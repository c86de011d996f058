import { isUtf8 } from 'node:buffer'
import { decodeBytes } from '../../api/input'
import { checkEncoding } from '../../api/options'
import type { TermList } from '../../api/terms'
import { about, causeOf } from '../errors'
import { readPath } from '../files/read'
import type { Flags } from '../flags'

/** What another script looks like when it is read as windows-1252, and Western words do not. */
const GARBLED = /[^\0-\x7f\xa0]{3}|[\x80-\x9f]|ƒ.ƒ/

type OnGuess = (encoding: string) => void

/** Reads a JSON list or object, or a term a line. The API checks the terms themselves. */
export function readTermsFile(path: string, flags: Flags, onGuess: OnGuess): Promise<TermList> {
  return about(path, async () => parse(decode(await readPath(path), flags, onGuess), path))
}

function decode(bytes: Buffer, flags: Flags, onGuess: OnGuess): string {
  // --encoding is about the pages, so it counts only for terms that cannot be UTF-8.
  const given = checkEncoding(flags.termsEncoding ?? (isUtf8(bytes) ? undefined : flags.encoding))
  const { text, encoding } = decodeBytes(bytes, given, false)
  const advice = 'save it as UTF-8, or name its encoding with --terms-encoding'
  if (/\p{Surrogate}/u.test(text)) throw new Error(`it is not valid ${encoding}; ${advice}`)
  if (text.includes('\0')) throw new Error(`read as ${encoding}, it holds a NUL; ${advice}`)
  if (!given && encoding === 'windows-1252') {
    if (GARBLED.test(text)) throw new Error(`it is neither UTF-8 nor windows-1252; ${advice}`)
    // A short word in another code page can pass for a Western one, and would just find nothing.
    onGuess(encoding)
  }
  return text
}

function parse(whole: string, path: string): TermList {
  // DOS tools end a file with Ctrl-Z.
  const text = (whole.endsWith('\x1a') ? whole.slice(0, -1) : whole).trim()
  // A term may start with a bracket, as `[sic]` does, but hardly with a bracket and a quote.
  const isJson = /\.json$/i.test(path) || /^[[{]\s*(?:"|[\]}]$)/.test(text)
  if (!isJson) return text.split(/[\n\r\u0085\u2028\u2029]/).flatMap((line) => line.trim() || [])
  try {
    return JSON.parse(text) as TermList
  } catch (error) {
    throw new Error(`it is not valid JSON: ${causeOf(error).replace(/\s+/g, ' ')}`, {
      cause: error,
    })
  }
}
