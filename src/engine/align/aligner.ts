// The core of the diff of characters. It uses an exact diff where that is cheap, and a bounded one
// elsewhere, so that a long text with many edits still takes linear time.
import { diffSequences } from '../../dependencies'
import { Bytes, type Budget } from '../../document/budget'
import { ANCHOR_LENGTH, type Characters, type CommonRun } from './characters'
import { boundedDiff } from './bounded-diff'

/**
 * The exact diff is quadratic at worst. Once it has made this many comparisons for each character,
 * it is given up, and the texts are aligned one window at a time.
 */
const COMPARISONS_PER_CHARACTER = 6
/** The number of characters ahead in which an anchor is looked for. */
const WINDOW = 64
/** One probe inserts or removes at most this many characters. */
const PROBE_EDITS = 48

const TOO_COSTLY = new Error('The diff has used up its comparisons')

/** Finds the runs of characters that two texts have in common. */
export class Aligner {
  readonly runs: CommonRun[] = []
  private readonly oldChars: Characters
  private readonly newChars: Characters
  private readonly budget: Budget
  /** Everything before these two indexes has been aligned. */
  private oldIndex = 0
  private newIndex = 0

  constructor(oldChars: Characters, newChars: Characters, budget: Budget) {
    this.budget = budget
    this.oldChars = oldChars
    this.newChars = newChars
  }

  /** Aligns any two texts: exactly if that is cheap enough, and otherwise window by window. */
  align(): CommonRun[] {
    const { oldChars, newChars } = this
    const exactRuns = this.exactDiff(
      oldChars.length,
      newChars.length,
      COMPARISONS_PER_CHARACTER * (oldChars.length + newChars.length) + 1e5,
    )
    if (exactRuns)
      return this.isSubstitution(exactRuns, oldChars.length) ? [[oldChars.length, 0, 0]] : exactRuns
    // The windows may need an index of the anchors in both texts.
    this.budget.hold(((oldChars.length + newChars.length) / ANCHOR_LENGTH) * Bytes.Range)
    while (this.oldIndex < oldChars.length && this.newIndex < newChars.length) this.alignWindow()
    return this.runs
  }

  /**
   * Aligns two texts that differ only between their letters, as after a typography tool. Every
   * letter stays, whereas a plain diff could give one up to keep a space. The result is undefined
   * if the letters differ, or if the text between two letters is too costly to diff.
   */
  alignBetweenLetters(): CommonRun[] | undefined {
    const { oldChars, newChars, runs } = this
    for (;;) {
      const oldLetter = oldChars.nextLetter(this.oldIndex)
      const newLetter = newChars.nextLetter(this.newIndex)
      const isEnd = oldLetter === oldChars.length
      if (isEnd !== (newLetter === newChars.length)) return undefined
      if (!isEnd && oldChars.kinds[oldLetter] !== newChars.kinds[newLetter]) return undefined
      while (
        this.oldIndex < oldLetter &&
        this.newIndex < newLetter &&
        oldChars.kinds[this.oldIndex] === newChars.kinds[this.newIndex]
      ) {
        this.accept([1, this.oldIndex, this.newIndex])
      }
      if (this.oldIndex < oldLetter && this.newIndex < newLetter) {
        const oldGap = oldLetter - this.oldIndex
        const newGap = newLetter - this.newIndex
        const common = this.exactDiff(oldGap, newGap, WINDOW * (oldGap + newGap))
        if (!common) return undefined
        for (const run of common) this.accept(run)
      }
      if (isEnd) return runs
      this.accept([1, oldLetter, newLetter])
    }
  }

  private alignWindow(): void {
    const {
      runs,
      oldLength: lengthA,
      newLength: lengthB,
    } = boundedDiff(
      this.oldChars.kinds,
      this.newChars.kinds,
      this.oldIndex,
      this.newIndex,
      PROBE_EDITS,
    )
    if (!runs.some(([length]) => length >= ANCHOR_LENGTH / 2) && this.jumpToAnchor()) return
    const pairedLength = Math.max(1, Math.min(lengthA, lengthB))
    if (runs.length === 0 || this.isSubstitution(runs, lengthA)) {
      return this.accept([pairedLength, this.oldIndex, this.newIndex])
    }
    // The last steps of a probe were taken without seeing what follows, so they are dropped.
    const limit = this.oldIndex + this.newIndex + (lengthA + lengthB) * 0.75
    runs.forEach((run, index) => {
      if (index === 0 || run[1] + run[2] < limit) this.accept(run)
    })
  }

  /**
   * Tells whether the rest of the new text is as long as the old, but mostly has other characters,
   * as after a cipher. Each character then stands for the one in its place.
   */
  private isSubstitution(runs: readonly CommonRun[], length: number): boolean {
    const common = runs.reduce((sum, [count]) => sum + count, 0)
    return (
      this.oldChars.length - this.oldIndex === this.newChars.length - this.newIndex &&
      common * 2 < length
    )
  }

  /**
   * Skips an insertion or a removal, up to the nearest anchor that both texts have. A very long
   * skip must not make the rests of the texts differ more in length. Returns false if there is no
   * such anchor.
   */
  private jumpToAnchor(): boolean {
    const { oldChars, newChars, oldIndex, newIndex } = this
    const surplus = newChars.length - newIndex - (oldChars.length - oldIndex)
    let best: CommonRun | undefined
    let shortest = Infinity
    const consider = (oldTarget: number | undefined, newTarget: number | undefined): void => {
      if (
        oldTarget === undefined ||
        newTarget === undefined ||
        oldTarget - oldIndex + newTarget - newIndex >= shortest
      )
        return
      const skew = Math.abs(surplus - (newTarget - newIndex - (oldTarget - oldIndex)))
      if (skew > Math.abs(surplus) && oldTarget - oldIndex + newTarget - newIndex > WINDOW * 16)
        return
      shortest = oldTarget - oldIndex + newTarget - newIndex
      best = [ANCHOR_LENGTH, oldTarget, newTarget]
    }
    for (let step = 0; step < WINDOW; step++) {
      if (oldIndex + step + ANCHOR_LENGTH <= oldChars.length)
        consider(oldIndex + step, newChars.findAnchor(oldChars.hashAt(oldIndex + step), newIndex))
      if (newIndex + step + ANCHOR_LENGTH <= newChars.length)
        consider(oldChars.findAnchor(newChars.hashAt(newIndex + step), oldIndex), newIndex + step)
    }
    if (!best) return false
    let [length, oldTarget, newTarget] = best as CommonRun
    while (
      oldTarget > oldIndex &&
      newTarget > newIndex &&
      oldChars.kinds[oldTarget - 1] === newChars.kinds[newTarget - 1]
    ) {
      length++
      oldTarget--
      newTarget--
    }
    this.accept([length, oldTarget, newTarget])
    return true
  }

  /** Adds a run, or extends the last one, and moves past it. */
  private accept(run: CommonRun): void {
    const last = this.runs.at(-1)
    if (last && run[1] === this.oldIndex && run[2] === this.newIndex) {
      last[0] += run[0]
    } else {
      this.budget.hold(Bytes.Range)
      this.runs.push(run)
    }
    this.oldIndex = run[1] + run[0]
    this.newIndex = run[2] + run[0]
  }

  /** Runs Myers's diff on the next characters. Gives undefined if `comparisons` are too few. */
  private exactDiff(
    oldLength: number,
    newLength: number,
    comparisons: number,
  ): CommonRun[] | undefined {
    const { oldIndex, newIndex } = this
    const oldKinds = this.oldChars.kinds
    const newKinds = this.newChars.kinds
    const runs: CommonRun[] = []
    const isCommon = (oldOffset: number, newOffset: number): boolean => {
      if (comparisons-- < 0) throw TOO_COSTLY
      return oldKinds[oldIndex + oldOffset] === newKinds[newIndex + newOffset]
    }
    try {
      diffSequences()(oldLength, newLength, isCommon, (length, oldOffset, newOffset) => {
        runs.push([length, oldIndex + oldOffset, newIndex + newOffset])
        this.budget.check(runs.length * Bytes.Range)
      })
    } catch (error) {
      if (error === TOO_COSTLY) return undefined
      throw error
    }
    return runs
  }
}
