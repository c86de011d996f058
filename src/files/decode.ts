// Turns the bytes of a terms file into text. A wrong guess at the encoding would silently find
// nothing, so a doubtful file is refused.
import { isUtf8 } from 'node:buffer'
import { decodeBytes } from '../api/input'
import { checkEncoding } from '../api/options'
import { listLines, type Note } from './rows'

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
    if (!pattern.test(text)) return
    const lines = linesWhere(text, (line) => pattern.test(line))
    throw new Error(`${problem} on ${listLines(lines)}; ${advice}`)
  }
  refuse(/\p{Surrogate}/u, `it is not valid ${encoding}`)
  refuse(/\0/, `read as ${encoding}, it holds a NUL`)
  if (!given && encoding === 'windows-1252') {
    refusePartlyUtf8(bytes, advice)
    if (GARBLED.test(text)) {
      const garbled = linesWhere(text, (line) => GARBLED.test(line))
      // If most lines are garbled, the file has another encoding, and no line is to blame.
      const isDamage = garbled.length * 2 < linesWhere(text, (line) => line !== '').length
      const place = isDamage ? ` on ${listLines(garbled)}` : ''
      throw new Error(`it is neither UTF-8 nor windows-1252${place}; ${advice}`)
    }
    // A short word in another code page can pass for a Western one, and would just find nothing.
    note(`not UTF-8, so read as ${encoding}; if that is wrong, give ${encodingOptionName}`)
  }
  // DOS tools end a file with Ctrl-Z, and files that were joined have a byte-order mark each.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text)
    .replace(/\r\n?/g, '\n')
    .replace(/^\ufeff+/gm, '')
}

/** Refuses a file that is UTF-8 except for some lines, which are damaged or came from another file. */
function refusePartlyUtf8(bytes: Buffer, advice: string): void {
  const raw = bytes.toString('latin1')
  const isValid = (line: string): boolean => isUtf8(Buffer.from(line, 'latin1'))
  const invalid = linesWhere(raw, (line) => !isValid(line))
  const valid = linesWhere(raw, (line) => /[\x80-\xff]/.test(line) && isValid(line))
  // A short word in a legacy encoding can be valid UTF-8 by chance, but half of the lines cannot.
  if (!WESTERN_UTF8.test(raw) && valid.length < invalid.length) return
  const verb = invalid.length === 1 ? 'is' : 'are'
  throw new Error(`it is UTF-8 in part, but ${listLines(invalid)} ${verb} not; ${advice}`)
}

/** Gives the numbers of the lines that pass a test. */
function linesWhere(text: string, test: (line: string) => boolean): number[] {
  return text.split(/\r\n?|\n/).flatMap((line, index) => (test(line) ? [index + 1] : []))
}
