// Lists the ways in which a text can be read. Nothing says which encodings a script or an attribute
// uses, so all of them are tried on every text.
import { DecodedText, type Encoding } from '../../engine/embedded/decoded-text'
import {
  characterReferences,
  decodeMatches,
  percentEncoding,
  plusForSpace,
  scriptEscapes,
  styleEscapes,
} from '../../engine/embedded/encodings'
import type { WordGaps } from '../../patterns/matcher'
import { BREAK } from './line-breaks'

/** Text that is encoded more often than this is not decoded to the end, so that the time stays linear. */
const MAX_DEPTH = 8
/** Each escape of the encodings below has one of these characters. */
const ESCAPE_SIGN = /[\\&%+\u00ad\u200b-\u200f\u2060\ufeff]/

/** These are the soft hyphen and the characters of no width. */
const invisibleCharacters: Encoding = {
  decode: (text, onEscape) =>
    decodeMatches(/[\u00ad\u200b-\u200f\u2060\ufeff]+/g, text, onEscape, () => ''),
}

/** Backslashes come first, so that a match which cuts no escape cuts none of a JSON string. */
const NESTING = [scriptEscapes, characterReferences, percentEncoding, invisibleCharacters]

/** Joins the text on both sides of each break. */
export const withoutBreaks: Encoding = {
  decode(text, onEscape) {
    if (!text.includes(BREAK)) return
    decodeMatches(/[ \t\n\u2028]+/g, text, onEscape, (run) => (run.includes(BREAK) ? '' : run))
  },
}

/** Reads each run of white space as one space, as a browser shows it. */
export const collapsedWhiteSpace: Encoding = {
  decode: (text, onEscape) => decodeMatches(/\s{2,}|[^\S ]/g, text, onEscape, () => ' '),
}

/** Steps over the inline tags of HTML that is not parsed, as in a `srcdoc` or a JSON string. */
export const withoutInlineTags: Encoding = {
  decode: (text, onEscape) =>
    decodeMatches(
      /<\/?(?:a|b|i|u|s|em|strong|span|mark|small|code|font|wbr|br)(?:[\s/][^<>]*)?>/gi,
      text,
      onEscape,
      () => '',
    ),
}

export interface Decodings {
  readonly all: readonly DecodedText[]
  /** The one of them that has been decoded furthest. */
  readonly innermost: DecodedText
}

/** Gives the text itself and its decodings. Each has a `BREAK` at the gaps. */
export function decodingsOf(text: string, gaps: WordGaps | undefined): Decodings {
  const asWritten = new DecodedText(text)
  const outermost = (gaps && asWritten.decode(breaksAt(gaps))) ?? asWritten
  const all = [outermost]
  let innermost = outermost
  if (!ESCAPE_SIGN.test(text)) return { all, innermost }
  const addDecoded = (
    from: DecodedText | undefined,
    encoding: Encoding,
  ): DecodedText | undefined => {
    const decoded = from?.decode(encoding)
    if (decoded) all.push(decoded)
    return decoded
  }
  const addAsQuery = (from: DecodedText): void => {
    addDecoded(addDecoded(addDecoded(from, plusForSpace), percentEncoding), invisibleCharacters)
  }
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const before = innermost
    for (const encoding of NESTING) {
      if (encoding === percentEncoding) addAsQuery(innermost)
      // What looks like an escape of an earlier encoding may be a part of the secret, as in `HQ\nick`.
      if (depth === 0 && innermost !== outermost) addDecoded(outermost, encoding)
      innermost = addDecoded(innermost, encoding) ?? innermost
    }
    if (innermost === before) break
  }
  addDecoded(outermost, styleEscapes)
  return { all, innermost }
}

function breaksAt(gaps: WordGaps): Encoding {
  return {
    decode(text, onEscape): void {
      for (let edge = gaps.nextEdge(1); edge < text.length; edge = gaps.nextEdge(edge + 1)) {
        if (gaps.has(edge, edge)) onEscape(edge, edge, BREAK)
      }
    },
  }
}
