// When the pattern is a function, it gets the plain text of the page and returns ranges in it. This
// file turns those ranges into hits.
import { waitFor, type Coroutine } from '../../coroutine'
import { Bytes } from '../../document/budget'
import type { Range } from '../../document/ranges'
import { isInPair } from '../../document/syntax/chars'
import type { Found, Matcher, TextRange } from '../../patterns/matcher'
import type { ExcludedText } from '../exclude/excluded-text'
import type { ExcludedPlainText } from '../exclude/plain-text'
import type { PreparedAction } from '../prepared-action'
import type { PlainText } from '../read/plain/plain-text'
import type { ActionRun, Hit } from './match'

/** The matcher for a page whose plain text is read a part at a time. */
export interface PartMatcher extends Matcher {
  /** The plain text of the whole page, and where that of the current part starts in it. */
  readonly whole?: { readonly text: string; partStart: number }
}

/**
 * Calls the function, and gives a hit for each range that is not excluded. Unless the action has
 * `overlap`, a range that overlaps an earlier one is dropped.
 */
export function* hitsOfRanges(
  plain: PlainText,
  action: PreparedAction,
  { data, allowsPromises, budget }: ActionRun,
  excluded: ExcludedText,
): Coroutine<Iterable<Hit>> {
  const ranges = yield* waitFor(action.matcher!.rangesIn!(plain.text, data), allowsPromises)
  if (ranges.length === 0) return []
  budget.hold(ranges.length * Bytes.Range)
  const hits = toHits(plain, ranges.toSorted(byPosition), excluded.inPlainText(plain), action)
  const { whole } = action.matcher as PartMatcher
  return whole ? inWholeText(hits, whole.text, whole.partStart) : hits
}

/** Makes the offsets of a part's hits count in the plain text of the whole page. */
function* inWholeText(hits: Iterable<Hit>, input: string, shift: number): Iterable<Hit> {
  for (const hit of hits) {
    hit.found.index += shift
    const contextRanges = hit.contextRanges!.map((range) => ({
      ...range,
      nodeRanges: range.nodeRanges.map((one) => ({
        ...one,
        from: one.from + shift,
        to: one.to + shift,
      })),
    }))
    yield { ...hit, input, contextRanges }
  }
}

/** Puts the leftmost range first, and then the longest. An empty range goes before all that start with it. */
function byPosition(a: TextRange, b: TextRange): number {
  return a.start - b.start || Number(b.start === b.end) - Number(a.start === a.end) || b.end - a.end
}

function* toHits(
  plain: PlainText,
  ranges: readonly TextRange[],
  excluded: ExcludedPlainText | undefined,
  { replace, overlap }: PreparedAction,
): Iterable<Hit> {
  const isReplaced = replace !== undefined
  const input = plain.text
  let lastRangeEnd = 0
  let lastHitEnd = 0
  for (const range of ranges) {
    if ((!overlap && range.start < lastRangeEnd) || excluded?.overlaps(range)) continue
    const { start: rangeStart, end: rangeEnd, ...groups } = range
    const [from, to] = isReplaced
      ? widenToCharacters(input, rangeStart, rangeEnd, lastHitEnd)
      : [rangeStart, rangeEnd]
    if (from === to && rangeStart < rangeEnd) continue
    const contextRanges = plain.contextRangesOf(from, to, isReplaced && !excluded?.has(to))
    if (contextRanges.length === 0) continue
    lastRangeEnd = rangeEnd
    lastHitEnd = to
    const found = [input.slice(from, to)] as Found
    found.index = from
    found.groups = groups
    const [{ context, start, end }] = contextRanges
    yield {
      context,
      found,
      input,
      start,
      end,
      contextRanges,
      newText: undefined,
      index: 0,
      match: undefined,
    }
  }
}

/**
 * A replacement that split a surrogate pair would destroy its character. So a range takes the whole
 * pair, unless the hit that ends at `lastHitEnd` has taken it, and an insertion goes after the pair.
 */
function widenToCharacters(text: string, start: number, end: number, lastHitEnd: number): Range {
  const to = isInPair(text, end) ? end + 1 : end
  if (start === end) return [to, to]
  return [Math.max(lastHitEnd, isInPair(text, start) ? start - 1 : start), to]
}
