import { isBlank } from '../document/chars'
import type { Matched } from '../markup/tokens'
import type { Found, Matcher } from '../patterns/matcher'
import type { Context } from './contexts'
import type { Match } from './match'

/** A match as the engine keeps it. The public `Match` is made from it only on demand. */
export interface Hit extends Matched {
  readonly context: Context
  /** The part to edit, as offsets in the context. */
  readonly start: number
  readonly end: number
  /** Its number among the matches of its action. */
  index: number
  match: Match | undefined
}

/** Calls `take` with each match in a context, for as long as that returns true. */
export function search(context: Context, matcher: Matcher, take: (hit: Hit) => boolean): boolean {
  const input = context.text
  for (let from = 0, found: Found | null; from <= input.length;) {
    if ((found = matcher.find(input, from)) === null) break
    const start = found.index
    const end = start + found[0].length
    from = end > start ? end : matcher.advance(input, end)
    if (end === start && isBlank(input)) continue
    if (!take({ context, found, input, start, end, index: 0, match: undefined })) return false
  }
  return true
}
