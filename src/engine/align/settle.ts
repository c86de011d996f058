// A diff keeps as many characters as it can, but does not care which: from `cat car` to `car` it
// takes `ca` from the first word. Of the alignments that keep as many, this picks a reader's.
import type { Characters, Run } from './characters'

/** How far a gap may slide, which keeps the work linear in text that repeats itself. */
const REACH = 64
/** A character that is the very same outweighs all four edges of a gap. */
const SAME = 8

/** Slides each gap between two runs to where it parts the fewest words. */
export function settle(runs: readonly Run[], old: Characters, fresh: Characters): Run[] {
  const settled: Run[] = [[0, 0, 0]]
  for (const right of [...runs, [0, old.length, fresh.length] as Run]) {
    for (;;) {
      const left = settled[settled.length - 1]
      const shift = bestShift(left, right, old, fresh)
      left[0] += shift
      right[0] -= shift
      right[1] += shift
      right[2] += shift
      if (left[0] > 0 || settled.length === 1) break
      settled.pop()
    }
    if (right[0] > 0) settled.push(right)
  }
  return settled
}

/** How many characters `left` should take from the start of `right`, or if negative give to it. */
function bestShift(left: Run, right: Run, old: Characters, fresh: Characters): number {
  const [endA, endB] = [left[1] + left[0], left[2] + left[0]]
  const [, startA, startB] = right
  if (endA === startA && endB === startB) return right[0]
  const edges = (length: number, a: number, b: number): number =>
    length === 0 ? 1 : -Number(old.isInsideWord(a)) - Number(fresh.isInsideWord(b))
  const scoreOf = (shift: number): number =>
    edges(left[0] + shift, endA + shift, endB + shift) +
    edges(right[0] - shift, startA + shift, startB + shift)
  const isSame = (a: number, b: number): number => Number(old.codeAt(a) === fresh.codeAt(b))
  let best = 0
  let bestScore = scoreOf(0)
  for (const step of [1, -1]) {
    const reach = Math.min(REACH, step > 0 ? right[0] : left[0])
    for (let shift = step, gain = 0; shift * step <= reach; shift += step) {
      const at = step > 0 ? shift - 1 : shift
      if (old.kinds[endA + at] !== old.kinds[startA + at]) break
      if (fresh.kinds[endB + at] !== fresh.kinds[startB + at]) break
      gain += step * SAME * (isSame(endA + at, endB + at) - isSame(startA + at, startB + at))
      const score = gain + scoreOf(shift)
      if (score > bestScore) [best, bestScore] = [shift, score]
    }
  }
  return best
}
