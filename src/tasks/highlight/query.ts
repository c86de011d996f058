// Turns whatever a visitor has typed into the terms to search for.
import { argumentError, isRegExp, throwIfPromise } from '../../api/validate/values'

/** A longer term is dropped. Each place in a page could otherwise cost as many steps as it is long. */
const MAX_TERM_LENGTH = 1000

const QUOTE = '"“”„‟«»＂「」『』'
/** Matches a phrase in double quotes of any kind, or else a word. A quote with no partner is skipped. */
const PHRASE_OR_WORD = `[${QUOTE}]([^${QUOTE}]*)[${QUOTE}]|[^\\s\\x85${QUOTE}]+`
/** Single quotes are also apostrophes, so they make a phrase only if they are curly and stand outside it. */
const SINGLY_QUOTED = /(?<!\S)[‘‚]([^‘‚]{1,1000}?)[’‘](?!\S)/g

/**
 * Gives the distinct terms of a query. A string is cut into words and phrases, and each item of a list
 * is one term. Values that only a program can have passed by mistake are errors.
 */
export function termsOfQuery(query: unknown): string[] {
  const expected = 'a string or a list of strings'
  throwIfPromise('The query of highlight()', expected, query)
  if (isRegExp(query)) throw argumentError('The query of highlight()', expected, query)
  const terms = typeof query === 'string' ? wordsAndPhrasesOf(query) : itemsOf(query)
  return [...new Set(terms)].filter((term) => term.length <= MAX_TERM_LENGTH)
}

function wordsAndPhrasesOf(query: string): string[] {
  const parts = query.replace(SINGLY_QUOTED, '"$1"').matchAll(new RegExp(PHRASE_OR_WORD, 'g'))
  return Array.from(parts, ([word, phrase]) => phrase ?? word)
}

/** Gives the strings and numbers of a list at any depth. An object, as from `?q[a]=b`, has none. */
function itemsOf(list: unknown): string[] {
  const inQuotes = new RegExp(`^[${QUOTE}]([^${QUOTE}]*)[${QUOTE}]$`)
  const items: string[] = []
  // The loop also visits what it adds to the set, and visits a list that holds itself only once.
  const values = new Set([list])
  for (const value of values) {
    if (typeof value === 'string') items.push(value.replace(inQuotes, '$1'))
    else if (Number.isFinite(value)) items.push(String(value))
    else if (Array.isArray(value) || value instanceof Set) {
      for (const item of value) values.add(item)
    }
  }
  return items
}
