import { NO_GROUPS, type Found, type Matcher } from './matcher'
import { needlesOf } from './needles'

/** Finds every occurrence of a string, exactly as it is written. */
export function literalMatcher(literal: string): Matcher {
  return {
    groups: NO_GROUPS,
    findsAll: true,
    needles: needlesOf([literal]),
    mayMatchIn: (text: string): boolean => text.includes(literal),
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

/** These are the characters of which a browser shows any run as one space. */
const WHITE_SPACE = '[ \\t\\n\\f\\r]'
const SPACE_BETWEEN_WORDS = /(?<=[^ \t\n\f\r]) (?=[^ \t\n\f\r])/

/** Finds a string as a reader sees it: a single space between two words matches any run of white space. */
export function stringMatcher(text: string): Matcher {
  const words = text.split(SPACE_BETWEEN_WORDS)
  const exact = literalMatcher(text)
  if (words.length === 1) return exact
  const findFirstWord = literalMatcher(words[0]).find
  const whiteSpace = new RegExp(`${WHITE_SPACE}+`, 'y')

  /** Gives the offset at which the words end, if the first is at `start` and the others follow it. */
  function endOfWords(input: string, start: number): number | undefined {
    let end = start + words[0].length
    for (let index = 1; index < words.length; index++) {
      whiteSpace.lastIndex = end
      if (!whiteSpace.test(input) || !input.startsWith(words[index], whiteSpace.lastIndex)) return
      end = whiteSpace.lastIndex + words[index].length
    }
    return end
  }

  return {
    ...exact,
    exactText: text,
    mayMatchIn: (input: string): boolean => words.every((word) => input.includes(word)),
    find(input: string, from: number): Found | null {
      for (
        let found = findFirstWord(input, from);
        found;
        found = findFirstWord(input, found.index + 1)
      ) {
        const end = endOfWords(input, found.index)
        if (end === undefined) continue
        found[0] = input.slice(found.index, end)
        return found
      }
      return null
    },
    // `once` takes the string once, however its white space is written.
    identify: () => text,
  }
}
