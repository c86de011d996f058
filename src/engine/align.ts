// Works out which characters a transform has left, so that they can stay in their elements.
import type DiffSequences from 'diff-sequences'

/** `text` takes the place of `start` to `end`. */
export interface Change {
  start: number
  end: number
  text: string
}

/** `length` characters from `a` in the old text stand for as many from `b` in the new. */
type Run = [length: number, a: number, b: number]

/** A diff is quadratic at worst. Past this many comparisons a character, windows take over. */
const EFFORT = 6
const WINDOW = 64
/** After a long insertion or removal, this many equal characters show where the texts meet again. */
const ANCHOR = 16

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

/** A text as code points: the kind of each, and its offset. */
class Characters {
  readonly kinds: Int32Array
  readonly offsets: Int32Array
  readonly length: number
  private anchors: Map<number, number[]> | undefined = undefined

  constructor(text: string) {
    this.kinds = new Int32Array(text.length)
    this.offsets = new Int32Array(text.length + 1)
    let count = 0
    for (let offset = 0; offset < text.length; count++) {
      const code = text.codePointAt(offset)!
      this.kinds[count] = kindOf(code)
      this.offsets[count] = offset
      offset += code > 0xffff ? 2 : 1
    }
    this.offsets[count] = text.length
    this.length = count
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

const TOO_COSTLY = new Error('The diff has used up its comparisons')

class Aligner {
  readonly runs: Run[] = []
  private readonly diffSequences: typeof DiffSequences = require('diff-sequences').default
  private readonly old: Characters
  private readonly fresh: Characters
  /** All before these has been aligned. */
  private a = 0
  private b = 0

  constructor(old: Characters, fresh: Characters) {
    this.old = old
    this.fresh = fresh
  }

  align(): Run[] {
    const { old, fresh } = this
    const all = this.diff(old.length, fresh.length, EFFORT * (old.length + fresh.length) + 1e5)
    if (all) return this.isRecoded(all, old.length) ? [[old.length, 0, 0]] : all
    while (this.a < old.length && this.b < fresh.length) this.alignWindow()
    return this.runs
  }

  private alignWindow(): void {
    const lengthA = Math.min(WINDOW, this.old.length - this.a)
    const lengthB = Math.min(WINDOW, this.fresh.length - this.b)
    const runs = this.diff(lengthA, lengthB, Infinity)!
    if (!runs.some(([length]) => length >= ANCHOR / 2) && this.jump()) return
    if (this.isRecoded(runs, lengthA)) return this.accept([lengthA, this.a, this.b])
    // Near the window's end the diff is bent, since the two windows do not end at the same place.
    const [limitA, limitB] = [this.a + WINDOW * 0.75, this.b + WINDOW * 0.75]
    const sure = runs.filter(([, a, b], index) => index === 0 || (a < limitA && b < limitB))
    for (const run of sure) this.accept(run)
    if (sure.length === 0) this.accept([Math.min(lengthA, lengthB), this.a, this.b])
  }

  /** As many characters as before, but mostly others: each then stands for the one in its place. */
  private isRecoded(runs: readonly Run[], length: number): boolean {
    const common = runs.reduce((sum, [count]) => sum + count, 0)
    return this.old.length - this.a === this.fresh.length - this.b && common * 2 < length
  }

  /** Skips a long insertion or removal, if it leaves the rest nearer to equal in length. */
  private jump(): boolean {
    const { old, fresh, a, b } = this
    const surplus = fresh.length - b - (old.length - a)
    let best: Run | undefined
    let shortest = Infinity
    const consider = (toA: number | undefined, toB: number | undefined): void => {
      if (toA === undefined || toB === undefined || toA - a + toB - b >= shortest) return
      const skew = Math.abs(surplus - (toB - b - (toA - a)))
      if (skew > Math.abs(surplus) && toA - a + toB - b > WINDOW * 16) return
      shortest = toA - a + toB - b
      best = [ANCHOR, toA, toB]
    }
    for (let step = 0; step < WINDOW; step++) {
      if (a + step + ANCHOR <= old.length)
        consider(a + step, fresh.findAnchor(old.hashAt(a + step), b))
      if (b + step + ANCHOR <= fresh.length)
        consider(old.findAnchor(fresh.hashAt(b + step), a), b + step)
    }
    if (!best) return false
    let [length, toA, toB] = best as Run
    for (
      ;
      toA > a && toB > b && old.kinds[toA - 1] === fresh.kinds[toB - 1];
      length++, toA--, toB--
    );
    this.accept([length, toA, toB])
    return true
  }

  private accept(run: Run): void {
    this.runs.push(run)
    this.a = run[1] + run[0]
    this.b = run[2] + run[0]
  }

  private diff(lengthA: number, lengthB: number, comparisons: number): Run[] | undefined {
    const { a, b } = this
    const [kindsA, kindsB] = [this.old.kinds, this.fresh.kinds]
    const runs: Run[] = []
    const isCommon = (inA: number, inB: number): boolean => {
      if (comparisons-- < 0) throw TOO_COSTLY
      return kindsA[a + inA] === kindsB[b + inB]
    }
    try {
      this.diffSequences(lengthA, lengthB, isCommon, (length, inA, inB) => {
        runs.push([length, a + inA, b + inB])
      })
    } catch (error) {
      if (error === TOO_COSTLY) return undefined
      throw error
    }
    return runs
  }
}

/** The changes that turn `before` into `after`, in order. Takes time in proportion to their length. */
export function align(before: string, after: string): Change[] {
  if (before === after) return []
  const [old, fresh] = [new Characters(before), new Characters(after)]
  const changes: Change[] = []
  let [doneA, doneB] = [0, 0]
  const changeUpTo = (a: number, b: number): void => {
    if (a > doneA || b > doneB) {
      const text = after.slice(fresh.offsets[doneB], fresh.offsets[b])
      changes.push({ start: old.offsets[doneA], end: old.offsets[a], text })
    }
    doneA = a
    doneB = b
  }
  for (const [length, a, b] of new Aligner(old, fresh).align()) {
    changeUpTo(a, b)
    for (let step = 0; step < length; step++) {
      if (before.codePointAt(old.offsets[a + step]) !== after.codePointAt(fresh.offsets[b + step]))
        continue
      changeUpTo(a + step, b + step)
      doneA++
      doneB++
    }
    changeUpTo(a + length, b + length)
  }
  changeUpTo(old.length, fresh.length)
  return changes
}
