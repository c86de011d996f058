import type { Matcher } from '../patterns/matcher'
import type * as Matching from '../patterns/terms/matcher'
import { checkBoolean, checkKeys, isRecord, wrong } from './check'

/** A list of terms, or terms with a value for each. */
export type TermList =
  | readonly string[]
  | ReadonlySet<string>
  | ReadonlyMap<string, unknown>
  | Readonly<Record<string, unknown>>

// From the global registry, since a config file may load another copy of this package.
const MATCHER: unique symbol = Symbol.for('fibrio-ts.terms')

/** A pattern made by `terms()`. */
export interface Terms {
  readonly [MATCHER]: unknown
}

const OPTIONS = ['ignoreCase', 'ignoreDiacritics', 'wholeWord']

function entriesOf(list: unknown): [unknown, unknown][] {
  const type = Object.prototype.toString.call(list)
  if (type === '[object Map]') return [...(list as Map<unknown, unknown>)]
  if (Array.isArray(list) || type === '[object Set]') {
    return Array.from(list as Iterable<unknown>, (term) => [term, undefined])
  }
  if (matcherOfTerms(list)) throw new TypeError('The terms must be a list, not a result of terms()')
  if (isRecord(list)) return Object.entries(list)
  throw wrong('The terms', 'an array of strings, an object or a Map', list)
}

/**
 * Makes a pattern that finds any of the terms as a reader would, in one pass.
 *
 * @example
 * Fibrio('New\n York').wrap(terms({ 'New York': '/ny' }), '<a href="$<value>">').html
 * // '<a href="/ny">New\n York</a>'
 */
export function terms(list: TermList, options: Matching.TermsOptions = {}): Terms {
  checkKeys('The options object of terms()', options, OPTIONS)
  for (const key of OPTIONS) checkBoolean(key, options[key])
  const entries = entriesOf(list)
  for (const [term] of entries) {
    if (typeof term !== 'string') throw wrong('A term', 'a string', term)
  }
  const { TermsMatcher } = require('../patterns/terms/matcher') as typeof Matching
  return Object.freeze({ [MATCHER]: new TermsMatcher(entries as [string, unknown][], options) })
}

export function matcherOfTerms(value: unknown): Matcher | undefined {
  return (value as Partial<Terms> | null | undefined)?.[MATCHER] as Matcher | undefined
}
