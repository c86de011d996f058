// A bounded form of Myers's diff. It stays linear by settling for the furthest path after a fixed
// number of edits, as GNU diff does. Diff libraries are exact, and take minutes on a long text with
// thousands of edits.
import type { CommonRun } from './characters'

/**
 * For each number of edits and each diagonal, this table holds how many old items the best path has
 * passed, or -1. A diagonal is the number of removals minus the number of insertions. All calls
 * reuse the table.
 */
let sharedTable = new Int32Array(0)

/** The first part of an alignment of two sequences. */
export interface Path {
  runs: CommonRun[]
  /** How many items of the old sequence, and of the new one, the path has passed. */
  oldLength: number
  newLength: number
}

/**
 * Finds the alignment, from `oldStart` and `newStart` on, that gets furthest with at most
 * `maxEdits` insertions and removals. An exact diff of two windows would not do, because it has to
 * make their ends meet, and so drifts. Unless the path reaches the end of both sequences, it is cut
 * after `keptEdits` edits.
 */
export function boundedDiff(
  oldItems: Int32Array,
  newItems: Int32Array,
  oldStart: number,
  newStart: number,
  maxEdits: number,
  keptEdits: number = maxEdits,
): Path {
  const oldRest = oldItems.length - oldStart
  const newRest = newItems.length - newStart
  if (sharedTable.length < rowOf(maxEdits + 1)) sharedTable = new Int32Array(rowOf(maxEdits + 1))
  const table = sharedTable
  /** Tells where a path enters a diagonal, after the better of the two edits that lead there. */
  const entryOf = (edits: number, diagonal: number): number => {
    if (edits === 0) return 0
    const cell = cellOf(edits - 1, diagonal + 1)
    const inserted = table[cell] - diagonal <= newRest ? table[cell] : -1
    const removed = table[cell - 1] >= 0 && table[cell - 1] < oldRest ? table[cell - 1] + 1 : -1
    return Math.max(inserted, removed)
  }
  let lastEdits = 0
  let lastDiagonal = 0
  let furthest = -1
  for (let edits = 0; edits <= maxEdits && furthest < oldRest + newRest; edits++) {
    table.fill(-1, rowOf(edits), rowOf(edits + 1))
    for (let diagonal = -edits; diagonal <= edits; diagonal += 2) {
      let oldCount = entryOf(edits, diagonal)
      if (oldCount < 0) continue
      const end = Math.min(oldRest, newRest + diagonal)
      while (
        oldCount < end &&
        oldItems[oldStart + oldCount] === newItems[newStart + oldCount - diagonal]
      )
        oldCount++
      table[cellOf(edits, diagonal)] = oldCount
      const reach = 2 * oldCount - diagonal
      // Among paths that get equally far, the one that keeps the texts most in step wins.
      if (reach < furthest || (reach === furthest && (diagonal > 0 || edits > lastEdits))) continue
      lastEdits = edits
      lastDiagonal = diagonal
      furthest = reach
    }
  }
  const editsToKeep = furthest === oldRest + newRest ? lastEdits : Math.min(keptEdits, lastEdits)
  const path: Path = { runs: [], oldLength: 0, newLength: 0 }
  for (let edits = lastEdits, diagonal = lastDiagonal; edits >= 0; edits--) {
    const start = entryOf(edits, diagonal)
    const end = table[cellOf(edits, diagonal)]
    if (edits === editsToKeep) {
      path.oldLength = end
      path.newLength = end - diagonal
    }
    if (edits <= editsToKeep && start < end)
      path.runs.push([end - start, oldStart + start, newStart + start - diagonal])
    if (edits > 0) diagonal += table[cellOf(edits - 1, diagonal + 1)] === start ? 1 : -1
  }
  path.runs.reverse()
  return path
}

/**
 * Gives the start of a row in the table. A row has a cell for every other diagonal, and one more at
 * each end that stays -1.
 */
function rowOf(edits: number): number {
  return (edits * (edits + 5)) >> 1
}

function cellOf(edits: number, diagonal: number): number {
  return rowOf(edits) + 1 + ((edits + diagonal) >> 1)
}
