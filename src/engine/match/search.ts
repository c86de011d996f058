import { isBlank } from '../../document/syntax/chars'
import type { Matched } from '../../markup/tokens'
import type { Found, Matcher } from '../../patterns/matcher'
import type { Context } from '../read/contexts'
import type { Match } from './match'

/** A match as the engine keeps it. The public `Match` is made from it only on demand. */
export interface Hit extends Matched {
  readonly context: Context
  /** The part to edit, as offsets in the context. */
  start: number
  end: number
  /** What a transform puts in its place. */
  readonly text: string | undefined
  /** Its number among the matches of its action. */
  index: number
  match: Match | undefined
}

/** Takes a hit, and says whether to go on. */
export type Take = (hit: Hit) => boolean

/** Searches `input`, which starts at `shift` in the context. Returns false if it was stopped. */
export function search(
  context: Context,
  input: string,
  shift: number,
  matcher: Matcher,
  take: Take,
): boolean {
  let blank: boolean | undefined
  let from = 0
  let found: Found | null = context.found ?? matcher.find(input, 0)
  for (; found !== null; found = from <= input.length ? matcher.find(input, from) : null) {
    const { length } = found[0]
    from = length > 0 ? found.index + length : matcher.advance(input, found.index)
    if (length === 0 && (blank ??= isBlank(input))) continue
    const start = shift + found.index
    const end = start + length
    if (!take({ context, found, input, start, end, text: undefined, index: 0, match: undefined })) {
      return false
    }
  }
  return true
}
