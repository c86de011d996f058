// Turns the bytes of a terms file into text. A wrong guess at the encoding would silently find
// nothing, so a doubtful file is refused.
import { isUtf8 } from 'node:buffer'
import { decodeBytes } from '../api/input'
import { checkEncoding } from '../api/options'
import type { Note } from './rows'

export interface DecodeOptions {
  /** The file's encoding. Without it, the bytes decide. */
  encoding?: string
  /** The encoding of a file that is not valid UTF-8, if `encoding` is not given. */
  fallbackEncoding?: string
  /** What messages call the `encoding` option, for a caller that offers it under another name. */
  encodingOptionName?: string
}

/** Text in another script looks like this when it is read as windows-1252. Western words do not. */
const GARBLED = /[^\0-\x7f\xa0]{3}|[\x80-\x9f]|ƒ.ƒ/

/** The bytes of an accented letter or a curly quote in UTF-8, which windows-1252 would garble. */
const WESTERN_UTF8 = /\xc3[\x80-\xbf]|\xe2\x80[\x80-\xbf]/

/** Gives the text of a terms file, with `\n` for every line end. */
export function decode(bytes: Buffer, options: DecodeOptions, note: Note): string {
  const { fallbackEncoding, encodingOptionName = 'the encoding option' } = options
  const given = checkEncoding(options.encoding ?? (isUtf8(bytes) ? 'utf-8' : fallbackEncoding))
  const { text, encoding } = decodeBytes(bytes, given, false)
  const advice = `save it as UTF-8, or name its encoding with ${encodingOptionName}`
  const refuse = (pattern: RegExp, problem: string): void => {
    const offset = text.search(pattern)
    if (offset < 0) return
    throw new Error(
      `${problem} on line ${text.slice(0, offset).split(/\r\n?|\n/).length}; ${advice}`,
    )
  }
  refuse(/\p{Surrogate}/u, `it is not valid ${encoding}`)
  refuse(/\0/, `read as ${encoding}, it holds a NUL`)
  if (!given && encoding === 'windows-1252') {
    const raw = bytes.toString('latin1')
    if (WESTERN_UTF8.test(raw)) {
      const index = raw.split(/\r\n?|\n/).findIndex((line) => !isUtf8(Buffer.from(line, 'latin1')))
      throw new Error(`it is UTF-8 in part, but line ${index + 1} is not; ${advice}`)
    }
    if (GARBLED.test(text)) throw new Error(`it is neither UTF-8 nor windows-1252; ${advice}`)
    // A short word in another code page can pass for a Western one, and would just find nothing.
    note(`not UTF-8, so read as ${encoding}; if that is wrong, give ${encodingOptionName}`)
  }
  // DOS tools end a file with Ctrl-Z, and files that were joined have a byte-order mark each.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text)
    .replace(/\r\n?/g, '\n')
    .replace(/^\ufeff+/gm, '')
}
