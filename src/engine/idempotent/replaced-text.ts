// Recognises text that an earlier run has put in a match's place.
import type { Matcher } from '../../patterns/matcher'
import type { Hit } from '../match/match'
import { nodeIndexAt, type Context } from '../read/contexts'
import type { Range } from '../../document/ranges'

/**
 * A pattern is shown this much text on each side, when it is asked whether it would have matched.
 */
const MARGIN = 64

/**
 * Finds the range around a match that already reads as its replacement. If `Acme` is to become
 * `Acme Cloud`, the match in `Acme Cloud` has such a range.
 */
export function rangeReadingAs(hit: Hit, replacement: string, matcher: Matcher): Range | undefined {
  const { context, start, end } = hit
  const matchText = context.text.slice(start, end)
  if (matchText === replacement) return [start, end]
  // A replacement that differs from the match only in white space is there to change that.
  const ignoresSpacing =
    /^\S(.*\S)?$/s.test(matchText) && collapsed(matchText) !== collapsed(replacement).trim()
  const needle = ignoresSpacing ? collapsed(matchText) : matchText
  const haystack = ignoresSpacing ? collapsed(replacement) : replacement
  for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, at + 1)) {
    const from = readExpected(context.text, start, haystack.slice(0, at), -1, ignoresSpacing)
    const to = readExpected(
      context.text,
      end,
      haystack.slice(at + needle.length),
      1,
      ignoresSpacing,
    )
    if (from >= 0 && to >= 0 && !isCoincidence(hit, [from, to], matcher)) return [from, to]
    if (at === haystack.length) break
  }
  return undefined
}

const collapsed = (text: string): string => text.replace(/\s+/g, ' ')

/**
 * Reads `expected` in the text, forward or backward from `offset`. Returns the offset where it
 * ends, or -1 if the text differs.
 */
function readExpected(
  text: string,
  offset: number,
  expected: string,
  direction: 1 | -1,
  ignoresSpacing: boolean,
): number {
  const next = (): string => text[direction > 0 ? offset : offset - 1] ?? ''
  for (let count = 0; count < expected.length; count++) {
    const char = expected[direction > 0 ? count : expected.length - 1 - count]
    if (ignoresSpacing && char === ' ' && /\s/.test(next()))
      while (/\s/.test(next())) offset += direction
    else if (char === next()) offset += direction
    else return -1
  }
  return offset
}

/**
 * Tells whether the range reads as the replacement only by chance. `Acme Cloudflare` starts with
 * `Acme Cloud`, but no rename of the whole word `Acme` can have written it.
 */
function isCoincidence(hit: Hit, [from, to]: Range, matcher: Matcher): boolean {
  const { context, start, end, found } = hit
  // A function is called once for each page, so it cannot be asked what it would have found.
  if (matcher.rangesIn) return false
  if (found[0].length !== end - start) return false
  if (!(from < start && cutsWord(context, from)) && !(to > end && cutsWord(context, to)))
    return false
  const before = context.text.slice(Math.max(0, from - MARGIN), from)
  const original = before + found[0] + context.text.slice(to, to + MARGIN)
  return matcher.find(original, before.length)?.index !== before.length
}

/**
 * Tells whether `offset` is inside a word. The edge of a node never counts, because the text on its
 * two sides may be displayed apart.
 */
function cutsWord(context: Context, offset: number): boolean {
  if (context.starts[nodeIndexAt(context, offset)] === offset) return false
  return /^[\p{L}\p{N}]{2}$/u.test(context.text.slice(offset - 1, offset + 1))
}
