// Finds the ranges of text that the RegExps of `except` or `keep` match.
import type { Text } from 'domhandler'
import { Bytes, checkRoom } from '../../document/budget'
import { firstIndex, mergeOverlapping, type Range } from '../../document/ranges'
import type { Matcher } from '../../patterns/matcher'
import type { Context } from '../read/contexts'

/** A context as it would be if no element were excluded, and its ranges once they are known. */
interface UncutContext {
  readonly text: string
  ranges: readonly Range[] | undefined
}

export class RegExpRanges {
  private readonly matchers: readonly Matcher[]
  private readonly readUncut: () => readonly Context[]
  /** For each text node, its uncut context and the offset at which it starts there. */
  private places: Map<Text, [UncutContext, number]> | undefined = undefined

  /** `readUncut` gives the contexts in which to search. Any other context is searched on its own. */
  constructor(matchers: readonly Matcher[], readUncut: () => readonly Context[]) {
    this.matchers = matchers
    this.readUncut = readUncut
  }

  /**
   * Gives the ranges that reach into a context, in order and without overlaps. One that goes on in
   * a neighbouring context starts below zero, or ends beyond the text.
   */
  in({ text, nodes, first }: Context): readonly Range[] {
    this.places ??= placesOfNodes(this.readUncut())
    const place = this.places.get(nodes[first])
    if (!place) return rangesMatching(text, this.matchers)
    const [uncut, offset] = place
    const ranges = (uncut.ranges ??= rangesMatching(uncut.text, this.matchers))
    const from = firstIndex(0, ranges.length, (index) => ranges[index][1] > offset)
    const to = firstIndex(from, ranges.length, (index) => ranges[index][0] >= offset + text.length)
    return ranges.slice(from, to).map(([start, end]) => [start - offset, end - offset])
  }
}

function placesOfNodes(contexts: readonly Context[]): Map<Text, [UncutContext, number]> {
  const places = new Map<Text, [UncutContext, number]>()
  for (const { text, nodes, starts, first, last } of contexts) {
    const uncut: UncutContext = { text, ranges: undefined }
    for (let index = first; index <= last; index++) places.set(nodes[index], [uncut, starts[index]])
  }
  return places
}

/** Gives the ranges of a text that any of the matchers finds, in order and without overlaps. */
export function rangesMatching(text: string, matchers: readonly Matcher[]): Range[] {
  const ranges: Range[] = []
  for (const matcher of matchers) {
    let from = 0
    while (from < text.length) {
      const found = matcher.find(text, from)
      if (!found) break
      from = found[0] ? found.index + found[0].length : matcher.advance(text, found.index)
      if (found[0]) ranges.push([found.index, from])
      checkRoom(5 * ranges.length * Bytes.Range)
    }
  }
  return ranges.length > 1 ? mergeOverlapping(ranges) : ranges
}
