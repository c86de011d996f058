// Finds the edges of graphemes. `Intl.Segmenter` is slow, and slower the longer its text is. So it is
// asked only where the answer is not plain, and sees only the text since the last match.
import type { Range } from '../../document/ranges'
import { lazy } from '../../lazy'

const segmenter = lazy(() => new Intl.Segmenter('en', { granularity: 'grapheme' }))

/** Two of these never make one grapheme: Greek, Cyrillic, punctuation, kana, Han and Hangul syllables. */
const STANDS_ALONE =
  /[\0-\u02ff\u0370-\u0482\u2010-\u2027\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3]{2}/y
const FIRST_REACH = 32

/**
 * Gives the range of the grapheme that `offset` lies inside. If `offset` is between two graphemes, the
 * range is empty. `from` is an earlier offset at which a grapheme starts, and nothing before it is
 * read. The offset must not be inside a line break of two characters.
 */
export function graphemeAround(text: string, offset: number, from: number): Range {
  if (offset === from || offset === text.length) return [offset, offset]
  STANDS_ALONE.lastIndex = offset - 1
  if (STANDS_ALONE.test(text)) return [offset, offset]
  for (let reach = FIRST_REACH; ; reach *= 4) {
    const to = Math.min(text.length, offset + reach)
    const graphemes = segmenter().segment(text.slice(from, to))
    const { index, segment } = graphemes.containing(offset - from)!
    const start = from + index
    if (start === offset) return [offset, offset]
    const end = start + segment.length
    // The end of the piece may have cut a surrogate pair, whose half then seems to be a grapheme.
    if (to === text.length || end < to - 1) return [start, end]
  }
}
