import type { Text } from 'domhandler'
import { Cutters } from '../../document/tree/cutter'
import type { Page } from '../../document/page'
import type { Location } from '../../document/lines'
import { SourceText } from '../../document/tree/text'
import type { Matched } from '../../markup/tokens'
import { nodeIndexAt, nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import type { ContextRange } from '../read/plain/plain-text'
import { ActionState } from './action-state'

/** The part of a match that lies in one text node. */
export interface Portion {
  /** The text node, which may hold more than the portion. */
  readonly node: Text
  readonly text: string
  /** Its number in the match, from 0. */
  readonly idx: number
  readonly index: number
  /** Where it starts in the match's text. */
  readonly idxInMat: number
  readonly indexInMatch: number
  /** Where it starts in the node's text. */
  readonly idxInNode: number
  readonly indexInNode: number
  /** Where it ends in the node's text. Only the first and the last portion have it. */
  readonly endIdxInNode?: number
  readonly isEnd: boolean
}

/** What a caller may read as it likes, unless it has named a type. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any

/** The matched text and its capture groups, as a RegExp gives them, and where it stands. */
export interface Match<Data = Untyped> extends Array<string> {
  /** Its number among the matches, from 0. */
  readonly idx: number
  readonly index: number
  /** The text that was searched: `input.slice(startIdx, endIdx)` is the match. */
  readonly input: string
  readonly startIdx: number
  readonly endIdx: number
  /** Named groups. With `terms()`: `term` as it was listed, and its `value`. */
  readonly groups: Record<string, Untyped>
  readonly portions: Portion[]
  /** Where it starts in the loaded source; undefined in inserted text. */
  readonly location: Location | undefined
  /** What was given to a compiled function along with its input. */
  readonly data: Data
}

/** A match as the engine keeps it. The public `Match` is made from it only on demand. */
export interface Hit extends Matched {
  readonly context: Context
  /** The part to edit, as offsets in the context. */
  start: number
  end: number
  /** For a range of the plain text, which may lie in several contexts. The keys above are the first's. */
  readonly contextRanges?: readonly ContextRange[]
  /** What a transform puts in its place. */
  readonly text: string | undefined
  /** Its number among the matches of its action. */
  index: number
  match: Match | undefined
}

export function nodeRangesOfHit({ context, start, end, contextRanges: parts }: Hit): NodeRange[] {
  return parts
    ? parts.flatMap(({ nodeRanges: slices }) => slices)
    : nodeRangesIn(context, start, end)
}

/** The text that is to be edited. With `group`, that is not all of the match. */
export function textOfHit({ context, start, end, contextRanges: parts, found }: Hit): string {
  return parts ? found[0] : context.text.slice(start, end)
}

/** What the matches of one action share. */
export class ActionRun {
  readonly page: Page
  readonly data: unknown
  readonly cutters = new Cutters()
  readonly state: ActionState
  /** Whether callbacks may return promises. */
  readonly allowsPromises: boolean

  constructor(
    page: Page,
    data: unknown,
    tally: ActionState = new ActionState(),
    waits: boolean = false,
  ) {
    this.allowsPromises = waits
    this.state = tally
    this.page = page
    this.data = data
  }

  matchOf(hit: Hit): Match {
    const match = (hit.match ??= new MatchOfHit(hit, this))
    return match.index === hit.index ? match : (hit.match = new MatchOfHit(hit, this))
  }

  /** With `isWhole`, the first portion stands for all. */
  portionsOf(hit: Hit, isWhole: boolean): Portion[] {
    const { contextRanges: parts, found } = hit
    if (!parts || isWhole) return this.portions(nodeRangesOfHit(hit), textOfHit(hit), isWhole)
    return parts
      .flatMap(({ nodeRanges: slices }) => slices)
      .map((slice, index, { length }) => {
        const text = slice.node.data.slice(slice.start, slice.end)
        const at = slice.from - found.index
        return new PortionOfSlice(this.page, slice, text, index, at, index === length - 1)
      })
  }

  /** `text` is all the text of the slices. With `isWhole`, the first portion stands for all. */
  portions(slices: readonly NodeRange[], text: string, isWhole: boolean): Portion[] {
    let offset = 0
    return (isWhole ? slices.slice(0, 1) : slices).map((slice, index, all) => {
      const start = offset
      offset += slice.end - slice.start
      const own = isWhole ? text : text.slice(start, offset)
      return new PortionOfSlice(this.page, slice, own, index, start, index === all.length - 1)
    })
  }

  locate({ context, start }: Hit): Location | undefined {
    const index = nodeIndexAt(context, start)
    const node = context.nodes[index]
    const { source } = this.page
    if (!(node instanceof SourceText) || node.source !== source) return undefined
    const at = this.cutters.of(node).sourceOffset(start - context.starts[index])
    return at === undefined ? undefined : source.locate(at)
  }
}

class MatchOfHit extends Array<string> implements Match {
  readonly idx: number
  readonly index: number
  readonly input: string
  readonly startIdx: number
  readonly endIdx: number
  readonly groups: Record<string, unknown>
  readonly data: unknown
  readonly #hit: Hit
  readonly #matches: ActionRun
  #portions: Portion[] | undefined
  #location: Location | undefined

  static override get [Symbol.species](): ArrayConstructor {
    return Array
  }

  constructor(hit: Hit, matches: ActionRun) {
    super()
    const { found } = hit
    for (const group of found) this.push(group as string)
    this.idx = this.index = hit.index
    this.input = hit.input
    this.startIdx = found.index
    this.endIdx = found.index + found[0].length
    this.groups = found.groups as Record<string, unknown>
    this.data = matches.data
    this.#hit = hit
    this.#matches = matches
    // A caller may keep the match for longer than a stream keeps its source.
    if (matches.page.source.isStreamed) this.#location = matches.locate(hit)
  }

  get portions(): Portion[] {
    return (this.#portions ??= this.#matches.portionsOf(this.#hit, false))
  }

  get location(): Location | undefined {
    return this.#matches.page.source.isStreamed ? this.#location : this.#matches.locate(this.#hit)
  }
}

class PortionOfSlice implements Portion {
  readonly text: string
  readonly idx: number
  readonly index: number
  readonly idxInMat: number
  readonly indexInMatch: number
  readonly idxInNode: number
  readonly indexInNode: number
  readonly endIdxInNode?: number
  readonly isEnd: boolean
  readonly #page: Page
  readonly #node: Text

  constructor(
    page: Page,
    slice: NodeRange,
    text: string,
    index: number,
    at: number,
    isEnd: boolean,
  ) {
    this.text = text
    this.idx = this.index = index
    this.idxInMat = this.indexInMatch = at
    this.idxInNode = this.indexInNode = slice.start
    this.isEnd = isEnd
    if (index === 0 || isEnd) this.endIdxInNode = slice.end
    this.#page = page
    this.#node = slice.node
  }

  get node(): Text {
    this.#page.isExposed = true
    return this.#node
  }
}
