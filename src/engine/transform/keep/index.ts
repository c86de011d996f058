// A transform reads protected text, which is what `keep` names and template code, but may not
// change it. This file takes from its output only what it has made of the other text. The input is
// cut into segments, which are unprotected and protected by turns.
import type { Change } from '../../align'
import { repairedShare } from './repair'
import { isProtected, shareAmongSegments } from './segments'
import { firstIndex, type Range } from '../../../document/ranges'

/**
 * Lists the unprotected segments of `input` that the transform has changed, each with its new text.
 * `protectedRanges` count in the context, in which `input` starts at `shift`.
 */
export function unprotectedChanges(
  input: string,
  output: string,
  protectedRanges: readonly Range[],
  shift: number,
): Change[] {
  const ranges = rangesWithin(protectedRanges, shift, input.length)
  if (ranges.length === 0) return [{ start: 0, end: input.length, text: output }]
  const edges = [0, ...ranges.flat(), input.length].map((edge) =>
    Math.min(Math.max(edge, 0), input.length),
  )
  const segments = edges.slice(1).map((end, index) => input.slice(edges[index], end))
  const shares = shareAmongSegments(segments, output)
  const changes: Change[] = []
  for (let index = 0; index < segments.length; index++) {
    if (isProtected(index) || shares[index] === segments[index]) continue
    // If protected text goes on beyond the input, nothing can be inserted at that end.
    if (index === 0 && ranges[0][0] < 0) continue
    if (index === segments.length - 1 && ranges[ranges.length - 1][1] > input.length) continue
    const text = repairedShare(segments, shares, index)
    if (text !== segments[index]) changes.push({ start: edges[index], end: edges[index + 1], text })
  }
  return changes
}

/**
 * Gives the ranges that overlap the input, counted from its start. They are found by a binary
 * search, because `except` can cut one context into many inputs.
 */
function rangesWithin(protectedRanges: readonly Range[], shift: number, length: number): Range[] {
  const first = firstIndex(0, protectedRanges.length, (index) => protectedRanges[index][1] > shift)
  const ranges: Range[] = []
  for (
    let index = first;
    index < protectedRanges.length && protectedRanges[index][0] < shift + length;
    index++
  ) {
    ranges.push([protectedRanges[index][0] - shift, protectedRanges[index][1] - shift])
  }
  return ranges
}
