import type { Characters, Run } from './characters'

/** The most characters that one probe inserts or removes. */
const EDITS = 48
const WIDTH = 2 * EDITS + 3

/**
 * For each number of edits and each diagonal, how many old characters the best path has passed, or
 * -1. A diagonal is the number of removals less the number of insertions.
 */
const passed = new Int32Array((EDITS + 1) * WIDTH)

export interface Probe {
  runs: Run[]
  /** How many characters of each text it has passed. */
  lengthA: number
  lengthB: number
}

/**
 * The alignment from `a` and `b` on that gets furthest with a fixed number of edits, by Myers's
 * method. A diff of two slices would not do: it must make their ends meet, and so drifts.
 */
export function probe(old: Characters, fresh: Characters, a: number, b: number): Probe {
  const [restA, restB] = [old.length - a, fresh.length - b]
  /** Where a path enters a diagonal, after the better of the two edits that lead there. */
  const entry = (edits: number, diagonal: number): number => {
    if (edits === 0) return 0
    const cell = cellOf(edits - 1, diagonal)
    const inserted = passed[cell + 1] - diagonal <= restB ? passed[cell + 1] : -1
    const removed = passed[cell - 1] >= 0 && passed[cell - 1] < restA ? passed[cell - 1] + 1 : -1
    return Math.max(inserted, removed)
  }
  passed.fill(-1)
  let [lastEdits, lastDiagonal, furthest] = [0, 0, -1]
  for (let edits = 0; edits <= EDITS; edits++) {
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let at = entry(edits, diagonal)
      if (at < 0) continue
      const end = Math.min(restA, restB + diagonal)
      while (at < end && old.kinds[a + at] === fresh.kinds[b + at - diagonal]) at++
      passed[cellOf(edits, diagonal)] = at
      const reach = 2 * at - diagonal
      // Of equal paths, the one that keeps the texts most in step.
      if (reach < furthest || (reach === furthest && (diagonal > 0 || edits > lastEdits))) continue
      lastEdits = edits
      lastDiagonal = diagonal
      furthest = reach
    }
  }
  const runs: Run[] = []
  for (let edits = lastEdits, diagonal = lastDiagonal; edits >= 0; edits--) {
    const start = entry(edits, diagonal)
    const length = passed[cellOf(edits, diagonal)] - start
    if (length > 0) runs.push([length, a + start, b + start - diagonal])
    if (edits > 0) diagonal += passed[cellOf(edits - 1, diagonal + 1)] === start ? 1 : -1
  }
  const lengthA = passed[cellOf(lastEdits, lastDiagonal)]
  return { runs: runs.reverse(), lengthA, lengthB: lengthA - lastDiagonal }
}

function cellOf(edits: number, diagonal: number): number {
  return edits * WIDTH + EDITS + 1 + diagonal
}
