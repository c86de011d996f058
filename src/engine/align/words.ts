// What counts as a word, where tags have to stay out of words.
import type { Range } from '../../document/ranges'

/** Of a script that is written without spaces. A tag may stand between any two of these. */
const UNSPACED = String.raw`(?![\0-\u0dff])(?=\p{L})[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]`
const LETTER = String.raw`(?!${UNSPACED})[\p{L}\p{N}]`
const MARKS = String.raw`(?:\p{M}|\u00ad|\u200c|\u200d)*`
const WORD = `(?:${LETTER}${MARKS})+`
const RUN = `(?:${UNSPACED}${MARKS})+`

/** What can stay the same in a replacement: a word, or one character of a script without spaces. */
export const STAYING = new RegExp(`${WORD}|${UNSPACED}${MARKS}`, 'gu')

/** Ever finer ways to part a text: at spaces, at punctuation, and at apostrophes too. */
export const GRAINS = [
  /\S*[^\s,;:]/gu,
  new RegExp(`${WORD}(?:['’_]${WORD})*|${RUN}`, 'gu'),
  new RegExp(`${WORD}|${RUN}`, 'gu'),
]

const INSIDE = new RegExp(String.raw`(?=${LETTER}|\p{M}|\u00ad)(?<=${LETTER}${MARKS})`, 'uy')

export function isInsideWord(text: string, offset: number): boolean {
  INSIDE.lastIndex = offset
  return INSIDE.test(text)
}

export function spansOf(pattern: RegExp, text: string, [start, end]: Range): Range[] {
  return Array.from(text.slice(start, end).matchAll(pattern), ({ 0: found, index }) => [
    start + index,
    start + index + found.length,
  ])
}
