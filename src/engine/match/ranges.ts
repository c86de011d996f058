// Turns the ranges that a function finds in the plain text into hits.
import { isInPair } from '../../document/syntax/chars'
import type { Found, TextRange } from '../../patterns/matcher'
import { waitFor, type Coroutine } from '../../coroutine'
import type { Reader, View } from '../read/reader'
import type { PlainText } from '../read/plain/plain-text'
import type { PreparedAction } from '../prepared-action'
import { LeftOut } from './left-out'
import type { Hit, ActionRun } from './match'
import type { Reprieve } from './sources'
import type { Range } from '../../document/ranges'

export function* hitsOfRanges(
  reader: Reader,
  step: PreparedAction,
  { rules, scope }: View,
  { data, allowsPromises: waits }: ActionRun,
  reprieve: Reprieve | undefined,
): Coroutine<Iterable<Hit>> {
  const plain = reader.plain({ rules, scope })
  const ranges = yield* waitFor(step.matcher!.rangesIn!(plain.text, data), waits)
  if (ranges.length === 0) return []
  const leftOut = LeftOut.of(plain, step, rules, reader.page.source.xml, reprieve)
  return hitsIn(plain, ranges.toSorted(byPlace), leftOut, step.replace !== undefined)
}

/** Leftmost, then longest. An empty range overlaps none that starts with it, and goes before that. */
function byPlace(a: TextRange, b: TextRange): number {
  return a.start - b.start || Number(b.start === b.end) - Number(a.start === a.end) || b.end - a.end
}

function* hitsIn(
  plain: PlainText,
  ranges: readonly TextRange[],
  leftOut: LeftOut | undefined,
  isReplaced: boolean,
): Iterable<Hit> {
  const input = plain.text
  let done = 0
  let taken = 0
  for (const range of ranges) {
    if (range.start < done || leftOut?.touches(range)) continue
    const { start: first, end: last, ...groups } = range
    const [from, to] = isReplaced ? wholeCharacters(input, first, last, taken) : [first, last]
    if (from === to && first < last) continue
    const parts = plain.partsOf(from, to, isReplaced && !leftOut?.has(to))
    if (parts.length === 0) continue
    done = last
    taken = to
    const found = [input.slice(from, to)] as Found
    found.index = from
    found.groups = groups
    const [{ context, start, end }] = parts
    yield {
      context,
      found,
      input,
      start,
      end,
      contextRanges: parts,
      text: undefined,
      index: 0,
      match: undefined,
    }
  }
}

/**
 * A replacement that parted a surrogate pair would destroy its character. So a range takes all of
 * the pair, unless an earlier one has `taken` it, and an insertion goes after it.
 */
function wholeCharacters(text: string, start: number, end: number, taken: number): Range {
  const to = isInPair(text, end) ? end + 1 : end
  if (start === end) return [to, to]
  return [Math.max(taken, isInPair(text, start) ? start - 1 : start), to]
}
