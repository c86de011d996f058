// Pairs the words and marks of a text with those of a transform's result. A diff of characters would
// not do: from `cat` to `tiger` it keeps the `t`, and so adds `iger` behind a kept `cat`.
import { align } from '../../align'
import { Characters } from '../../align/characters'

/** A part of the old text, and what it has become. Either may be empty. */
export type Piece = readonly [old: string, fresh: string]

/** Scripts that put no space between words have a token for each character. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}`
const WORD = String.raw`(?:(?![${UNSPACED}])[\p{L}\p{N}][\p{M}\u00ad]*)+`
/** `...` and `--` are one mark each, as `…` and `—` are. */
const TOKEN = new RegExp(String.raw`${WORD}|\.{3}|-{2,3}|[^]\p{M}*`, 'gu')

/** The diff takes characters, so each distinct token goes by one of these ideographs. */
const [FIRST_NAME, NAMES] = [0x20000, 42000]

export const tokensOf = (text: string): string[] => text.match(TOKEN) ?? []

/** The same for texts that differ only in case, accents or soft hyphens. */
export function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\p{M}\u00ad]/gu, '')
    .toUpperCase()
}

/** In order. They join to `before` and to `after`. */
export function piecesOf(before: string, after: string): Piece[] {
  const pieces: Piece[] = []
  const nameOf = namer()
  const addGap = (old: string[], fresh: string[]): void => {
    if (old.length + fresh.length > 0) pieces.push([old.join(''), fresh.join('')])
  }
  // White space is paired last, or a space that has moved past a mark could be taken for the mark's move.
  const addWithSpaces = (old: string[], fresh: string[]): void => {
    if (old.length === 0 || fresh.length === 0) return addGap(old, fresh)
    if (old.length === 1 && fresh.length === 1) return addGap(old, fresh)
    pair(old, fresh, nameOf, addGap, pieces)
  }
  const unlessSpace = (token: string): string => (token.trim() === '' ? '' : nameOf(token))
  pair(tokensOf(before), tokensOf(after), unlessSpace, addWithSpaces, pieces)
  return pieces
}

/** Tokens that stand for each other get the same name. */
function namer(): (token: string) => string {
  const byToken = new Map<string, string>()
  const byKind = new Map<string | number, string>()
  return (token) => {
    let name = byToken.get(token)
    if (name !== undefined) return name
    const kind = /^[\p{L}\p{N}]/u.test(token) ? folded(token) : new Characters(token).kinds[0]
    name = byKind.get(kind) ?? String.fromCodePoint(FIRST_NAME + (byKind.size % NAMES))
    byKind.set(kind, name)
    byToken.set(token, name)
    return name
  }
}

/** Adds the pairs among the tokens that have a name, and hands over what lies between them. */
function pair(
  old: string[],
  fresh: string[],
  nameOf: (token: string) => string,
  addGap: (old: string[], fresh: string[]) => void,
  pieces: Piece[],
): void {
  const [namedA, namedB] = [old, fresh].map((tokens) =>
    [...tokens.keys()].filter((index) => nameOf(tokens[index]) !== ''),
  )
  let [a, b, doneA, doneB] = [0, 0, 0, 0]
  const pairUpTo = (end: number): void => {
    for (; a < end; a++, b++) {
      addGap(old.slice(doneA, namedA[a]), fresh.slice(doneB, namedB[b]))
      pieces.push([old[namedA[a]], fresh[namedB[b]]])
      doneA = namedA[a] + 1
      doneB = namedB[b] + 1
    }
  }
  // Each name is two code units long.
  for (const { start, end, text } of align(old.map(nameOf).join(''), fresh.map(nameOf).join(''))) {
    pairUpTo(start / 2)
    a = end / 2
    b += text.length / 2
  }
  pairUpTo(namedA.length)
  addGap(old.slice(doneA), fresh.slice(doneB))
}
