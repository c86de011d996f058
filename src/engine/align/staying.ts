import { spansOf, STAYING } from './words'
import type { Range } from '../../document/ranges'

/** The table is quadratic. A match with more pairs of words than this is shared by position. */
const MAX_PAIRS = 250_000

export interface Staying {
  /** The words that stay, in order: where each was, and where it is. */
  pairs: [old: Range, fresh: Range][]
  /** Whether other words stay too, but in another order. */
  isReordered: boolean
}

/** Finds as many words as can stay, in any case. `rank`, from 0 to 1, settles which. */
export function stayingWords(old: string, fresh: string, rank: (word: Range) => number): Staying {
  const [spansA, spansB] = [old, fresh].map((text) => spansOf(STAYING, text, [0, text.length]))
  if (spansA.length * spansB.length > MAX_PAIRS) return { pairs: [], isReordered: false }
  const wordsA = spansA.map((span) => old.slice(...span).toLowerCase())
  const wordsB = spansB.map((span) => fresh.slice(...span).toLowerCase())
  const width = wordsB.length + 1
  const best = new Float64Array((wordsA.length + 1) * width)
  for (let a = wordsA.length - 1; a >= 0; a--) {
    const worth = 1 + rank(spansA[a]) / width
    for (let b = wordsB.length - 1; b >= 0; b--) {
      const cell = a * width + b
      const paired = wordsA[a] === wordsB[b] ? worth + best[cell + width + 1] : 0
      best[cell] = Math.max(paired, best[cell + 1], best[cell + width])
    }
  }
  const pairs: Staying['pairs'] = []
  const [restA, restB] = [new Set(wordsA.keys()), new Set(wordsB.keys())]
  for (let a = 0, b = 0; a < wordsA.length && b < wordsB.length;) {
    const cell = a * width + b
    const paired = 1 + rank(spansA[a]) / width + best[cell + width + 1]
    if (wordsA[a] === wordsB[b] && best[cell] === paired) {
      pairs.push([spansA[a], spansB[b]])
      restA.delete(a++)
      restB.delete(b++)
    } else if (best[cell] === best[cell + 1]) b++
    else a++
  }
  const gone = new Set(Array.from(restA, (a) => wordsA[a]))
  return { pairs, isReordered: [...restB].some((b) => gone.has(wordsB[b])) }
}
