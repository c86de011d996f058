// A match has two forms. Inside the engine it is a `Hit`, which is cheap to make. A user's callback
// gets a `Match` with its `Portion`s, and those are made from the hit only when one is needed.
import type { Text } from 'domhandler'
import { Bytes, type Budget } from '../../document/budget'
import type { Location } from '../../document/lines'
import type { Page } from '../../document/page'
import { CutterCache } from '../../document/tree/cutter'
import { SourceText } from '../../document/tree/text'
import type { Stencil } from '../../markup/stencil'
import type { Matched } from '../../markup/tokens'
import type { Found } from '../../patterns/matcher'
import { placesInHost } from '../embedded/embedded-text'
import { isAttributeContext } from '../read/attributes'
import { nodeIndexAt, nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import type { ContextRange } from '../read/plain/plain-text'
import { ActionState } from './action-state'

/**
 * The part of a match that lies in one text node.
 *
 * @example Fibrio('a<b>b</b>').find('ab').match[0].portions.map(({ text }) => text) // ['a', 'b']
 */
export interface Portion {
  /** The text node, which may hold more than the portion. */
  readonly node: Text
  /** The portion's text, decoded. */
  readonly text: string
  /** The portion's number in its match, from 0. */
  readonly idx: number
  /** The same as `idx`. */
  readonly index: number
  /** Where the portion starts in the match's text. */
  readonly idxInMat: number
  /** The same as `idxInMat`. */
  readonly indexInMatch: number
  /** Where the portion starts in the node's text. */
  readonly idxInNode: number
  /** The same as `idxInNode`. */
  readonly indexInNode: number
  /** Where the portion ends in the node's text. Only the first and the last portion have this. */
  readonly endIdxInNode?: number
  /** Whether this is the last portion of its match. */
  readonly isEnd: boolean
}

/** The type of a value that a caller may use freely, unless the caller has named a type for it. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any

/**
 * The matched text and its capture groups, as a RegExp gives them, and where the match stands.
 *
 * @example
 * const [match] = Fibrio('<p>2 cups').find(/(\d) cups/).match
 * match[1] // '2'
 * match.location // { line: 1, column: 4 }
 */
export interface Match<Data = Untyped> extends Array<string> {
  /** The match's number among the matches of its action, from 0. */
  readonly idx: number
  /** The same as `idx`. Unlike a RegExp's `index`, it is not an offset. */
  readonly index: number
  /** The text that was searched: `input.slice(startIdx, endIdx)` is the match. */
  readonly input: string
  /** Where the match starts in `input`. */
  readonly startIdx: number
  /** Where the match ends in `input`. */
  readonly endIdx: number
  /** The named groups. With `terms()`, they are `term` as it was listed, its `value` and its fields. */
  readonly groups: Record<string, Untyped>
  /** The parts of the match, one for each text node that it touches. */
  readonly portions: Portion[]
  /** The line and column at which the match starts in the source. Inserted text has none. */
  readonly location: Location | undefined
  /**
   * Where the match is in the finder's `.plain` as that is now, for `finder.slice`. There is none in
   * an attribute, for text that has since been replaced, or without a finder.
   */
  readonly range: PlainRange | undefined
  /** The name of the attribute that the match is in. A match in the page's text has none. */
  readonly attribute: string | undefined
  /** The value that was given to a compiled function along with its input. */
  readonly data: Data
}

/** Two offsets in a finder's `.plain`. */
export interface PlainRange {
  start: number
  end: number
}

/**
 * A finder's page also has the function that works out `mat.range`. It is a property and not an entry
 * of a WeakMap, since such an entry makes V8 keep each tree until its next full collection.
 */
export interface PageOfFinder extends Page {
  findRange?: (hit: Hit, run: ActionRun) => PlainRange | undefined
}

export interface Hit extends Matched {
  readonly context: Context
  /** The range to edit, as offsets in the context. */
  start: number
  end: number
  /**
   * A range of the plain text may lie in several contexts, and this lists what it takes of each. The
   * three keys above are then those of the first.
   */
  readonly contextRanges?: readonly ContextRange[]
  /** The text that takes the place of the range, if a transform or a task's filter has given one. */
  newText: string | undefined
  /** The wrapper for this hit in the place of the action's, if a task's filter has given one. */
  wrap?: Stencil
  /** The hit's number among the matches of its action. */
  index: number
  /** The public form of the hit, once a callback has needed it. */
  match: Match | undefined
}

/** Further conditions on the hits of an action. Tasks have them, and so does `idempotent`. */
export interface HitFilter {
  /** Is asked before `when`. It may also widen the hit, or set its `newText` or `wrap`. */
  allows?(hit: Hit): boolean
  /** Is asked after `when`, in document order, about the hits that are left. */
  chooses?(hit: Hit): boolean
  /** Is called once all the hits of a page, or of a part of one, have been seen. */
  finish?(): void
}

export function newHit(
  context: Context,
  found: Found,
  input: string,
  start: number,
  end: number,
  text?: string,
): Hit {
  return { context, found, input, start, end, newText: text, index: 0, match: undefined }
}

export function nodeRangesOfHit({ context, start, end, contextRanges }: Hit): NodeRange[] {
  if (!contextRanges) return nodeRangesIn(context, start, end)
  return contextRanges.flatMap(({ nodeRanges }) => nodeRanges)
}

/** Gives the text that is to be edited. With `group`, that is not all of the match. */
export function textOfHit({ context, start, end, contextRanges, found }: Hit): string {
  return contextRanges ? found[0] : context.text.slice(start, end)
}

/** One run of one action over a tree. It holds what the hits of that run share. */
export class ActionRun {
  readonly page: Page
  readonly data: unknown
  readonly state: ActionState
  readonly allowsPromises: boolean
  readonly budget: Budget
  private readonly cutters = new CutterCache()

  constructor(page: Page, data: unknown, state = new ActionState(), allowsPromises = false) {
    this.page = page
    this.data = data
    this.state = state
    this.allowsPromises = allowsPromises
    this.budget = page.source.budget
  }

  /** Counts hits that are kept for later. A negative count gives their memory back. */
  holdHits(count: number): void {
    this.budget.hold(count * Bytes.Hit)
  }

  /** Gives the public form of a hit. It is made anew if the hit has been renumbered since `when` saw it. */
  matchOf(hit: Hit): Match {
    if (hit.match?.index !== hit.index) hit.match = new MatchOfHit(hit, this)
    return hit.match
  }

  /** With `asOne`, gives only the first portion, which then has the text of the whole match. */
  portionsOf(hit: Hit, asOne: boolean): Portion[] {
    const { page } = this
    const { contextRanges, found } = hit
    if (asOne) return [new PortionOfHit(page, nodeRangesOfHit(hit)[0], textOfHit(hit), 0, 0, true)]
    if (contextRanges) {
      const ranges = contextRanges.flatMap(({ nodeRanges }) => nodeRanges)
      return ranges.map((range, index) => {
        const text = range.node.data.slice(range.start, range.end)
        const offset = range.from - found.index
        return new PortionOfHit(page, range, text, index, offset, index === ranges.length - 1)
      })
    }
    const matchText = textOfHit(hit)
    const ranges = nodeRangesOfHit(hit)
    let end = 0
    return ranges.map((range, index) => {
      const start = end
      end += range.end - range.start
      const text = matchText.slice(start, end)
      return new PortionOfHit(page, range, text, index, start, index === ranges.length - 1)
    })
  }

  locate({ context, start }: Hit): Location | undefined {
    const index = nodeIndexAt(context, start)
    return this.locateInNode(context.nodes[index], start - context.starts[index])
  }

  private locateInNode(node: Text, offsetInNode: number): Location | undefined {
    if (!(node instanceof SourceText)) return undefined
    const offset = this.cutters.of(node).sourceOffset(offsetInNode)
    if (offset === undefined) return undefined
    if (node.source === this.page.source) return node.source.locate(offset)
    const placeInHost = placesInHost.get(node.source)
    return placeInHost && this.locateInNode(...placeInHost(offset))
  }

  /**
   * Tells whether a hit starts or ends inside an XML entity that we don't know, such as `&product;`.
   * Such an entity is searched as it is written, but a reader never sees a part of that text.
   */
  cutsUnknownEntity(hit: Hit): boolean {
    if (!this.page.source.xml) return false
    return (hit.contextRanges ?? [hit]).some(({ context, start, end }) =>
      [start, end].some((offset) => {
        const index = nodeIndexAt(context, offset)
        const cutter = this.cutters.of(context.nodes[index])
        return cutter.isInsideUnknownEntity(offset - context.starts[index])
      }),
    )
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
  readonly #run: ActionRun
  #portions: Portion[] | undefined
  #location: Location | undefined

  /** This makes `match.map()` and the like return plain arrays. */
  static override get [Symbol.species](): ArrayConstructor {
    return Array
  }

  constructor(hit: Hit, run: ActionRun) {
    super()
    const { found } = hit
    for (const group of found) this.push(group as string)
    this.idx = this.index = hit.index
    this.input = hit.input
    this.startIdx = found.index
    this.endIdx = found.index + found[0].length
    this.groups = found.groups as Record<string, unknown>
    this.data = run.data
    this.#hit = hit
    this.#run = run
    // A caller may keep the match for longer than a stream keeps its source.
    if (run.page.source.isStreamed) this.#location = run.locate(hit)
  }

  get attribute(): string | undefined {
    const { context } = this.#hit
    return isAttributeContext(context) ? context.name : undefined
  }

  get range(): PlainRange | undefined {
    const page: PageOfFinder = this.#run.page
    return page.findRange?.(this.#hit, this.#run)
  }

  get portions(): Portion[] {
    return (this.#portions ??= this.#run.portionsOf(this.#hit, false))
  }

  get location(): Location | undefined {
    return this.#run.page.source.isStreamed ? this.#location : this.#run.locate(this.#hit)
  }
}

class PortionOfHit implements Portion {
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
    range: NodeRange,
    text: string,
    index: number,
    offsetInMatch: number,
    isEnd: boolean,
  ) {
    this.text = text
    this.idx = this.index = index
    this.idxInMat = this.indexInMatch = offsetInMatch
    this.idxInNode = this.indexInNode = range.start
    this.isEnd = isEnd
    if (index === 0 || isEnd) this.endIdxInNode = range.end
    this.#page = page
    this.#node = range.node
  }

  /** The caller may change the tree through this node, so from here on the serializer must check all. */
  get node(): Text {
    this.#page.isExposed = true
    return this.#node
  }
}
