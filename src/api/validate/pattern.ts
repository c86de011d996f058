import type { Untyped } from '../../engine/match/match'
import { literalMatcher, stringMatcher } from '../../patterns/literal'
import type { Matcher, TextRange } from '../../patterns/matcher'
import { regExpMatcher } from '../../patterns/regexp'
import { isRegExp, argumentError } from './values'
import { rangesMatcher } from './ranges'
import { matcherOfTerms, terms, type TermRecord, type Terms } from '../terms'

/** What is searched for in each context. An array means `terms(array)`. */
type TextPattern = string | RegExp | Terms | readonly (string | TermRecord)[]

/**
 * What to find: a string, a RegExp, a list of terms, or a function. A function gets the plain text
 * of the page, and gives ranges in it.
 *
 * @example const firstLetter: Pattern = () => [{ start: 0, end: 1 }]
 */
export type Pattern<Data = Untyped> =
  TextPattern | ((text: string, data: Data) => Iterable<TextRange>)

/** Matches the quote and the colon that end a key of JSON, as a string or a RegExp would have them. */
const JSON_KEY = /"(?: |\\s)?[*+?]?:/

export function checkPattern(pattern: unknown): Matcher {
  if (typeof pattern === 'function') return rangesMatcher((text, data) => pattern(text, data))
  const isString = typeof pattern === 'string' && pattern !== ''
  const matcher = isString ? stringMatcher(pattern) : checkTextPattern(pattern)
  const source = isRegExp(pattern) ? pattern.source : isString ? pattern : ''
  return JSON_KEY.test(source) ? { ...matcher, readsJsonSyntax: true } : matcher
}

/** Checks a pattern that is not a function. A string is matched exactly, as the older libraries do. */
export function checkTextPattern(pattern: unknown): Matcher {
  if (typeof pattern === 'string' && pattern !== '') return literalMatcher(pattern)
  if (isRegExp(pattern)) return regExpMatcher(pattern)
  const matcher = matcherOfTerms(Array.isArray(pattern) ? terms(pattern) : pattern)
  if (matcher) return matcher
  throw argumentError(
    'The pattern',
    'a string that is not empty, a RegExp, an array or terms()',
    pattern,
  )
}
