import { isLetter } from '../../document/syntax/chars'
import * as facts from './folding'

const { ASTRAL, COMPLEX, EMOJI, INVISIBLE, MARK, OPTIONAL, UNIT, UNSPACED, WORD } = facts

/** A character with one of these facts is more than a letter, or a break between words. */
const UNUSUAL = ASTRAL | COMPLEX | EMOJI | INVISIBLE | MARK | OPTIONAL | UNSPACED
const MAX_BITS = 20

const extend = (hash: number, unit: number): number => Math.imul(hash + unit, 0x9e3779b1)

/**
 * The hashes of the words that terms can start with. Most words of a page start no term, and this
 * shows it for much less than a walk down the trie.
 */
export class FirstWords {
  private readonly folding: facts.Folding
  private readonly slots: Uint8Array
  private readonly shift: number

  /** `keys` are the terms, as `folding` folds them. */
  constructor(keys: readonly (readonly number[])[], folding: facts.Folding) {
    const bits = Math.min(MAX_BITS, 5 + Math.ceil(Math.log2(keys.length + 1)))
    this.folding = folding
    this.slots = new Uint8Array(2 ** bits)
    this.shift = 32 - bits
    for (const key of keys) {
      for (let at = 0, hash = 0; at < key.length && key[at] !== 32; at++) {
        hash = extend(hash, key[at])
        // Only a word's characters fold to ASCII letters, so a word in a page cannot end before one.
        if (at + 1 === key.length || !isLetter(key[at + 1])) this.slots[hash >>> this.shift] = 1
      }
    }
  }

  /** The end of the word at `start` if it is sure to start no term, and else `start`. */
  skip(text: string, start: number, length: number): number {
    const { folding } = this
    let hash = 0
    let end = start
    for (; end < length; end++) {
      const here = folding.factsAt(text, end)
      if (here & UNUSUAL) return start
      if (!(here & WORD)) break
      hash = extend(hash, here & UNIT)
    }
    return this.slots[hash >>> this.shift] === 0 ? end : start
  }
}
