// Shares a text's new form among its parts, which are free and kept by turns.
import { align } from '../../align'
import { folded, piecesOf, tokensOf } from './pieces'

/** The first and the last part are free. A free part may be empty. */
export const isKept = (index: number): boolean => index % 2 === 1

/** What each of `parts` has become in `after`. What is inserted between two goes to the free one. */
export function shareAmong(parts: readonly string[], after: string): string[] {
  const shares = parts.map(() => '')
  let [index, done] = [0, 0]
  const leaveKept = (): void => {
    if (isKept(index) && done === parts[index].length) [index, done] = [index + 1, 0]
  }
  for (const [old, fresh] of piecesOf(parts.join(''), after)) {
    leaveKept()
    const first = index
    const covered: string[] = []
    for (let rest = old.length; ; index++, done = 0) {
      const length = Math.min(rest, parts[index].length - done)
      covered.push(parts[index].slice(done, done + length))
      done += length
      if ((rest -= length) === 0) break
    }
    // The free part that follows gets its turn, too, so that it can take a space.
    if (isKept(index) && done === parts[index].length) covered.push('')
    const own = covered.length === 1 ? [fresh] : sharePiece(covered, fresh, isKept(first))
    own.forEach((text, at) => (shares[first + at] += text))
  }
  for (let at = 1; at < parts.length; at += 2) {
    // If the kept text is still there, all around it has been inserted.
    const start = shares[at].indexOf(parts[at])
    if (start >= 0) shed(shares, at, start, start + parts[at].length)
  }
  return shares
}

/** Gives the ends of a share to its neighbours. */
function shed(shares: string[], at: number, start: number, end: number): void {
  if (start > 0) shares[at - 1] += shares[at].slice(0, start)
  if (end < shares[at].length) shares[at + 1] = shares[at].slice(end) + shares[at + 1]
  shares[at] = shares[at].slice(start, end)
}

/** Shares one piece that reaches an edge. */
function sharePiece(parts: string[], fresh: string, startsKept: boolean): string[] {
  const isFree = (at: number): boolean => isKept(at) === startsKept
  const shares = shareByClues(parts, fresh, isFree) ?? shareBlindly(parts, fresh, isFree)
  parts.forEach((part, at) => {
    const share = shares[at]
    if (isFree(at) || share.trim() === '') return
    // A new space beside a changed word is no part of that word.
    const start = at > 0 && /^\S/.test(part) ? share.length - share.trimStart().length : 0
    const end = at < parts.length - 1 && /\S$/.test(part) ? share.trimEnd().length : share.length
    shed(shares, at, start, end)
  })
  return shares
}

const lettersOf = (text: string): string => folded(text).replace(/[^\p{L}\p{N}]/gu, '')

/** Undefined if nothing shows where the parts meet in `fresh`. */
function shareByClues(
  parts: string[],
  fresh: string,
  isFree: (at: number) => boolean,
): string[] | undefined {
  const old = parts.join('')
  if (old === fresh) return [...parts]
  if (parts.includes(old) || fresh === '') return parts.map((part) => (part === old ? fresh : ''))
  const upper = parts.map((part) => part.toUpperCase())
  if (upper.join('') === fresh) return upper
  const diffed = shareByDiff(parts, fresh)
  const letters = lettersOf(old)
  if (letters !== '' && letters === lettersOf(fresh)) return diffed
  if (parts.every((part, at) => isFree(at) || diffed[at].includes(part))) return diffed
  return (
    shareByEnds(parts, fresh, isFree) ??
    shareInStep(parts.map(tokensOf), tokensOf(fresh)) ??
    shareInStep(
      parts.map((part) => [...part]),
      [...fresh],
    )
  )
}

/** The diff of characters. A change that runs across an edge goes to where it starts. */
function shareByDiff(parts: string[], fresh: string): string[] {
  const changes = align(parts.join(''), fresh)
  let [next, shift, edge, done] = [0, 0, 0, 0]
  return parts.map((part, at) => {
    edge += part.length
    for (; next < changes.length && changes[next].start < edge; next++) {
      const { start, end, text } = changes[next]
      shift += text.length - (end - start)
    }
    const end = Math.max(edge, changes[next - 1]?.end ?? 0) + shift
    return fresh.slice(done, (done = at === parts.length - 1 ? fresh.length : end))
  })
}

/** For one kept part, if the free text on both its sides is as it was. */
function shareByEnds(
  parts: string[],
  fresh: string,
  isFree: (at: number) => boolean,
): string[] | undefined {
  const kept = isFree(0) ? 1 : 0
  if (parts.length > kept + 2) return undefined
  const [head, tail] = [parts[kept - 1] ?? '', parts[kept + 1] ?? '']
  if (!fresh.startsWith(head) || !fresh.slice(head.length).endsWith(tail)) return undefined
  const middle = fresh.slice(head.length, fresh.length - tail.length)
  return parts.map((part, at) => (at === kept ? middle : part))
}

/** If there are as many units as before, each stands for the one in its place. */
function shareInStep(parts: string[][], fresh: string[]): string[] | undefined {
  if (parts.flat().length !== fresh.length) return undefined
  let done = 0
  return parts.map(({ length }) => fresh.slice(done, (done += length)).join(''))
}

/**
 * One thing has taken the place of free and kept text. If the free text is only the rim of a sign,
 * as the brackets are in `(c)`, it stays. Else it takes the new text.
 */
function shareBlindly(parts: string[], fresh: string, isFree: (at: number) => boolean): string[] {
  const taker = parts.findIndex((part, at) => isFree(at) && /\p{L}|.{4}/u.test(part))
  return parts.map((part, at) => (taker < 0 ? part : at === taker ? fresh : ''))
}
