// Myers's diff, made linear by settling for the furthest path after a bounded number of edits, as
// GNU diff does. Libraries are exact, and take minutes on a long text with thousands of edits.
import type { Run } from './characters'

/**
 * For each number of edits and each diagonal, how many old items the best path has passed, or -1.
 * A diagonal is the number of removals less the number of insertions.
 */
let passed = new Int32Array(0)

/** The start of an alignment. */
export interface Path {
  runs: Run[]
  /** How many items of each sequence it has passed. */
  lengthA: number
  lengthB: number
}

/**
 * The alignment from `a` and `b` on that gets furthest with at most `most` insertions and removals.
 * A diff of two slices would not do: it must make their ends meet, and so drifts. Unless the path
 * reaches the end of both, it is cut after `kept` of its edits.
 */
export function probe(
  old: Int32Array,
  fresh: Int32Array,
  a: number,
  b: number,
  most: number,
  kept: number = most,
): Path {
  const [restA, restB] = [old.length - a, fresh.length - b]
  if (passed.length < rowOf(most + 1)) passed = new Int32Array(rowOf(most + 1))
  const table = passed
  /** Where a path enters a diagonal, after the better of the two edits that lead there. */
  const entry = (edits: number, diagonal: number): number => {
    if (edits === 0) return 0
    const cell = cellOf(edits - 1, diagonal + 1)
    const inserted = table[cell] - diagonal <= restB ? table[cell] : -1
    const removed = table[cell - 1] >= 0 && table[cell - 1] < restA ? table[cell - 1] + 1 : -1
    return Math.max(inserted, removed)
  }
  let [lastEdits, lastDiagonal, furthest] = [0, 0, -1]
  for (let edits = 0; edits <= most && furthest < restA + restB; edits++) {
    table.fill(-1, rowOf(edits), rowOf(edits + 1))
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let at = entry(edits, diagonal)
      if (at < 0) continue
      const end = Math.min(restA, restB + diagonal)
      while (at < end && old[a + at] === fresh[b + at - diagonal]) at++
      table[cellOf(edits, diagonal)] = at
      const reach = 2 * at - diagonal
      // Of equal paths, the one that keeps the texts most in step.
      if (reach < furthest || (reach === furthest && (diagonal > 0 || edits > lastEdits))) continue
      lastEdits = edits
      lastDiagonal = diagonal
      furthest = reach
    }
  }
  const cut = furthest === restA + restB ? lastEdits : Math.min(kept, lastEdits)
  const path: Path = { runs: [], lengthA: 0, lengthB: 0 }
  for (let edits = lastEdits, diagonal = lastDiagonal; edits >= 0; edits--) {
    const [start, end] = [entry(edits, diagonal), table[cellOf(edits, diagonal)]]
    if (edits === cut) [path.lengthA, path.lengthB] = [end, end - diagonal]
    if (edits <= cut && start < end) path.runs.push([end - start, a + start, b + start - diagonal])
    if (edits > 0) diagonal += table[cellOf(edits - 1, diagonal + 1)] === start ? 1 : -1
  }
  path.runs.reverse()
  return path
}

/** A row has a cell for every other diagonal, and one more at each end that stays -1. */
function rowOf(edits: number): number {
  return (edits * (edits + 5)) >> 1
}

function cellOf(edits: number, diagonal: number): number {
  return rowOf(edits) + 1 + ((edits + diagonal) >> 1)
}
