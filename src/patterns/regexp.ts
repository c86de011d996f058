import type { Found, Matcher } from './matcher'

/** Searches with a copy of the RegExp, so that the caller's `lastIndex` plays no part. */
export function regExpMatcher({ source, flags }: RegExp): Matcher {
  const findsAll = flags.includes('g')
  const regExp = new RegExp(source, findsAll ? flags : `${flags}g`)
  const isUnicode = /[uv]/.test(flags)
  // An empty alternative always matches, and its result lists every group.
  const emptyMatch = new RegExp(`|${source}`, flags).exec('')!
  return {
    groups: { count: emptyMatch.length - 1, names: Object.keys(emptyMatch.groups ?? {}) },
    findsAll,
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
