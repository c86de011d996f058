// A function as the pattern gets the plain text of the whole page, so its page is normally one part.
// If that part might not fit in memory, the page is parsed twice instead, a part at a time. The first
// pass collects the plain text, and the second edits the ranges that the function has found in it.
import { andThen, runCoroutine, waitFor, type Coroutine, type MaybePromise } from '../coroutine'
import { fitsInHeap } from '../document/budget'
import { SourceElement } from '../document/tree/element'
import type { PartMatcher } from '../engine/match/ranges'
import { hasMatchCallback, type PreparedAction } from '../engine/prepared-action'
import { isBlock } from '../engine/read/blocks'
import { AVOIDED, avoidedTest, BOUNDARY } from '../engine/read/rules'
import type { Matcher, TextRange } from '../patterns/matcher'
import type { CutPoints } from './cut-points'
import type { DriverOptions } from './driver'

/** What a page of `<p>a` takes for each character, as one part and with every letter wrapped. */
const MOST_BYTES_PER_CHARACTER = 400
/** Parts are cut only at the edges of blocks, where the plain text has a blank line. */
const SEPARATOR = '\n\n'

/** Tells whether a page needs two passes, and whether the caller could not tell them from one. */
export function needsTwoPasses(actions: readonly PreparedAction[], pageLength: number): boolean {
  if (actions.length !== 1 || !actions[0].matcher?.rangesIn) return false
  const [action] = actions
  // These would see that the tree or the plain text is only that of a part.
  const readsMore =
    hasMatchCallback(action) || action.exceptText || action.idempotent || action.filterFor
  return !readsMore && !fitsInHeap(pageLength * MOST_BYTES_PER_CHARACTER)
}

/**
 * `runPass` takes the page through a driver. `cutPointsOf` says where the page may be cut for an action.
 */
export function runInTwoPasses<Result>(
  options: DriverOptions,
  cutPointsOf: (action: PreparedAction) => CutPoints,
  runPass: (options: DriverOptions) => MaybePromise<Result>,
): MaybePromise<Result> {
  const [action] = options.actions
  const matcher = action.matcher!
  const whole = { text: '', partStart: 0 }
  const withRanges = (rangesIn: Matcher['rangesIn']): PreparedAction => {
    const partMatcher: PartMatcher = { ...matcher, rangesIn, whole }
    return { ...action, matcher: partMatcher }
  }
  const { prepare, previousSiblings } = cutPointsOf(withRanges(undefined))
  if (!prepare || previousSiblings.includes(Infinity)) return runPass(options)

  /** Runs one pass, which cuts the page at an edge of a block if `allows` accepts its offset. */
  function pass(
    rangesIn: Matcher['rangesIn'],
    allows: (offset: number) => boolean,
  ): MaybePromise<Result> {
    const cutPoints: CutPoints = {
      previousSiblings,
      prepare: () => {
        const canCut = prepare!()
        const roleOf = options.rules.prepare()
        const isInAvoided = avoidedTest(roleOf)
        return (edge, parent) =>
          edge instanceof SourceElement &&
          isBlock(edge) &&
          (roleOf(edge) & (BOUNDARY | AVOIDED)) === BOUNDARY &&
          !isInAvoided(parent) &&
          canCut(edge, parent) &&
          allows(edge === parent ? edge.openEnd : edge.end)
      },
    }
    return runPass({ ...options, actions: [withRanges(rangesIn)], cutPoints })
  }

  // The plain text has a separator after each part here, also after the last.
  let plain = ''
  /** For the offset of each cut in the source, the length of the plain text before it. */
  const cuts = new Map<number, number>()
  let lastCut = 0
  pass(
    (text) => {
      if (text !== '') plain += text + SEPARATOR
      cuts.set(lastCut, plain.length)
      lastCut = Infinity
      return []
    },
    (offset) => {
      lastCut = offset
      return true
    },
  )

  function* findRanges(): Coroutine<readonly TextRange[]> {
    whole.text = plain.slice(0, -SEPARATOR.length)
    return yield* waitFor(
      matcher.rangesIn!(whole.text, options.data),
      options.allowsPromises ?? false,
    )
  }

  return andThen(runCoroutine(findRanges()), (found) => {
    const ranges = found.toSorted((a, b) => a.start - b.start || a.end - b.end)
    dropCutsInRanges(cuts, ranges)
    let partStart = 0
    let next = 0
    const rangesInPart = (text: string): TextRange[] => {
      const inPart: TextRange[] = []
      if (text === '') return inPart
      for (; ranges[next]?.start <= partStart + text.length; next++) {
        const range = ranges[next]
        inPart.push({ ...range, start: range.start - partStart, end: range.end - partStart })
      }
      whole.partStart = partStart
      partStart += text.length + SEPARATOR.length
      return inPart
    }
    return pass(rangesInPart, (offset) => cuts.has(offset))
  })
}

/** Drops each cut whose separator a range overlaps, or an empty range touches. Both lists are in order. */
function dropCutsInRanges(cuts: Map<number, number>, ranges: readonly TextRange[]): void {
  let next = 0
  let reach = -Infinity
  for (const [offset, separatorEnd] of cuts) {
    for (; next < ranges.length; next++) {
      const { start, end } = ranges[next]
      const margin = start === end ? 1 : 0
      if (start - margin >= separatorEnd) break
      reach = Math.max(reach, end + margin)
    }
    if (reach > separatorEnd - SEPARATOR.length) cuts.delete(offset)
  }
}
