import { literalMatcher } from '../patterns/literal'
import type { Matcher } from '../patterns/matcher'
import { regExpMatcher } from '../patterns/regexp'
import { isRegExp, wrong } from './check'
import { matcherOfTerms, terms, type TermRecord, type Terms } from './terms'

/** What to find. An array means `terms(array)`. */
export type Pattern = string | RegExp | Terms | readonly (string | TermRecord)[]

export function checkPattern(pattern: unknown): Matcher {
  if (typeof pattern === 'string' && pattern !== '') return literalMatcher(pattern)
  if (isRegExp(pattern)) return regExpMatcher(pattern)
  const matcher = matcherOfTerms(Array.isArray(pattern) ? terms(pattern) : pattern)
  if (matcher) return matcher
  throw wrong('The pattern', 'a string that is not empty, a RegExp, an array or terms()', pattern)
}
