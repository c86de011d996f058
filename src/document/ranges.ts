/** Two offsets in a text. `start` is the first character, and `end` is just after the last one. */
export type Range = readonly [start: number, end: number]

/**
 * A binary search: gives the first index from `low` up to `high` for which `test` is true, or `high`
 * if there is none. Once `test` is true for an index, it must be true for every later one.
 *
 * @example firstIndex(0, 4, (index) => [1, 3, 5, 7][index] > 4) // 2
 */
export function firstIndex(low: number, high: number, test: (index: number) => boolean): number {
  while (low < high) {
    const middle = (low + high) >> 1
    if (test(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/**
 * Finds the piece of a text that holds `offset`, given the rising offsets at which the pieces start.
 * Only the indexes from `first` to `last` are searched. An offset before them all gives `first`.
 */
export function indexAt(
  starts: readonly number[],
  offset: number,
  first: number,
  last: number,
): number {
  if (first >= last) return first
  return firstIndex(first + 1, last + 1, (index) => starts[index] > offset) - 1
}

/** Sorts ranges and joins those that overlap. Two that only touch stay apart. */
export function mergeOverlapping(ranges: readonly Range[]): Range[] {
  const merged: [start: number, end: number][] = []
  for (const [start, end] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const last = merged.at(-1)
    if (last && start < last[1]) last[1] = Math.max(last[1], end)
    else merged.push([start, end])
  }
  return merged
}

/**
 * Gives what sorted ranges leave uncovered of a text with this length.
 *
 * @example gapsBetween([[2, 4]], 6) // [[0, 2], [4, 6]]
 */
export function gapsBetween(ranges: readonly Range[], length: number): Range[] {
  const gaps: Range[] = []
  let coveredTo = 0
  for (const [start, end] of ranges) {
    if (start > coveredTo) gaps.push([coveredTo, start])
    coveredTo = Math.max(coveredTo, end)
  }
  if (coveredTo < length) gaps.push([coveredTo, length])
  return gaps
}
