import { diffSequences } from '../../dependencies'
import { ANCHOR, type Characters, type Run } from './characters'
import { probe } from './probe'

/** A diff is quadratic at worst. Past this many comparisons a character, windows take over. */
const EFFORT = 6
const WINDOW = 64
/** The most characters that one probe inserts or removes. */
const EDITS = 48

const TOO_COSTLY = new Error('The diff has used up its comparisons')

/** Finds the runs of characters that two texts have in common. */
export class Aligner {
  readonly runs: Run[] = []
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

  /**
   * If only what is between the letters has changed, as in typography, every letter stays. A diff
   * could give one up to keep a space. Undefined if the letters differ.
   */
  alignBetweenLetters(): Run[] | undefined {
    const { old, fresh, runs } = this
    for (;;) {
      const [a, b] = [old.nextLetter(this.a), fresh.nextLetter(this.b)]
      const isEnd = a === old.length
      if (isEnd !== (b === fresh.length)) return undefined
      if (!isEnd && old.kinds[a] !== fresh.kinds[b]) return undefined
      while (this.a < a && this.b < b && old.kinds[this.a] === fresh.kinds[this.b]) {
        this.accept([1, this.a, this.b])
      }
      if (this.a < a && this.b < b) {
        const common = this.diff(a - this.a, b - this.b, WINDOW * (a - this.a + b - this.b))
        if (!common) return undefined
        for (const run of common) this.accept(run)
      }
      if (isEnd) return runs
      this.accept([1, a, b])
    }
  }

  private alignWindow(): void {
    const { runs, lengthA, lengthB } = probe(
      this.old.kinds,
      this.fresh.kinds,
      this.a,
      this.b,
      EDITS,
    )
    if (!runs.some(([length]) => length >= ANCHOR / 2) && this.jump()) return
    const inStep = Math.max(1, Math.min(lengthA, lengthB))
    if (runs.length === 0 || this.isRecoded(runs, lengthA)) {
      return this.accept([inStep, this.a, this.b])
    }
    // The last steps of a probe were taken without a look at what follows.
    const limit = this.a + this.b + (lengthA + lengthB) * 0.75
    runs.forEach((run, index) => {
      if (index === 0 || run[1] + run[2] < limit) this.accept(run)
    })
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
    while (toA > a && toB > b && old.kinds[toA - 1] === fresh.kinds[toB - 1]) {
      length++
      toA--
      toB--
    }
    this.accept([length, toA, toB])
    return true
  }

  private accept(run: Run): void {
    const last = this.runs.at(-1)
    if (last && run[1] === this.a && run[2] === this.b) last[0] += run[0]
    else this.runs.push(run)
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
      diffSequences()(lengthA, lengthB, isCommon, (length, inA, inB) => {
        runs.push([length, a + inA, b + inB])
      })
    } catch (error) {
      if (error === TOO_COSTLY) return undefined
      throw error
    }
    return runs
  }
}
