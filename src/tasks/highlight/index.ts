// Marks the words that a visitor has searched for.
import { defineTask, type Task } from '../../api/task'
import type { Reading } from '../../api/sets'
import { patternOf } from '../../api/terms'
import { checkWrapper, type Wrapper } from '../../api/validate/content'
import { checkBoolean } from '../../api/validate/values'
import type { ActionRun, HitFilter, Untyped } from '../../engine/match/match'
import type { PreparedAction } from '../../engine/prepared-action'
import type { View } from '../../engine/read/reader'
import type { Matcher } from '../../patterns/matcher'
import { checkTaskOptions, sharedKeys, type MatchingTaskOptions } from '../options'
import { Prose, proseReading } from '../prose'
import { Formulas } from './formulas'
import { looseMatcherOf, QueryMatcher } from './matcher'
import { termsOfQuery } from './query'

/**
 * The options of `highlight()`.
 *
 * @example highlight('tea', { wrap: '<mark class="hit">', wholeWord: true, within: 'main' })
 */
export interface HighlightOptions extends MatchingTaskOptions {
  /** The element to put around each match. Default: `'mark'`. */
  wrap?: Wrapper
  /** Whether `tea` leaves `teapot` alone. Default: false. */
  wholeWord?: boolean
}

type Hooks = Pick<PreparedAction, 'matcherFor' | 'filterFor'>

/**
 * Wraps a visitor's search words in `<mark>`. A string is cut at white space, and `"a phrase"` stays
 * together. Each item of a list is one word or phrase. A function gets the page's `data`, and gives
 * the query for that page.
 *
 * @example
 * compile(highlight('THE "green tea"'))('<p>Thé, green tea')
 * // '<p><mark>Thé</mark>, <mark>green tea</mark>'
 */
export function highlight<Data = Untyped>(
  query: string | readonly string[] | null | undefined | ((data: Data) => unknown),
  options: HighlightOptions = {},
): Task {
  checkTaskOptions('highlight', options, ['when', 'wrap', 'wholeWord'])
  const wholeWord = checkBoolean('wholeWord', options.wholeWord) ?? false
  const { wrap = 'mark' } = options
  // The page's dialect is not known yet. XML allows more names, so it refuses only what is always wrong.
  checkWrapper(wrap, { xml: true })
  const terms = typeof query === 'function' ? [] : termsOfQuery(query)
  const find = patternOf(new QueryMatcher(looseMatcherOf(terms, wholeWord)))
  const hooks: Hooks =
    typeof query === 'function'
      ? hooksForFunction(query as (data: unknown) => unknown, wholeWord)
      : { filterFor: (run, view) => hitFilter(run, view, wholeWord) }
  const data = [typeof query === 'function' ? query : terms, options]
  const keys = { ...sharedKeys(options, []), find, wrap, idempotent: true }
  return defineTask('highlight', data, () => [{ keys, reading: readingForTex(), hooks }])
}

/**
 * TeX may run over several lines, so a page must not be cut into parts at a `br`. It is never cut at a
 * boundary whose selector looks at content, and `br:empty` is such a selector for the same elements.
 */
function readingForTex(): Reading {
  const reading = proseReading()
  const boundaries = reading.boundaries.map((name) => (name === 'br' ? 'br:empty' : name))
  return { ...reading, boundaries }
}

/** What the task remembers of a page, so that it calls a query function only for the first part. */
interface PageMemory {
  readonly terms: Matcher | undefined
}

/**
 * For each part of a page, the engine calls `matcherFor`, then `filterFor`, and then searches. Only
 * `filterFor` can tell one page from another, so it fills in the matcher that `matcherFor` has given.
 */
function hooksForFunction(queryOf: (data: unknown) => unknown, wholeWord: boolean): Hooks {
  let unfilled: QueryMatcher | undefined
  return {
    matcherFor: () => (unfilled = new QueryMatcher()),
    filterFor(run, view): HitFilter {
      const matcher = unfilled!
      unfilled = undefined
      const { state, data } = run
      state.memory ??= { terms: looseMatcherOf(termsOfQuery(queryOf(data)), wholeWord) }
      matcher.terms = (state.memory as PageMemory).terms
      if (!matcher.terms) state.isDone = true
      return hitFilter(run, view, wholeWord)
    },
  }
}

function hitFilter(run: ActionRun, view: View, wholeWord: boolean): HitFilter {
  const prose = new Prose(view)
  const formulas = new Formulas(run.page, view.rules)
  return { allows: (hit) => !formulas.touches(hit) && (!wholeWord || prose.isAtWordEdges(hit)) }
}
