// Defines what counts as a word, for the code that keeps tags out of words.
import type { Range } from '../../document/ranges'
import { lazy } from '../../lazy'

/** Matches a letter of a script without spaces. A tag may stand between any two such letters. */
const UNSPACED = String.raw`(?![\0-\u0dff])(?=\p{L})[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]`
const LETTER = String.raw`(?!${UNSPACED})[\p{L}\p{N}]`
const MARKS = String.raw`(?:\p{M}|\u00ad|\u200c|\u200d)*`
const WORD = `(?:${LETTER}${MARKS})+`
const UNSPACED_RUN = `(?:${UNSPACED}${MARKS})+`

/** Matches one word, or one character of a script without spaces. */
export const wordToken = lazy(() => new RegExp(`${WORD}|${UNSPACED}${MARKS}`, 'gu'))

/** These split a text ever more finely: at spaces, at punctuation, and at apostrophes too. */
export const unitPatterns = lazy(() => [
  /\S*[^\s,;:]/gu,
  new RegExp(`${WORD}(?:['’_]${WORD})*|${UNSPACED_RUN}`, 'gu'),
  new RegExp(`${WORD}|${UNSPACED_RUN}`, 'gu'),
])

const insideWord = lazy(
  () => new RegExp(String.raw`(?=${LETTER}|\p{M}|\u00ad)(?<=${LETTER}${MARKS})`, 'uy'),
)

/**
 * Tells which word, if any, text that is inserted at `offset` becomes a part of. An `s` after `cat`
 * joins the word on the left. The result is undefined if the text joins both words or neither.
 */
export function joinedSide(
  text: string,
  offset: number,
  inserted: string,
): 'left' | 'right' | undefined {
  const joinsLeft = formOneWord(text.slice(Math.max(0, offset - 2), offset), inserted)
  const joinsRight = formOneWord(inserted, text.slice(offset, offset + 2))
  if (joinsLeft === joinsRight) return undefined
  return joinsLeft ? 'left' : 'right'
}

function formOneWord(left: string, right: string): boolean {
  return /[\p{L}\p{M}\p{N}]$/u.test(left.slice(-2)) && /^[\p{L}\p{M}\p{N}]/u.test(right)
}

export function isInsideWord(text: string, offset: number): boolean {
  insideWord().lastIndex = offset
  return insideWord().test(text)
}

/** Lists where a global RegExp matches in `text`, between `start` and `end`. */
export function rangesOf(pattern: RegExp, text: string, start = 0, end = text.length): Range[] {
  return Array.from(text.slice(start, end).matchAll(pattern), ({ 0: found, index }) => [
    start + index,
    start + index + found.length,
  ])
}
