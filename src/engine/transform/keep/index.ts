// Takes from a transform's result what it has made of the text that is not kept.
import type { Change } from '../../align'
import { mended } from './mend'
import { isKept, shareAmong } from './share'
import type { Range } from '../../../document/ranges'

/**
 * The stretches of `before`, between kept spans and at its ends, that have changed, with their new
 * text. `kept` are the spans of a context, in which `before` starts at `shift`.
 */
export function freeStretches(
  before: string,
  after: string,
  kept: readonly Range[],
  shift: number,
): Change[] {
  const spans = spansWithin(kept, shift, before.length)
  if (spans.length === 0) return [{ start: 0, end: before.length, text: after }]
  const edges = [0, ...spans.flat(), before.length].map((edge) =>
    Math.min(Math.max(edge, 0), before.length),
  )
  const parts = edges.slice(1).map((end, index) => before.slice(edges[index], end))
  const shares = shareAmong(parts, after)
  const stretches: Change[] = []
  for (let index = 0; index < parts.length; index++) {
    if (isKept(index) || shares[index] === parts[index]) continue
    // Beside a span that goes on beyond the text, there is no outside.
    if (index === 0 && spans[0][0] < 0) continue
    if (index === parts.length - 1 && spans[spans.length - 1][1] > before.length) continue
    const text = mended(parts, shares, index)
    if (text !== parts[index]) stretches.push({ start: edges[index], end: edges[index + 1], text })
  }
  return stretches
}

/** Those that reach into the text, counted from its start. `except` can cut a context into many. */
function spansWithin(kept: readonly Range[], shift: number, length: number): Range[] {
  let [low, high] = [0, kept.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (kept[middle][1] > shift) high = middle
    else low = middle + 1
  }
  const spans: Range[] = []
  for (let at = low; at < kept.length && kept[at][0] < shift + length; at++) {
    spans.push([kept[at][0] - shift, kept[at][1] - shift])
  }
  return spans
}
