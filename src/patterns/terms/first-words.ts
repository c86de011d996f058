import { isLetter } from '../../document/syntax/chars'
import * as flags from './folding'

const { ASTRAL, COMPLEX, EMOJI, INVISIBLE, MARK, OPTIONAL, FOLDED_UNIT, SPACE, UNSPACED, WORD } =
  flags

/**
 * A word that has a character with one of these flags cannot be hashed simply, so the trie decides.
 */
const NEEDS_TRIE = ASTRAL | COMPLEX | EMOJI | INVISIBLE | MARK | OPTIONAL | UNSPACED
const MAX_BITS = 20

const extendHash = (hash: number, unit: number): number => Math.imul(hash + unit, 0x9e3779b1)

/**
 * A hash filter of the words that terms start with. Most words of a page start no term, and the
 * filter rules them out much faster than a walk down the trie.
 */
export class FirstWords {
  private readonly folding: flags.Folding
  private readonly slots: Uint8Array
  private readonly shift: number
  /** Whether some term starts with a character that is no part of a word, as `.NET` does. */
  private readonly hasOtherStarts: boolean

  /** `keys` are the terms, as `folding` folds them. */
  constructor(keys: readonly (readonly number[])[], folding: flags.Folding) {
    const bits = Math.min(MAX_BITS, 6 + Math.ceil(Math.log2(keys.length + 1)))
    this.folding = folding
    this.slots = new Uint8Array(2 ** bits)
    this.shift = 32 - bits
    this.hasOtherStarts = keys.some(
      ([unit]) => !(folding.flagsAt(String.fromCharCode(unit), 0) & WORD),
    )
    for (const key of keys) {
      for (let at = 0, hash = 0; at < key.length && key[at] !== 32; at++) {
        hash = extendHash(hash, key[at])
        // A hash is stored wherever a word of the page could end. It cannot end before an ASCII
        // letter, because only word characters fold to those.
        if (at + 1 === key.length || !isLetter(key[at + 1])) this.slots[hash >>> this.shift] = 1
      }
    }
  }

  /**
   * Steps over the words from `start` on with which no term can start, and gives the end of the last.
   * That is `start` if there is none, and never more than `limit`.
   */
  skip(text: string, start: number, limit: number): number {
    const { folding, slots, shift } = this
    const { length } = text
    let skippedTo = start
    let hash = 0
    let isInWord = false
    for (let index = start; index <= limit; index++) {
      const current = index < length ? folding.flagsAt(text, index) : 0
      if (current & NEEDS_TRIE) break
      if (current & WORD) {
        hash = extendHash(hash, current & FOLDED_UNIT)
        isInWord = true
        continue
      }
      if (isInWord) {
        if (slots[hash >>> shift] !== 0) break
        skippedTo = index
        hash = 0
        isInWord = false
      }
      if (this.hasOtherStarts && !(current & SPACE)) break
    }
    return skippedTo
  }
}
