import { isBlank } from '../../document/syntax/chars'
import type { Found, WordGaps, Matcher } from '../../patterns/matcher'
import type { Context } from '../read/contexts'
import type { Hit } from './match'

/** Takes a hit, and says whether to go on. */
export type Take = (hit: Hit) => boolean

/** Searches `input`, which starts at `shift` in the context. Returns false if it was stopped. */
export function search(
  context: Context,
  input: string,
  shift: number,
  matcher: Matcher,
  take: Take,
  gaps?: WordGaps,
): boolean {
  let blank: boolean | undefined
  let from = 0
  let found: Found | null = context.found ?? matcher.find(input, 0, gaps)
  for (; found !== null; found = from <= input.length ? matcher.find(input, from, gaps) : null) {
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
