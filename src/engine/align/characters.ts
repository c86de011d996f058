/** `length` characters from `a` in the old text stand for as many from `b` in the new. */
export type Run = [length: number, a: number, b: number]

/** After a long insertion or removal, this many equal characters show where the texts meet again. */
export const ANCHOR = 16

const LOOKALIKES = new Map(
  ['"“”„‟«»「」', "'‘’‚‛‹›", '-‐‑‒–—―−', '.。'].flatMap((kind) =>
    [...kind].map((char) => [char, kind[0]]),
  ),
)
const kinds = new Map<number, number>()

/** Characters of one kind, such as `é` and `E` or `"` and `“`, are taken to stand for each other. */
function kindOf(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code
  let kind = kinds.get(code)
  if (kind === undefined) {
    const char = String.fromCodePoint(code)
    const base =
      LOOKALIKES.get(char) ?? (/\p{sc=Hangul}/u.test(char) ? char : char.normalize('NFKD'))
    kinds.set(code, (kind = base.toUpperCase().toLowerCase().codePointAt(0)!))
  }
  return kind
}

const letters = new Map<number, boolean>()

/** Digits count as letters here. */
function isLetter(code: number): boolean {
  if (code < 128) return ((code | 32) >= 97 && (code | 32) <= 122) || (code >= 48 && code <= 57)
  let result = letters.get(code)
  if (result === undefined)
    letters.set(code, (result = /[\p{L}\p{N}]/u.test(String.fromCodePoint(code))))
  return result
}

/** A text as code points: the kind of each, and its offset. */
export class Characters {
  readonly kinds: Int32Array
  readonly offsets: Int32Array
  readonly length: number
  private readonly text: string
  private anchors: Map<number, number[]> | undefined = undefined

  constructor(text: string) {
    this.text = text
    const own = new Int32Array(text.length)
    this.offsets = new Int32Array(text.length + 1)
    let count = 0
    for (let offset = 0; offset < text.length; count++) {
      const code = text.codePointAt(offset)!
      own[count] = kindOf(code)
      this.offsets[count] = offset
      offset += code > 0xffff ? 2 : 1
    }
    this.offsets[count] = text.length
    this.kinds = count === own.length ? own : own.subarray(0, count)
    this.length = count
  }

  codeAt(index: number): number {
    return this.text.codePointAt(this.offsets[index])!
  }

  /** The index of the first letter from `index` on, or the length. */
  nextLetter(index: number): number {
    while (index < this.length && !isLetter(this.codeAt(index))) index++
    return index
  }

  isInsideWord(index: number): boolean {
    if (index === 0 || index === this.length) return false
    return isLetter(this.codeAt(index - 1)) && isLetter(this.codeAt(index))
  }

  hashAt(index: number): number {
    let hash = 0
    for (let at = index; at < index + ANCHOR; at++)
      hash = Math.imul(hash ^ this.kinds[at], 16777619)
    return hash >> 2
  }

  /** The first anchor from `from` on that has this hash. `from` must never go down. */
  findAnchor(hash: number, from: number): number | undefined {
    if (!this.anchors) {
      this.anchors = new Map()
      for (let index = this.length - ANCHOR; index >= from; index -= ANCHOR) {
        const places = this.anchors.get(this.hashAt(index))
        if (places) places.push(index)
        else this.anchors.set(this.hashAt(index), [index])
      }
    }
    const places = this.anchors.get(hash)
    while (places?.length && places[places.length - 1] < from) places.pop()
    return places?.at(-1)
  }
}
