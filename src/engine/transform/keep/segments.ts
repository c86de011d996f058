// Works out what each segment of a transform's input has become in its output. The segments are
// unprotected and protected by turns.
import { diffCharacters } from '../../align'
import { foldCase, diffTokens, tokensOf } from '../../align/token-diff'

/**
 * Tells whether the segment at `index` is protected. The first and the last segment never are, and
 * an unprotected segment may be empty.
 */
export const isProtected = (index: number): boolean => index % 2 === 1

/**
 * Tells what each segment has become in `output`. Text that is inserted between two segments goes
 * to the unprotected one.
 */
export function shareAmongSegments(segments: readonly string[], output: string): string[] {
  const shares = segments.map(() => '')
  // The next old token starts `done` characters into the segment at `index`.
  let index = 0
  let done = 0
  const leaveProtected = (): void => {
    if (isProtected(index) && done === segments[index].length) {
      index++
      done = 0
    }
  }
  for (const [oldText, newText] of diffTokens(segments.join(''), output)) {
    leaveProtected()
    const first = index
    const covered: string[] = []
    for (let rest = oldText.length; ; index++, done = 0) {
      const length = Math.min(rest, segments[index].length - done)
      covered.push(segments[index].slice(done, done + length))
      done += length
      rest -= length
      if (rest === 0) break
    }
    // The unprotected segment that follows is included, so that it can take a new space.
    if (isProtected(index) && done === segments[index].length) covered.push('')
    const pairShares =
      covered.length === 1 ? [newText] : sharePair(covered, newText, isProtected(first))
    pairShares.forEach((text, at) => (shares[first + at] += text))
  }
  for (let at = 1; at < segments.length; at += 2) {
    // If a share still contains the protected text, everything around that text was inserted.
    const start = shares[at].indexOf(segments[at])
    if (start >= 0) giveEndsToNeighbours(shares, at, start, start + segments[at].length)
  }
  return shares
}

/** Keeps `start` to `end` of a share, and gives the text outside that range to its neighbours. */
function giveEndsToNeighbours(shares: string[], at: number, start: number, end: number): void {
  if (start > 0) shares[at - 1] += shares[at].slice(0, start)
  if (end < shares[at].length) shares[at + 1] = shares[at].slice(end) + shares[at + 1]
  shares[at] = shares[at].slice(start, end)
}

/**
 * Shares the new text of one token pair that reaches the edge of a segment. Here `segments` are
 * only the parts of the segments that the pair covers.
 */
function sharePair(segments: string[], newText: string, startsProtected: boolean): string[] {
  const isUnprotected = (at: number): boolean => isProtected(at) === startsProtected
  const shares =
    shareByEvidence(segments, newText, isUnprotected) ??
    shareWithoutEvidence(segments, newText, isUnprotected)
  segments.forEach((segment, at) => {
    const share = shares[at]
    if (isUnprotected(at) || share.trim() === '') return
    // A new space beside a changed word is no part of that word.
    const start = at > 0 && /^\S/.test(segment) ? share.length - share.trimStart().length : 0
    const end =
      at < segments.length - 1 && /\S$/.test(segment) ? share.trimEnd().length : share.length
    giveEndsToNeighbours(shares, at, start, end)
  })
  return shares
}

const lettersOf = (text: string): string => foldCase(text).replace(/[^\p{L}\p{N}]/gu, '')

/** Tries each sign of where the segments meet in `newText`. Gives undefined if there is none. */
function shareByEvidence(
  segments: string[],
  newText: string,
  isUnprotected: (at: number) => boolean,
): string[] | undefined {
  const oldText = segments.join('')
  if (oldText === newText) return [...segments]
  if (segments.includes(oldText) || newText === '')
    return segments.map((segment) => (segment === oldText ? newText : ''))
  const upper = segments.map((segment) => segment.toUpperCase())
  if (upper.join('') === newText) return upper
  const diffed = shareByDiff(segments, newText)
  const letters = lettersOf(oldText)
  if (letters !== '' && letters === lettersOf(newText)) return diffed
  if (segments.every((segment, at) => isUnprotected(at) || diffed[at].includes(segment)))
    return diffed
  return (
    shareByEnds(segments, newText, isUnprotected) ??
    shareOneToOne(segments.map(tokensOf), tokensOf(newText)) ??
    shareOneToOne(
      segments.map((segment) => [...segment]),
      [...newText],
    )
  )
}

/**
 * Shares by the diff of characters. A change across an edge goes to the segment where it starts.
 */
function shareByDiff(segments: string[], newText: string): string[] {
  const changes = diffCharacters(segments.join(''), newText)
  let next = 0
  let shift = 0
  let edge = 0
  let done = 0
  return segments.map((segment, at) => {
    edge += segment.length
    for (; next < changes.length && changes[next].start < edge; next++) {
      const { start, end, text } = changes[next]
      shift += text.length - (end - start)
    }
    const end = Math.max(edge, changes[next - 1]?.end ?? 0) + shift
    const start = done
    done = at === segments.length - 1 ? newText.length : end
    return newText.slice(start, done)
  })
}

/** Shares around a single protected segment, if the text on both its sides is unchanged. */
function shareByEnds(
  segments: string[],
  newText: string,
  isUnprotected: (at: number) => boolean,
): string[] | undefined {
  const protectedIndex = isUnprotected(0) ? 1 : 0
  if (segments.length > protectedIndex + 2) return undefined
  const head = segments[protectedIndex - 1] ?? ''
  const tail = segments[protectedIndex + 1] ?? ''
  if (!newText.startsWith(head) || !newText.slice(head.length).endsWith(tail)) return undefined
  const middle = newText.slice(head.length, newText.length - tail.length)
  return segments.map((segment, at) => (at === protectedIndex ? middle : segment))
}

/** If there are as many tokens or characters as before, each stands for the one in its place. */
function shareOneToOne(segments: string[][], newText: string[]): string[] | undefined {
  if (segments.flat().length !== newText.length) return undefined
  let done = 0
  return segments.map(({ length }) => {
    done += length
    return newText.slice(done - length, done).join('')
  })
}

/**
 * Handles new text that has replaced both protected and unprotected text. If the unprotected text
 * is only the rim of a sign, as the brackets in `(c)` are, it stays. Otherwise it takes the new
 * text.
 */
function shareWithoutEvidence(
  segments: string[],
  newText: string,
  isUnprotected: (at: number) => boolean,
): string[] {
  const receiver = segments.findIndex(
    (segment, at) => isUnprotected(at) && /\p{L}|.{4}/u.test(segment),
  )
  if (receiver < 0) return [...segments]
  return segments.map((_, at) => (at === receiver ? newText : ''))
}
