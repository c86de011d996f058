// Works out the words by which a page may mention an entry: its names and their plurals.
import { lazy } from '../../lazy'

const innerCapital = lazy(() => /[\p{L}\p{N}]\p{M}*\p{Lu}/u)
const notLetters = lazy(() => /[^\p{L}\p{M}]+/u)

/** Python's glossary has the entry `...`, but an ellipsis in a sentence is no mention of it. */
const ONLY_PUNCTUATION = /^[\s.,;:!?…'"()-]*$/
const BRACKET_AT_END = /^(.*\S)(?:\s+\(([^()]+)\)|\s*（([^（）]+)）)$/s

export function hasInnerCapital(name: string): boolean {
  return innerCapital().test(name)
}

/**
 * Gives the names in a term. `Secure Sockets Layer (SSL)` and `SSL (Secure Sockets Layer)` have two.
 * In `Index (relation)` the bracket only says which meaning is meant.
 */
export function namesIn(term: string): string[] {
  const parts = BRACKET_AT_END.exec(term.trim())
  if (!parts) return ONLY_PUNCTUATION.test(term) ? [] : [term.trim()]
  const name = parts[1]
  const bracket = (parts[2] ?? parts[3]).trim()
  const names = abbreviates(bracket, name) || abbreviates(name, bracket) ? [name, bracket] : [name]
  return names.filter((one) => !ONLY_PUNCTUATION.test(one))
}

/** Capitals alone make no abbreviation, since `SQL` in `Index (SQL)` is none. */
function abbreviates(short: string, long: string): boolean {
  if (/\s/.test(short)) return false
  const letters = [...short.toLowerCase().split(notLetters()).join('')]
  const words = long.toLowerCase().split(notLetters()).filter(Boolean)
  const initials = words.map((word) => word[0])
  if (letters.length < 2) return false
  // These are forms such as `rpm`, and such as `i18n`.
  if (letters.join('') === initials.join('')) return true
  if (/^[a-z]\d+[a-z]$/i.test(short)) return letters[0] === initials[0]
  if (!hasInnerCapital(short.replaceAll('.', ''))) return false
  // A name in a script without capitals cannot be compared, as in `認証局 (CA)`.
  if (long.toLowerCase() === long.toUpperCase()) return true
  // `DNA` takes letters from inside a word. `UTC` and `XSS` have most of the initials.
  const initialCount = letters.filter((letter) => initials.includes(letter)).length
  return occurInOrder(letters, words.join('')) || initialCount > letters.length / 2
}

function occurInOrder(letters: readonly string[], text: string): boolean {
  let from = 0
  for (const letter of letters) {
    from = text.indexOf(letter, from) + 1
    if (from === 0) return false
  }
  return true
}

/** Each ending goes only where English puts it, so that `planes` is no plural of `plan`. */
export function englishPlurals(name: string): string[] {
  // A single letter has none, or `as` and `is` would be plurals.
  if (name.length < 2 || !/[a-zé\d]$/i.test(name)) return []
  if (/[^aeiou]y$/i.test(name)) return [`${name.slice(0, -1)}ies`, `${name}s`]
  if (name.endsWith('s')) return [`${name}es`]
  return /(?:[sxzo]|[cs]h)$/i.test(name) ? [`${name}es`, `${name}s`] : [`${name}s`]
}
