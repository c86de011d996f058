// Recognises text that an earlier run has put in a match's place.
import type { Matcher } from '../../patterns/matcher'
import type { Hit } from '../match/match'
import { nodeIndexAt, type Context } from '../read/contexts'
import type { Range } from '../../document/ranges'

/** How much text around a match a pattern is shown, to ask whether it would have matched. */
const MARGIN = 64

/** The text around a match that already reads as its replacement, if there is such. */
export function spanReadingAs(hit: Hit, replacement: string, matcher: Matcher): Range | undefined {
  const { context, start, end } = hit
  const own = context.text.slice(start, end)
  if (own === replacement) return [start, end]
  // A replacement that differs from the match only in white space is there to change that.
  const isLoose = /^\S(.*\S)?$/s.test(own) && collapsed(own) !== collapsed(replacement).trim()
  const [inner, outer] = isLoose ? [collapsed(own), collapsed(replacement)] : [own, replacement]
  for (let at = outer.indexOf(inner); at >= 0; at = outer.indexOf(inner, at + 1)) {
    const from = reach(context.text, start, outer.slice(0, at), -1, isLoose)
    const to = reach(context.text, end, outer.slice(at + inner.length), 1, isLoose)
    if (from >= 0 && to >= 0 && !isChance(hit, [from, to], matcher)) return [from, to]
    if (at === outer.length) break
  }
  return undefined
}

const collapsed = (text: string): string => text.replace(/\s+/g, ' ')

/** Reads `expected` from `offset` on, or back from it. Returns where that ends, or -1. */
function reach(
  text: string,
  offset: number,
  expected: string,
  step: 1 | -1,
  isLoose: boolean,
): number {
  const next = (): string => text[step > 0 ? offset : offset - 1] ?? ''
  for (let count = 0; count < expected.length; count++) {
    const char = expected[step > 0 ? count : expected.length - 1 - count]
    if (isLoose && char === ' ' && /\s/.test(next())) while (/\s/.test(next())) offset += step
    else if (char === next()) offset += step
    else return -1
  }
  return offset
}

/** `Acme Cloudflare` starts with `Acme Cloud`, but no rename of the whole word `Acme` wrote it. */
function isChance(hit: Hit, [from, to]: Range, matcher: Matcher): boolean {
  const { context, start, end, found } = hit
  if (found[0].length !== end - start) return false
  if (!(from < start && cutsWord(context, from)) && !(to > end && cutsWord(context, to)))
    return false
  const before = context.text.slice(Math.max(0, from - MARGIN), from)
  const undone = before + found[0] + context.text.slice(to, to + MARGIN)
  return matcher.find(undone, before.length)?.index !== before.length
}

/** At the edge of a node, the words may be shown apart. */
function cutsWord(context: Context, offset: number): boolean {
  if (context.starts[nodeIndexAt(context, offset)] === offset) return false
  return /^[\p{L}\p{N}]{2}$/u.test(context.text.slice(offset - 1, offset + 1))
}
