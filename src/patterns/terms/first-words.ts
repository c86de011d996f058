import { isLetter } from '../../document/syntax/chars'
import * as flags from './folding'

const { ASTRAL, COMPLEX, EMOJI, INVISIBLE, MARK, OPTIONAL, FOLDED_UNIT, UNSPACED, WORD } = flags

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

  /** `keys` are the terms, as `folding` folds them. */
  constructor(keys: readonly (readonly number[])[], folding: flags.Folding) {
    const bits = Math.min(MAX_BITS, 5 + Math.ceil(Math.log2(keys.length + 1)))
    this.folding = folding
    this.slots = new Uint8Array(2 ** bits)
    this.shift = 32 - bits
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
   * Gives the end of the word at `start` if no term can start with that word. Otherwise gives
   * `start`.
   */
  skip(text: string, start: number, length: number): number {
    const { folding } = this
    let hash = 0
    let end = start
    for (; end < length; end++) {
      const current = folding.flagsAt(text, end)
      if (current & NEEDS_TRIE) return start
      if (!(current & WORD)) break
      hash = extendHash(hash, current & FOLDED_UNIT)
    }
    return this.slots[hash >>> this.shift] === 0 ? end : start
  }
}
