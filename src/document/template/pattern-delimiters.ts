// Works out the delimiters of a RegExp that a caller gives for template code. The code may start in
// one text and end in another, so a half of it, such as `[[`, has to be recognized by itself.
import type { Range } from '../ranges'

/** Matches one token of a RegExp's source: an escape, a class, a group's start, a quantifier or a character. */
const TOKEN =
  /\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|.)|\[(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|<[^>]*>|[a-z-]*:)|(?:[*+?]|\{\d+,?\d*\})\??|./gsu
const QUANTIFIER = /^(?:[*+?]|\{\d)/
/** Matches a token that stands for one character, and captures that. `[%]` is such a token too. */
const LITERAL = /^(?:\\([^\da-zA-Z])|\[\\?([^\da-zA-Z^])\]|([^\\.*+?^$|()]))$/u
/** Code that still matches after this many characters is taken to go on. This keeps the time linear. */
const MAX_LOOKAHEAD = 256

const literalOf = (token: string): string => LITERAL.exec(token)?.slice(1).join('') ?? ''

export class PatternDelimiters {
  /** The literal punctuation in the RegExp, of which its delimiters must be made. */
  private readonly punctuation: string
  /** Matches code, or the start of code that the end of the text cuts short. */
  private readonly start: RegExp
  private readonly closers: string[]

  constructor({ source, flags }: RegExp) {
    const tokens = source.match(TOKEN) ?? []
    this.punctuation = tokens
      .map(literalOf)
      .join('')
      .replace(/[\p{L}\p{N}\s&;]/gu, '')
    this.start = startPattern(tokens, flags)
    this.closers = closersOf(tokens)
  }

  /** Finds the punctuation in `text` that could open code, or close it. */
  findIn(text: string): Range[] {
    const { punctuation, start } = this
    const ranges: Range[] = []
    for (let index = 0; index < text.length; index++) {
      const closer = this.closers.find((one) => text.startsWith(one, index))
      if (closer) ranges.push([index, index + closer.length])
      if (!punctuation.includes(text[index])) continue
      start.lastIndex = index
      if (!start.test(text.slice(0, index + MAX_LOOKAHEAD))) continue
      let end = index + 1
      while (end < start.lastIndex && punctuation.includes(text[end])) end++
      ranges.push([index, end])
    }
    return ranges
  }
}

/** Makes a sticky copy of a RegExp, in which each character may be the end of the text instead. */
function startPattern(tokens: readonly string[], flags: string): RegExp {
  /** For each open group, whether it is a lookbehind or a negative lookahead, which stay as they are. */
  const groups: boolean[] = []
  const source = tokens.map((token) => {
    if (token[0] === '(') groups.push(/^\(\?(?:!|<[=!])/.test(token))
    else if (token === ')') groups.pop()
    const isKept = /^[()|]/.test(token) || QUANTIFIER.test(token) || groups.includes(true)
    return isKept ? token : `(?:${token}|(?![^]))`
  })
  try {
    return new RegExp(source.join(''), `${flags.replace(/[gy]/g, '')}y`)
  } catch {
    // The nested classes of the `v` flag are not tokens here. Any punctuation may then open code.
    return /[^]/y
  }
}

/** Gives the literal text that each alternative of a RegExp ends in, such as `]]`. */
function closersOf(tokens: readonly string[]): string[] {
  const closers: string[] = []
  /** The tokens are read backwards. For each open group, this says whether the RegExp ends with it. */
  const groupsAtEnd = [true]
  let closer = ''
  let isAtEnd = true
  for (const token of [...tokens].reverse()) {
    const literal = literalOf(token)
    if (literal) {
      if (isAtEnd) closer = literal + closer
    } else if (token === ')') {
      groupsAtEnd.push(isAtEnd && closer === '')
    } else if (closer !== '' || !(QUANTIFIER.test(token) || token === '$')) {
      if (closer) closers.push(closer)
      closer = ''
      if (token[0] === '(') groupsAtEnd.pop()
      isAtEnd = token === '|' && groupsAtEnd.at(-1) === true
    }
  }
  return closer ? [...closers, closer] : closers
}
