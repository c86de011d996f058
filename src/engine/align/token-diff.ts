// The diff of two texts by words and punctuation marks. It encodes each token as one character, and
// runs the diff of characters on that. Diffing the texts themselves would not do for protected
// text: from `cat` to `tiger` that keeps the `t`, and so adds `iger` after a protected `cat`.
import { diffCharacters } from './diff'
import { Characters } from './characters'
import { lazy } from '../../lazy'

/**
 * A part of the old text, and what it has become. It is one token or the text between two paired
 * tokens, and either side may be empty.
 */
export type TokenPair = readonly [oldText: string, newText: string]

/** Scripts that put no space between words have a token for each character. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}`
const WORD = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}][\p{M}\u00ad]*)+`
/** Matches a word or one other character. `...` and `--` are one token each, as `…` and `—` are. */
const tokenPattern = lazy(() => new RegExp(String.raw`${WORD}|\.{3}|-{2,3}|[^]\p{M}*`, 'gu'))

/** The diff compares characters, so each distinct token is encoded as one ideograph, its symbol. */
const FIRST_SYMBOL = 0x20000
const SYMBOL_COUNT = 42000

export const tokensOf = (text: string): string[] => text.match(tokenPattern()) ?? []

/** Gives the same string for texts that differ only in case, accents or soft hyphens. */
export function foldCase(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\u00ad]/gu, '')
    .toUpperCase()
}

/** Pairs the tokens of two texts, in order. The two sides of the pairs join to the two texts. */
export function diffTokens(oldText: string, newText: string): TokenPair[] {
  const pairs: TokenPair[] = []
  const symbolOf = tokenEncoder()
  const addGap = (oldTokens: string[], newTokens: string[]): void => {
    if (oldTokens.length + newTokens.length > 0)
      pairs.push([oldTokens.join(''), newTokens.join('')])
  }
  // White space is paired last. Otherwise, when a space and a punctuation mark change places, the
  // space could stay and the mark be taken to have moved.
  const addWithSpaces = (oldTokens: string[], newTokens: string[]): void => {
    if (oldTokens.length === 0 || newTokens.length === 0) return addGap(oldTokens, newTokens)
    if (oldTokens.length === 1 && newTokens.length === 1) return addGap(oldTokens, newTokens)
    pairTokens(oldTokens, newTokens, symbolOf, addGap, pairs)
  }
  const unlessSpace = (token: string): string => (token.trim() === '' ? '' : symbolOf(token))
  pairTokens(tokensOf(oldText), tokensOf(newText), unlessSpace, addWithSpaces, pairs)
  return pairs
}

/** Makes a function that gives each token its symbol. Tokens of one kind get the same symbol. */
function tokenEncoder(): (token: string) => string {
  const byToken = new Map<string, string>()
  const byKind = new Map<string | number, string>()
  return (token) => {
    let symbol = byToken.get(token)
    if (symbol !== undefined) return symbol
    const kind = /^[\p{L}\p{N}]/u.test(token) ? foldCase(token) : new Characters(token).kinds[0]
    symbol = byKind.get(kind) ?? String.fromCodePoint(FIRST_SYMBOL + (byKind.size % SYMBOL_COUNT))
    byKind.set(kind, symbol)
    byToken.set(token, symbol)
    return symbol
  }
}

/**
 * Adds the pairs among the tokens that have a symbol, and passes the tokens between those to
 * `addGap`.
 */
function pairTokens(
  oldTokens: string[],
  newTokens: string[],
  symbolOf: (token: string) => string,
  addGap: (oldTokens: string[], newTokens: string[]) => void,
  pairs: TokenPair[],
): void {
  const indexesWithSymbol = (tokens: string[]): number[] =>
    [...tokens.keys()].filter((index) => symbolOf(tokens[index]) !== '')
  const oldIndexes = indexesWithSymbol(oldTokens)
  const newIndexes = indexesWithSymbol(newTokens)
  // The first two count the tokens that have a symbol, and the other two count all tokens.
  let oldNext = 0
  let newNext = 0
  let oldDone = 0
  let newDone = 0
  const pairUpTo = (end: number): void => {
    for (; oldNext < end; oldNext++, newNext++) {
      addGap(
        oldTokens.slice(oldDone, oldIndexes[oldNext]),
        newTokens.slice(newDone, newIndexes[newNext]),
      )
      pairs.push([oldTokens[oldIndexes[oldNext]], newTokens[newIndexes[newNext]]])
      oldDone = oldIndexes[oldNext] + 1
      newDone = newIndexes[newNext] + 1
    }
  }
  // Each symbol is two code units long.
  for (const { start, end, text } of diffCharacters(
    oldTokens.map(symbolOf).join(''),
    newTokens.map(symbolOf).join(''),
  )) {
    pairUpTo(start / 2)
    oldNext = end / 2
    newNext += text.length / 2
  }
  pairUpTo(oldIndexes.length)
  addGap(oldTokens.slice(oldDone), newTokens.slice(newDone))
}
