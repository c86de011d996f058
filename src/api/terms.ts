import { isPlainObject } from '../patterns/fields'
import type { Matcher } from '../patterns/matcher'
import type { Entry } from '../patterns/terms/entries'
import { TermsMatcher, type TermsOptions } from '../patterns/terms/matcher'
import { checkBoolean, checkKeys, isRecord, sealed, argumentError } from './validate/values'

/**
 * A term with its fields, which a stencil can use as tokens. The fields are `any`, because no other
 * index signature accepts a caller's interface.
 *
 * @example const record: TermRecord = { term: 'API', url: '/glossary#api' }
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type TermRecord = { readonly term: string; readonly [field: string]: any }

/**
 * A list of terms or of records, or terms with a value for each.
 *
 * @example const list: TermList = { 'green tea': '/green', oolong: '/oolong' }
 */
export type TermList =
  | readonly (string | TermRecord)[]
  | ReadonlySet<string | TermRecord>
  | ReadonlyMap<string, unknown>
  | Readonly<Record<string, unknown>>

// The symbol is from the global registry, since a config file may load another copy of this package.
const MATCHER: unique symbol = Symbol.for('fibrio-ts.terms')

/**
 * A pattern made by `terms()`.
 *
 * @example const teas: Terms = terms(['green tea', 'oolong'], { ignoreCase: true })
 */
export interface Terms {
  readonly [MATCHER]: unknown
}

const OPTIONS = ['ignoreCase', 'ignoreDiacritics', 'wholeWord']

function entryOf(term: unknown, value: unknown): Entry {
  if (typeof term !== 'string') throw argumentError('A term', 'a string', term)
  return isPlainObject(value) ? [term, value, value] : [term, value]
}

function entryOfItem(item: unknown): Entry {
  if (typeof item === 'string') return [item, undefined]
  if (!isRecord(item) || !('term' in item)) {
    throw argumentError('A term', 'a string, or a record with a "term" key', item)
  }
  const [term, value, inner] = entryOf(item.term, 'value' in item ? item.value : item)
  const hasFields = Object.keys(item).some((key) => key !== 'term' && key !== 'value')
  return [term, value, hasFields ? { ...inner, ...item } : inner]
}

export function entriesOf(list: unknown): Entry[] {
  const type = Object.prototype.toString.call(list)
  if (type === '[object Map]') {
    return Array.from(list as Map<unknown, unknown>, ([term, value]) => entryOf(term, value))
  }
  if (Array.isArray(list) || type === '[object Set]') {
    return Array.from(list as Iterable<unknown>, entryOfItem)
  }
  if (matcherOfTerms(list)) throw new TypeError('The terms must be a list, not a result of terms()')
  if (isRecord(list)) return Object.entries(list).map(([term, value]) => entryOf(term, value))
  throw argumentError('The terms', 'an array of strings, an object or a Map', list)
}

/**
 * Makes a pattern that finds any of the terms as a reader would, in one pass.
 *
 * @example
 * Fibrio('New\n York').wrap(terms({ 'New York': '/ny' }), '<a href="$<value>">').html
 * // '<a href="/ny">New\n York</a>'
 */
export function terms(list: TermList, options: TermsOptions = {}): Terms {
  checkKeys('The options object of terms()', options, OPTIONS)
  for (const key of OPTIONS) checkBoolean(key, options[key])
  const entries = entriesOf(list)
  // Astro renders its content again only if its config, written as JSON, has changed.
  const toJSON = (): object => ({ terms: entries, ...options })
  return sealed({ [MATCHER]: new TermsMatcher(entries, options), toJSON })
}

/** Wraps a matcher so that it can be given as the `find` of an action. */
export function patternOf(matcher: Matcher): Terms {
  return sealed({ [MATCHER]: matcher })
}

export function matcherOfTerms(value: unknown): Matcher | undefined {
  return (value as Partial<Terms> | null | undefined)?.[MATCHER] as Matcher | undefined
}
