// Moves the offsets of a slice to places where the text may be cut.
import type { Range } from '../../document/ranges'
import { Cutter } from '../../document/tree/cutter'
import { isText } from '../../document/tree/traverse'
import { lazy } from '../../lazy'
import type { Rendering } from './rendering'

const graphemes = lazy(() => new Intl.Segmenter('en', { granularity: 'grapheme' }))
const words = lazy(() => new Intl.Segmenter('en', { granularity: 'word' }))
const closingPunctuation = lazy(() => new RegExp(String.raw`[\p{Pe}\p{Pd}\p{Term}]`, 'u'))
const openingPunctuation = lazy(() => new RegExp(String.raw`[\p{Ps}\p{Pi}¿¡]`, 'u'))

const SPACE = /\s/
/** No word or grapheme reaches across one of these. */
const SEPARATOR = /[ \t\n]/
const TWO_ASCII = /^[ -~\n]{2}$/

/**
 * Gives the range that a slice takes. A cut inside a grapheme or a character reference moves back to
 * its start, so that `slice(0, n)` and `slice(n)` together hold each character once.
 */
export function rangeToCut(
  rendering: Rendering,
  start: number,
  end: number,
  takesWholeWords: boolean,
): Range {
  const { text } = rendering
  let from = clamp(start, text.length)
  let to = clamp(end, text.length)
  if (from >= to) return [0, 0]
  if (takesWholeWords) {
    from = outOfReference(rendering, startOfWholeWords(text, from), 1)
    to = outOfReference(rendering, endOfWholeWords(text, to), -1)
    while (from < to && SPACE.test(text[from])) from++
    while (to > from && SPACE.test(text[to - 1])) to--
  }
  return [startOfCharacter(rendering, from), startOfCharacter(rendering, to)]
}

/** Reads an offset as `String.prototype.slice` does. */
function clamp(offset: number, length: number): number {
  const whole = Math.trunc(offset) || 0
  return whole < 0 ? Math.max(0, length + whole) : Math.min(whole, length)
}

/** Steps forward over a word that the offset cuts, and over the punctuation that belongs to it. */
function startOfWholeWords(text: string, offset: number): number {
  let start = segmentAround(words(), text, offset)[1]
  if (start === offset) return start
  while (start < text.length && closingPunctuation().test(text[start])) start++
  return start
}

/** Steps back over a word that the offset cuts, and over the punctuation that belongs to it. */
function endOfWholeWords(text: string, offset: number): number {
  let end = segmentAround(words(), text, offset)[0]
  if (end === offset) return end
  while (end > 0 && openingPunctuation().test(text[end - 1])) end--
  return end
}

/** Moves an offset back until it is inside neither a grapheme nor a reference. */
function startOfCharacter(rendering: Rendering, offset: number): number {
  const { text } = rendering
  while (offset > 0) {
    const isAscii = TWO_ASCII.test(text.slice(offset - 1, offset + 1))
    const start = isAscii ? offset : segmentAround(graphemes(), text, offset)[0]
    offset = outOfReference(rendering, start, -1)
    if (offset === start) break
  }
  return offset
}

/** Gives the word or grapheme that `offset` lies inside, or an empty range if it is between two. */
function segmentAround(segmenter: Intl.Segmenter, text: string, offset: number): Range {
  if (offset === 0 || offset >= text.length) return [offset, offset]
  // A segmenter is slower the longer its text is, so it gets only what lies between two spaces.
  let from = offset - 1
  let to = offset + 1
  while (from > 0 && !SEPARATOR.test(text[from])) from--
  while (to < text.length && !SEPARATOR.test(text[to])) to++
  const { index, segment } = segmenter.segment(text.slice(from, to)).containing(offset - from)!
  const start = from + index
  return start === offset ? [offset, offset] : [start, start + segment.length]
}

/** Steps out of a reference that stands for several characters, such as `&fjlig;`. */
function outOfReference({ text, locator }: Rendering, offset: number, step: 1 | -1): number {
  if (offset >= text.length) return offset
  const { node, start, from } = locator.visibleAt(offset)!
  if (from !== offset || !isText(node)) return offset
  const cutter = new Cutter(node)
  let distance = 0
  while (cutter.isInsideCharacter(start + distance)) distance += step
  return offset + distance
}
