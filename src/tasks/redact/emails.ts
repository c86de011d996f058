// The pattern for e-mail addresses.
import { lazy } from '../../lazy'

/** Neither the name nor the host of an address has any of these characters. */
const SEPARATOR = /[\s"<>,;:=/()@%]/

export const emailPattern = lazy((): RegExp => {
  // These scripts go on after an address with no space, so a part is either all in them or not at all.
  const scripts = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  const unspaced = `[${scripts.map((script) => `\\p{sc=${script}}`).join('')}ー]`
  const letter = String.raw`[[\p{L}\p{M}\u00ad]--${unspaced}]`
  const inName = String.raw`[${letter}\p{N}_+\-]`
  const inLabel = String.raw`[${letter}\p{N}_\-]`
  // A name is tried only from its first character. That is what keeps the time linear.
  const nameOf = (part: string): string => `(?<!${part}[.'’]?)${part}+(?:[.'’]${part}+)*`
  // These are files such as `logo@2x.png` and `tea@1.2.0.min.js`.
  const file = String.raw`(?:\d{1,2}(?:\.\d{1,2})?x|v?\d{1,4}\.\d)[\w.\-]{0,40}\.(?:png|jpe?g|gif|webp|avif|svg|css|m?js|tgz)(?!\.?\w)`
  const topLevel = String.raw`xn--[a-z\d\-]+|${letter}{2,}|${unspaced}{2,}`
  const host = String.raw`(?!${file})(?:(?:${inLabel}+|${unspaced}+)\.)+(?:${topLevel})`
  return new RegExp(`(?:${nameOf(inName)}|${nameOf(unspaced)})(?:@|%40)${host}`, 'giv')
})

/** Finds the next address as the pattern does, but tries it only on the words that have an `@`. */
export function findEmail(text: string, from: number): RegExpExecArray | null {
  const pattern = emailPattern()
  const sign = /@|%40/g
  sign.lastIndex = from
  for (let at = sign.exec(text); at; at = sign.exec(text)) {
    let start = at.index
    while (start > from && !SEPARATOR.test(text[start - 1])) start--
    let end = sign.lastIndex
    while (end < text.length && !SEPARATOR.test(text[end])) end++
    pattern.lastIndex = start
    const found = pattern.exec(text.slice(0, end))
    if (found) return found
    sign.lastIndex = end
  }
  return null
}
