// Finds the places where a term may start, much faster than the trie could. Only ASCII is judged here.
// Any other character might fold to anything, so the places just before it are always candidates.
import { codeAt } from '../../document/syntax/chars'
import { FOLDED_UNIT, type Folding } from './folding'

const LAST_ASCII = 0x7f
const NOT_ASCII = '[^\\0-\\x7f]'
/** With more terms than this, a RegExp is no faster than a loop. */
const MAX_REGEXP_TERMS = 8
/** So many characters of a term rule out nearly all the places where it is not. */
const MAX_REGEXP_PREFIX = 6
/** Four ASCII characters fit into one integer. */
const MAX_HASHED_PREFIX = 4
const MAX_HASH_BITS = 20
const MIN_RARE_LENGTH = 3
const MAX_LOOKAHEAD = 32

/** A term, as the code units that it folds to. */
type Key = readonly number[]

export interface Candidates {
  /** Skips ASCII at which no term starts, and gives the offset after it, or -1 if no term is left. */
  next(text: string, from: number): number
}

/**
 * Gives undefined for whole words that `FirstWords` serves better: a long list, or one with a term
 * such as `in`, which also occurs inside many words.
 */
export function candidatesOf(
  keys: readonly Key[],
  folding: Folding,
  wholeWord: boolean,
): Candidates | undefined {
  const isFew = keys.length <= MAX_REGEXP_TERMS
  if (wholeWord && (!isFew || keys.some((key) => key.length < MIN_RARE_LENGTH))) return undefined
  const asciiUnits = Uint8Array.from(
    { length: LAST_ASCII + 1 },
    (_, code) => folding.flagsAt(String.fromCharCode(code), 0) & FOLDED_UNIT,
  )
  return isFew ? new PrefixRegExp(keys, asciiUnits) : new PrefixHashes(keys, asciiUnits)
}

/**
 * Gives the first offset at `from` or later that lies between two ASCII characters, so that a jump from
 * there splits no cluster. If none is near, jumps are of no use, and this gives the end of the text.
 */
export function nextJumpOffset(text: string, from: number): number {
  const end = Math.min(text.length, from + MAX_LOOKAHEAD)
  for (let index = from; index < end; index++) {
    if ((codeAt(text, index - 1) | codeAt(text, index)) <= LAST_ASCII) return index
  }
  return text.length
}

/** Gives the ASCII start of a key. It ends at a space, which stands for any run of white space. */
function prefixOf(key: Key, maxLength: number): Key {
  const start = key.slice(0, maxLength)
  const end = start.findIndex((unit) => unit === 32 || unit > LAST_ASCII)
  return end < 0 ? start : start.slice(0, end)
}

/** Searches for the prefixes of a few terms with one RegExp. */
class PrefixRegExp implements Candidates {
  private readonly pattern: RegExp

  /** `asciiUnits` has the code unit that each ASCII character folds to. */
  constructor(keys: readonly Key[], asciiUnits: Uint8Array) {
    const sources = keys
      .map((key) => sourceOf(prefixOf(key, MAX_REGEXP_PREFIX), asciiUnits))
      .filter((source) => source !== '')
    this.pattern = new RegExp([...sources, NOT_ASCII].join('|'), 'g')
  }

  next(text: string, from: number): number {
    this.pattern.lastIndex = from
    const found = this.pattern.exec(text)
    if (found === null) return -1
    const { index } = found
    // The character may be a mark, which makes another letter of the ASCII one before it.
    return index > from && codeAt(text, index) > LAST_ASCII ? index - 1 : index
  }
}

/** For `tea` this gives `[Tt](?:[Ee](?:[Aa]|…)|…)`, where `…` is any character that is not ASCII. */
function sourceOf(prefix: Key, asciiUnits: Uint8Array): string {
  let source = ''
  for (const unit of prefix.toReversed()) {
    let characters = ''
    asciiUnits.forEach((folded, code) => {
      if (folded === unit) characters += `\\x${code.toString(16).padStart(2, '0')}`
    })
    source = source === '' ? `[${characters}]` : `[${characters}](?:${source}|${NOT_ASCII})`
  }
  return source
}

/** Looks up the last few characters of each place in a hash filter of the prefixes of many terms. */
class PrefixHashes implements Candidates {
  private readonly asciiUnits: Uint8Array
  private readonly slots: Uint8Array
  private readonly shift: number
  /** For each length that a prefix has, the mask that keeps so many characters of an integer. */
  private readonly masks: Int32Array

  constructor(keys: readonly Key[], asciiUnits: Uint8Array) {
    const bits = Math.min(MAX_HASH_BITS, 7 + Math.ceil(Math.log2(keys.length)))
    this.asciiUnits = asciiUnits
    this.slots = new Uint8Array(2 ** bits)
    this.shift = 32 - bits
    const masks = new Set<number>()
    for (const key of keys) {
      const prefix = prefixOf(key, MAX_HASHED_PREFIX)
      if (prefix.length === 0) continue
      masks.add(2 ** (8 * prefix.length) - 1)
      this.slots[this.slotOf(prefix.reduce((packed, unit) => (packed << 8) | unit))] = 1
    }
    this.masks = Int32Array.from(masks)
  }

  next(text: string, from: number): number {
    const { asciiUnits, masks, slots } = this
    let packed = 0
    for (let index = from; index < text.length; index++) {
      const code = codeAt(text, index)
      let isCandidate = code > LAST_ASCII
      packed = (packed << 8) | asciiUnits[code & LAST_ASCII]
      for (let at = 0; at < masks.length; at++) {
        if (slots[this.slotOf(packed & masks[at])] !== 0) isCandidate = true
      }
      if (isCandidate) return Math.max(from, index + 1 - MAX_HASHED_PREFIX)
    }
    return -1
  }

  private slotOf(packed: number): number {
    return Math.imul(packed, 0x9e3779b1) >>> this.shift
  }
}
