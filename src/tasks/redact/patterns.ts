// Checks what `redact` is to find, and makes a search of each item.
import { argumentError, isRegExp } from '../../api/validate/values'
import type { Found } from '../../patterns/matcher'
import { regExpMatcher } from '../../patterns/regexp'
import { emailPattern, findEmail } from './emails'

/** Gives the next match that starts at `from` or later. It is never empty. */
export type Search = (text: string, from: number) => Found | null

export function searchesFor(find: unknown): Search[] {
  const items: unknown[] = Array.isArray(find) ? [...find] : [find]
  if (items.length === 0) throw new TypeError('The list of redact() has nothing to find')
  const strings: string[] = []
  const searches: Search[] = []
  items.forEach((item, index) => {
    if (isRegExp(item)) {
      searches.push(isEmailPattern(item) ? findEmail : searchFor(item))
    } else if (typeof item === 'string' && item.trim() !== '') {
      strings.push(item.trim())
    } else {
      const what = Array.isArray(find) ? `Item ${index} of redact()` : 'The pattern of redact()'
      throw argumentError(what, 'a RegExp or a string that is not blank', item)
    }
  })
  return strings.length > 0 ? [searchFor(regExpOf(strings)), ...searches] : searches
}

function isEmailPattern({ source, flags }: RegExp): boolean {
  return flags === 'giv' && source === emailPattern().source
}

/** A string matches in any case, with any white space and apostrophe, and with accents composed or not. */
function regExpOf(strings: readonly string[]): RegExp {
  const forms = new Set(strings.flatMap((one) => [one, one.normalize('NFC'), one.normalize('NFD')]))
  const sources = [...forms]
    .sort((a, b) => b.length - a.length)
    .map((form) =>
      form
        .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
        .replace(/\s+/g, '\\s+')
        .replace(/['’]/g, "['’]"),
    )
  return new RegExp(sources.join('|'), 'iu')
}

/** Every match is found, whether or not the RegExp has the `g` or the `y` flag. */
function searchFor({ source, flags }: RegExp): Search {
  const matcher = regExpMatcher(new RegExp(source, flags.replace('y', '')))
  return (text, from) => {
    let found = matcher.find(text, from)
    while (found?.[0] === '') found = matcher.find(text, matcher.advance(text, found.index))
    return found
  }
}
