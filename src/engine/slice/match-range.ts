// Works out `mat.range`, which is where a match stands in the finder's plain text as that is now.
import type { Text } from 'domhandler'
import type { Page } from '../../document/page'
import { firstIndex } from '../../document/ranges'
import type { ActionRun, Hit, PlainRange } from '../match/match'
import { isAttributeContext } from '../read/attributes'
import { nodeRangesIn, type NodeRange } from '../read/contexts'
import type { View } from '../read/reader'
import type { Rendering, RenderingCache } from './rendering'
import { TextTracker, type Place } from './text-tracker'

export class MatchRanges {
  private readonly page: Page
  private readonly cache: RenderingCache
  private locator: HitLocator | undefined = undefined
  /** The runs for which the tree has been read since they ran. */
  private readonly seenRuns = new WeakSet<ActionRun>()

  constructor(page: Page, cache: RenderingCache) {
    this.page = page
    this.cache = cache
  }

  rangeOf(hit: Hit, run: ActionRun, view: View): PlainRange | undefined {
    if (isAttributeContext(hit.context)) return undefined
    // A tree that other code may change is read once for each run. Once for each match would take
    // quadratic time.
    const kept = this.seenRuns.has(run) ? this.cache.kept(view) : undefined
    const rendering = kept ?? this.cache.read(view, (fresh) => fresh)
    this.seenRuns.add(run)
    if (rendering.hasContentOfTask) return undefined
    if (this.locator?.rendering !== rendering) this.locator = new HitLocator(this.page, rendering)
    return this.locator.locate(hit)
  }
}

/** Finds hits in one rendering. */
class HitLocator {
  readonly rendering: Rendering
  private readonly tracker: TextTracker
  /** The last text that a function has searched and that is the same as this rendering's. */
  private sameText: string | undefined = undefined

  constructor(page: Page, rendering: Rendering) {
    this.rendering = rendering
    this.tracker = new TextTracker(page, rendering.nodes)
  }

  locate(hit: Hit): PlainRange | undefined {
    const { text } = this.rendering
    const { found, input } = hit
    if (hit.contextRanges && input === (this.sameText ?? text)) {
      this.sameText = input
      return { start: found.index, end: found.index + found[0].length }
    }
    // The plain text may hold more between two portions, such as a ruby reading that a task stepped over.
    const portions = nodeRangesOfMatch(hit).map((range) => this.locatePortion(range))
    if (!portions.every((portion) => portion !== undefined)) return undefined
    const { start } = portions[0]
    const { end } = portions[portions.length - 1]
    return start <= end ? { start, end } : undefined
  }

  private locatePortion(range: NodeRange): PlainRange | undefined {
    const matched = range.node.data.slice(range.start, range.end)
    const start = matched === '' ? this.pointAt(range) : this.offsetOf(range.node, range.start, 0)
    const end = matched === '' ? start : this.offsetOf(range.node, range.end - 1, 1)
    if (start === undefined || end === undefined) return undefined
    // An edit may have changed what lies between the two ends.
    const isIntact = withoutSpace(this.rendering.text.slice(start, end)) === withoutSpace(matched)
    return isIntact ? { start, end } : undefined
  }

  private pointAt({ node, start }: NodeRange): number | undefined {
    if (start < node.data.length) return this.offsetOf(node, start, 0)
    return this.offsetOf(node, start - 1, 1)
  }

  /** Gives the offset in the plain text before a node's character, or with a `side` of 1 after it. */
  private offsetOf(node: Text, index: number, side: 0 | 1): number | undefined {
    const place = this.tracker.find(node, index)
    return place && this.plainOffset(place, side)
  }

  private plainOffset({ rendered, index }: Place, side: 0 | 1): number {
    const { locator } = this.rendering
    const isReached = (offset: number): boolean => locator.visibleAt(offset)!.start >= index + side
    return firstIndex(rendered.start, rendered.end, isReached)
  }
}

/** Gives the text nodes of the whole match. With `group`, the hit's own range is only a part of it. */
function nodeRangesOfMatch({ context, contextRanges, found, input, start, end }: Hit): NodeRange[] {
  if (contextRanges) return contextRanges.flatMap(({ nodeRanges }) => nodeRanges)
  if (input !== context.text) return nodeRangesIn(context, start, end)
  return nodeRangesIn(context, found.index, found.index + found[0].length)
}

function withoutSpace(text: string): string {
  return text.replace(/\s+/g, '')
}
