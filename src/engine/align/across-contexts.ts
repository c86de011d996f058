// Shares new text among the contexts that a range of the plain text covers. Between two contexts
// the plain text has a separator, such as the line break after a paragraph, which is in no node.
import type { Range } from '../../document/ranges'
import type { Found } from '../../patterns/matcher'
import type { ContextRange } from '../read/plain/plain-text'
import { nextCut } from './by-length'
import { rangesOf } from './words'

/** The portions of a range of the plain text, grouped by context. */
export interface PlainPortions {
  /** The whole plain text. */
  readonly input: string
  /** The text of the range, and its offset in `input`. */
  readonly found: Found
  readonly contextRanges: readonly ContextRange[]
}

/**
 * Gives each context its share of `text`, and has `shareWithin` divide that among the context's
 * nodes. A context that would read the same gets `undefined` for each node, and keeps its raw text.
 */
export function shareAcrossContexts(
  { found, input, contextRanges }: PlainPortions,
  text: string,
  shareWithin: (contextRange: ContextRange, share: string) => string[],
): (string | undefined)[] {
  const inPlainText = contextRanges.map(({ nodeRanges }): Range => [
    nodeRanges[0].from,
    nodeRanges.at(-1)!.to,
  ])
  const inner: Range = [inPlainText[0][0], inPlainText.at(-1)![1]]
  const { oldText, offset, newText } = withoutOuterSeparators(found, inner, text)
  const ranges = inPlainText.map(([start, end]): Range => [start - offset, end - offset])
  return shareAtSeparators(oldText, ranges, newText).flatMap<string | undefined>((share, index) => {
    const contextRange = contextRanges[index]
    const isUnchanged = share === input.slice(...inPlainText[index])
    if (isUnchanged) return contextRange.nodeRanges.map(() => undefined)
    return shareWithin(contextRange, share)
  })
}

/**
 * A range may start or end with a separator, as the last sentence of a block does. If the new text
 * quotes the range, as `[$&]` does, that separator would be written into the page as white space.
 * So it is removed from both texts, unless it keeps two words apart. `from` and `to` are the ends
 * of the range without those separators. The returned `offset` is where `oldText` starts.
 */
function withoutOuterSeparators(
  found: Found,
  [from, to]: Range,
  newText: string,
): { oldText: string; offset: number; newText: string } {
  const oldText = found[0]
  const offset = found.index
  const quotedAt = to - from < oldText.length ? newText.indexOf(oldText) : -1
  if (quotedAt < 0) return { oldText, offset, newText }
  const before = newText.slice(0, quotedAt)
  const after = newText.slice(quotedAt + oldText.length)
  const start = /[\p{L}\p{M}\p{N}]$/u.test(before) ? offset : from
  const end = /^[\p{L}\p{M}\p{N}]/u.test(after) ? offset + oldText.length : to
  const quoted = oldText.slice(start - offset, end - offset)
  return { oldText: quoted, offset: start, newText: before + quoted + after }
}

/**
 * Shares `newText` among the `ranges` of `oldText`, which have separators between them. Where the
 * new text repeats a separator, two shares meet there, and the separator goes into neither.
 * Elsewhere a range keeps its length.
 */
function shareAtSeparators(oldText: string, ranges: readonly Range[], newText: string): string[] {
  const newOffsets = ranges.length > 1 ? pairWhiteSpace(oldText, newText) : undefined
  const leading = oldText.slice(0, ranges[0][0])
  const trailing = oldText.slice(ranges.at(-1)![1])
  let position = newText.startsWith(leading) ? leading.length : 0
  const stop = Math.max(
    position,
    newText.length - (newText.endsWith(trailing) ? trailing.length : 0),
  )
  // The limits are set from the back, so that no share reaches past the next repeated separator.
  const limits = ranges.map(() => stop)
  for (let index = ranges.length - 2; index >= 0; index--) {
    limits[index] = Math.min(newOffsets?.get(ranges[index][1]) ?? Infinity, limits[index + 1])
  }
  return ranges.map(([start, end], index) => {
    const from = position
    const keepsLength = index < ranges.length - 1 && !newOffsets?.has(end)
    const wanted = keepsLength ? nextCut(newText, from + end - start) : Infinity
    const cut = Math.min(wanted, limits[index])
    const separator = oldText.slice(end, ranges[index + 1]?.[0])
    position = Math.max(from, cut + (newText.startsWith(separator, cut) ? separator.length : 0))
    return newText.slice(from, cut)
  })
}

/**
 * Maps the edges of each run of white space in the old text to those of its run in the new text.
 * The texts must have equally many runs of white space, or else equally many runs of line breaks.
 */
function pairWhiteSpace(oldText: string, newText: string): Map<number, number> | undefined {
  for (const pattern of [/[ \n]+/g, /\n+/g]) {
    const oldEdges = rangesOf(pattern, oldText).flat()
    const newEdges = rangesOf(pattern, newText).flat()
    if (oldEdges.length !== newEdges.length) continue
    return new Map(oldEdges.map((edge, index) => [edge, newEdges[index]]))
  }
  return undefined
}
