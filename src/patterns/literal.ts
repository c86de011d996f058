import { NO_GROUPS, type Found, type Matcher } from './matcher'

/** Finds every occurrence of a string, exactly as it is written. */
export function literalMatcher(literal: string): Matcher {
  return {
    groups: NO_GROUPS,
    findsAll: true,
    find(text: string, from: number): Found | null {
      const index = text.indexOf(literal, from)
      if (index < 0) return null
      const found = [literal] as Found
      found.index = index
      return found
    },
    advance: (_text: string, index: number): number => index + 1,
  }
}
