// Prepares a text for the diff of characters, which ignores case, accents and the style of quotes.
/** A run that two texts have in common: `length` old characters stand for as many new ones. */
export type CommonRun = [length: number, oldStart: number, newStart: number]

/**
 * An anchor is a sequence of this many characters. After a long insertion or removal, an anchor
 * that both texts have shows where they meet again.
 */
export const ANCHOR_LENGTH = 16

/** Maps each quotation mark, dash and full stop to its ASCII form. */
const LOOKALIKES = new Map(
  ['"“”„‟«»「」', "'‘’‚‛‹›", '-‐‑‒–—―−', '.。'].flatMap((kind) =>
    [...kind].map((char) => [char, kind[0]]),
  ),
)
const kindCache = new Map<number, number>()

/**
 * Gives the kind of a code point. The diff pairs characters of one kind, such as `é` and `E`, or
 * `"` and `“`.
 */
function kindOf(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code
  let kind = kindCache.get(code)
  if (kind === undefined) {
    const char = String.fromCodePoint(code)
    const base =
      LOOKALIKES.get(char) ?? (/\p{sc=Hangul}/u.test(char) ? char : char.normalize('NFKD'))
    kind = base.toUpperCase().toLowerCase().codePointAt(0)!
    kindCache.set(code, kind)
  }
  return kind
}

const letterCache = new Map<number, boolean>()

/** Tells whether a code point is a letter or a digit. */
function isLetter(code: number): boolean {
  if (code < 128) return ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57)
  let result = letterCache.get(code)
  if (result === undefined) {
    result = /[\p{L}\p{N}]/u.test(String.fromCodePoint(code))
    letterCache.set(code, result)
  }
  return result
}

/** A text as a list of code points, with the kind and the UTF-16 offset of each. */
export class Characters {
  readonly kinds: Int32Array
  readonly offsets: Int32Array
  readonly length: number
  private readonly text: string
  private anchors: Map<number, number[]> | undefined = undefined

  constructor(text: string) {
    this.text = text
    const kinds = new Int32Array(text.length)
    this.offsets = new Int32Array(text.length + 1)
    let count = 0
    for (let offset = 0; offset < text.length; count++) {
      const code = text.codePointAt(offset)!
      kinds[count] = kindOf(code)
      this.offsets[count] = offset
      offset += code > 0xffff ? 2 : 1
    }
    this.offsets[count] = text.length
    this.kinds = count === kinds.length ? kinds : kinds.subarray(0, count)
    this.length = count
  }

  codeAt(index: number): number {
    return this.text.codePointAt(this.offsets[index])!
  }

  /** Finds the first letter or digit from `index` on. Gives the length if there is none. */
  nextLetter(index: number): number {
    while (index < this.length && !isLetter(this.codeAt(index))) index++
    return index
  }

  isInsideWord(index: number): boolean {
    if (index === 0 || index === this.length) return false
    return isLetter(this.codeAt(index - 1)) && isLetter(this.codeAt(index))
  }

  /** Hashes the anchor that starts at `index`. */
  hashAt(index: number): number {
    let hash = 0
    for (let at = index; at < index + ANCHOR_LENGTH; at++)
      hash = Math.imul(hash ^ this.kinds[at], 16777619)
    return hash >> 2
  }

  /**
   * Finds the first anchor with this hash, from `from` on. `from` must not go down between calls,
   * because earlier anchors are discarded.
   */
  findAnchor(hash: number, from: number): number | undefined {
    if (!this.anchors) {
      this.anchors = new Map()
      for (let index = this.length - ANCHOR_LENGTH; index >= from; index -= ANCHOR_LENGTH) {
        const indexes = this.anchors.get(this.hashAt(index))
        if (indexes) indexes.push(index)
        else this.anchors.set(this.hashAt(index), [index])
      }
    }
    const indexes = this.anchors.get(hash)
    while (indexes?.length && indexes[indexes.length - 1] < from) indexes.pop()
    return indexes?.at(-1)
  }
}
