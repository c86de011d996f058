// Finds the words that a replacement has in common with the text that it replaces. This is a longest
// common subsequence with weights, which the diff of characters cannot give: where a word occurs
// twice, the one in a link has to win.
import type { Range } from '../../document/ranges'
import { rangesOf, wordToken } from './words'

/** The table has a cell for each pair of words. A match that needs more is shared by position. */
const MAX_CELLS = 250_000

/** Where one word is in the old text and in the new text. */
export type WordPair = readonly [oldRange: Range, newRange: Range]

export interface CommonWords {
  /** The words that both texts have in the same order. */
  pairs: WordPair[]
  /** Whether both texts have further words in common, but in another order. */
  isReordered: boolean
}

/**
 * Pairs as many words as possible, ignoring case. `priorityOf` gives each old word a number from 0
 * to 1, which decides between equally long pairings.
 */
export function commonWords(
  oldText: string,
  newText: string,
  priorityOf: (word: Range) => number,
): CommonWords {
  const oldRanges = rangesOf(wordToken(), oldText)
  const newRanges = rangesOf(wordToken(), newText)
  if (oldRanges.length * newRanges.length > MAX_CELLS) return { pairs: [], isReordered: false }
  const oldWords = oldRanges.map((range) => oldText.slice(...range).toLowerCase())
  const newWords = newRanges.map((range) => newText.slice(...range).toLowerCase())
  const width = newWords.length + 1
  const weights = oldRanges.map((range) => 1 + priorityOf(range) / width)

  // Each cell holds the best score for the old words from its row on and the new from its column on.
  const scores = new Float64Array((oldWords.length + 1) * width)
  for (let row = oldWords.length - 1; row >= 0; row--) {
    for (let column = newWords.length - 1; column >= 0; column--) {
      const cell = row * width + column
      const paired =
        oldWords[row] === newWords[column] ? weights[row] + scores[cell + width + 1] : 0
      scores[cell] = Math.max(paired, scores[cell + 1], scores[cell + width])
    }
  }

  const pairs: WordPair[] = []
  const unpairedOld = new Set(oldWords.keys())
  const unpairedNew = new Set(newWords.keys())
  for (let row = 0, column = 0; row < oldWords.length && column < newWords.length;) {
    const cell = row * width + column
    const paired = weights[row] + scores[cell + width + 1]
    if (oldWords[row] === newWords[column] && scores[cell] === paired) {
      pairs.push([oldRanges[row], newRanges[column]])
      unpairedOld.delete(row++)
      unpairedNew.delete(column++)
    } else if (scores[cell] === scores[cell + 1]) column++
    else row++
  }
  const removed = new Set(Array.from(unpairedOld, (row) => oldWords[row]))
  return { pairs, isReordered: [...unpairedNew].some((column) => removed.has(newWords[column])) }
}
