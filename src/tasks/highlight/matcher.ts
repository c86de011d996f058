import type { Found, Matcher, WordGaps } from '../../patterns/matcher'
import { groupsOfEntries, type Entry } from '../../patterns/terms/entries'
import { Folding } from '../../patterns/terms/folding'
import { TermsMatcher } from '../../patterns/terms/matcher'
import { graphemeAround } from './graphemes'

/** Makes the matcher for the terms of a query. Gives undefined if none has anything visible in it. */
export function looseMatcherOf(terms: readonly string[], wholeWord: boolean): Matcher | undefined {
  const folding = Folding.of(true, true, true)
  const entries = terms
    .filter((term) => folding.foldTerm(term).length > 0)
    .map((term): Entry => [term, undefined])
  if (entries.length === 0) return undefined
  return new TermsMatcher(entries, {
    ignoreCase: true,
    ignoreDiacritics: true,
    loose: true,
    wholeWord,
  })
}

/** Finds what `terms` finds, and widens each match to whole graphemes. Without `terms` it finds nothing. */
export class QueryMatcher implements Matcher {
  /** Every query has the same groups, so a wrapper can be checked before its query is known. */
  readonly groups = groupsOfEntries([['', undefined]])
  readonly findsAll = true
  readonly needsWordGaps = true
  terms: Matcher | undefined

  constructor(terms?: Matcher) {
    this.terms = terms
  }

  get needles(): readonly string[] | undefined {
    return this.terms?.needles
  }

  find(text: string, from: number, gaps?: WordGaps): Found | null {
    const found = this.terms?.find(text, from, gaps)
    if (!found) return null
    const start = graphemeAround(text, found.index, from)[0]
    const end = graphemeAround(text, found.index + found[0].length, start)[1]
    found.index = start
    if (end - start > found[0].length) found[0] = text.slice(start, end)
    return found
  }

  mayMatchIn(text: string, cuts: WordGaps): boolean {
    return this.terms?.mayMatchIn!(text, cuts) ?? false
  }

  advance(_text: string, index: number): number {
    return index + 1
  }
}
