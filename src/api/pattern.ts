import { literalMatcher } from '../patterns/literal'
import type { Matcher } from '../patterns/matcher'
import { regExpMatcher } from '../patterns/regexp'
import { isRegExp, wrong } from './check'

/** What to find. */
export type Pattern = string | RegExp

export function checkPattern(pattern: unknown): Matcher {
  if (typeof pattern === 'string' && pattern !== '') return literalMatcher(pattern)
  if (isRegExp(pattern)) return regExpMatcher(pattern)
  throw wrong('The pattern', 'a string that is not empty, or a RegExp', pattern)
}
