import type { Found, Matcher } from './matcher'
import { needlesOfRegExp } from './needles'

/** Searches with a copy of the RegExp, so that the caller's `lastIndex` plays no part. */
export function regExpMatcher(pattern: RegExp): Matcher {
  const { source, flags } = pattern
  const findsAll = flags.includes('g')
  const regExp = new RegExp(source, findsAll ? flags : `${flags}g`)
  const isUnicode = /[uv]/.test(flags)
  // An empty alternative always matches, and its result lists every group.
  const emptyMatch = new RegExp(`|${source}`, flags).exec('')!
  return {
    groups: { count: emptyMatch.length - 1, names: Object.keys(emptyMatch.groups ?? {}) },
    findsAll,
    needles: needlesOfRegExp(pattern),
    withIndices: (): Matcher => regExpMatcher(new RegExp(source, `${flags.replace('d', '')}d`)),
    find(text: string, from: number): Found | null {
      regExp.lastIndex = from
      return regExp.exec(text)
    },
    advance(text: string, index: number): number {
      return index + (isUnicode && (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1)
    },
  }
}
