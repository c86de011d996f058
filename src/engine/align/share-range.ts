// A range of the plain text may lie in several contexts, with separators between them that are in no node.
import { shareByWords } from '.'
import { nextCut } from './share-text'
import type { Hit } from '../match/match'
import type { NodeRange } from '../read/contexts'
import type { ContextRange } from '../read/plain/plain-text'
import type { PortionResult } from '../prepared-action'
import type { Range } from '../../document/ranges'

type Slices = readonly NodeRange[]

/** Groups the slices of each part by the part's block. */
export function blocksOf(parts: readonly ContextRange[], slices: readonly Slices[]): Slices[][] {
  const blocks = new Map<number, Slices[]>()
  parts.forEach(({ block }, index) => {
    if (slices[index].length === 0) return
    if (!blocks.has(block)) blocks.set(block, [])
    blocks.get(block)!.push(slices[index])
  })
  return [...blocks.values()]
}

/** One result for each slice. A part that would read as it did is left as it is spelled. */
export function shareRange(
  { found, input }: Hit,
  parts: readonly ContextRange[],
  text: string,
  isAligned: boolean,
): PortionResult[] {
  const inner: Range = [parts[0].nodeRanges[0].from, parts.at(-1)!.nodeRanges.at(-1)!.to]
  const [old, offset, rest] = withoutEdges(found[0], found.index, inner, text)
  const spans = parts.map(({ nodeRanges: slices }): Range => {
    return [slices[0].from - offset, slices.at(-1)!.to - offset]
  })
  return shareAmongParts(old, spans, rest).flatMap((own, index): PortionResult[] => {
    const { context, start, end, nodeRanges: slices } = parts[index]
    if (own === input.slice(slices[0].from, slices.at(-1)!.to)) return slices.map(() => undefined)
    if (isAligned && slices.length > 1) {
      return shareByWords(context, { start, end, text: own })
    }
    const last = slices.findLastIndex(({ from, to }) => from < to)
    let done = 0
    return slices.map(({ from, to }, at) =>
      own.slice(done, (done = at >= last ? own.length : nextCut(own, done + to - from))),
    )
  })
}

/**
 * A range may start or end with a separator, as a block's last sentence does. Where the new text
 * quotes the range, as `[$&]` does, that would be written into the page as white space. So both texts
 * lose it, unless it keeps a word apart. Gives the range's text, its offset and the new text.
 */
function withoutEdges(
  old: string,
  offset: number,
  [from, to]: Range,
  text: string,
): [old: string, offset: number, text: string] {
  const at = to - from < old.length ? text.indexOf(old) : -1
  if (at < 0) return [old, offset, text]
  const [before, after] = [text.slice(0, at), text.slice(at + old.length)]
  const start = /[\p{L}\p{M}\p{N}]$/u.test(before) ? offset : from
  const end = /^[\p{L}\p{M}\p{N}]/u.test(after) ? offset + old.length : to
  const kept = old.slice(start - offset, end - offset)
  return [kept, start, before + kept + after]
}

/**
 * `spans` are the parts in `old`, and between them are separators. Where the new text repeats a
 * separator, the parts meet there, and it goes into neither. Elsewhere a part keeps its length.
 */
function shareAmongParts(old: string, spans: readonly Range[], text: string): string[] {
  const twins = spans.length > 1 ? twinsOf(old, text) : undefined
  const trail = old.slice(spans.at(-1)![1])
  const lead = old.slice(0, spans[0][0])
  let done = text.startsWith(lead) ? lead.length : 0
  const stop = Math.max(done, text.length - (text.endsWith(trail) ? trail.length : 0))
  // From the back, so that no part takes text from beyond the next separator that is repeated.
  const limits = spans.map(() => stop)
  for (let index = spans.length - 2; index >= 0; index--) {
    limits[index] = Math.min(twins?.get(spans[index][1]) ?? Infinity, limits[index + 1])
  }
  return spans.map(([start, end], index) => {
    const from = done
    const isOpen = index < spans.length - 1 && !twins?.has(end)
    const cut = Math.min(isOpen ? nextCut(text, from + end - start) : Infinity, limits[index])
    const separator = old.slice(end, spans[index + 1]?.[0])
    done = Math.max(from, cut + (text.startsWith(separator, cut) ? separator.length : 0))
    return text.slice(from, cut)
  })
}

/** If both texts have as many runs of white space, or else of line breaks, pairs their edges. */
function twinsOf(old: string, text: string): Map<number, number> | undefined {
  for (const runs of [/[ \n]+/g, /\n+/g]) {
    const [olds, news] = [old, text].map((own) =>
      [...own.matchAll(runs)].flatMap(({ index, 0: run }) => [index, index + run.length]),
    )
    if (olds.length === news.length) return new Map(olds.map((edge, at) => [edge, news[at]]))
  }
  return undefined
}
