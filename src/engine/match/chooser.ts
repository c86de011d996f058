import { isBlank } from '../../document/syntax/chars'
import { fieldOf, isPrintable } from '../../patterns/fields'
import type { Found } from '../../patterns/matcher'
import { changesOf } from '../transform/changes'
import type { GapFinder } from '../read/apart/word-gaps'
import { nodeIndexAt, type Context } from '../read/contexts'
import type { Sieve } from './excepted'
import type { Hit, ActionRun } from './match'
import { search, type Take } from './search'
import type { Reprieve } from './sources'
import type { PreparedAction } from '../prepared-action'
import type { AttributeContext } from '../read/attributes'
import type { ActionState } from './action-state'
import { OrderedQueue, type Coroutine } from '../../coroutine'

/** A text that a transform was given, which starts at `shift` in its context. */
interface Given {
  readonly context: Context
  readonly input: string
  readonly shift: number
  readonly take: Take
}

/** Picks the matches that an action is about: by `except`, `when`, `once` and `limit`, in turn. */
export class Chooser {
  /** The number of matches, or for a transform the number of texts that it changed. */
  count = 0
  private readonly step: PreparedAction
  private readonly matches: ActionRun
  private readonly values: readonly AttributeContext[]
  private readonly accept: (hit: Hit) => void
  private readonly sieve: Sieve | undefined
  private readonly gaps: GapFinder | undefined
  private readonly reprieve: Reprieve | undefined
  private readonly tally: ActionState
  private readonly verdicts: OrderedQueue<boolean, Hit>
  private readonly outputs: OrderedQueue<string, Given>
  private nextValue = 0
  private contextIndex = 0
  /** Where the last chosen group ended in each context. */
  private readonly previous = new Map<Context, number>()

  /** `accept` gets each chosen match at once, in document order. */
  constructor(
    step: PreparedAction,
    matches: ActionRun,
    values: readonly AttributeContext[],
    accept: (hit: Hit) => void,
    sieve?: Sieve,
    gaps?: GapFinder,
    reprieve?: Reprieve,
  ) {
    this.reprieve = reprieve
    this.gaps = gaps
    this.sieve = sieve
    this.accept = accept
    this.step = step
    this.tally = matches.state
    this.matches = matches
    this.values = values
    this.verdicts = new OrderedQueue(matches.allowsPromises)
    this.outputs = new OrderedQueue(matches.allowsPromises)
  }

  choose(contexts: readonly Context[]): this {
    if (this.step.limit === 0) return this
    const hasValues = this.values.length > 0
    const take: Take = (hit) => (!hasValues || this.searchValues(hit.start)) && this.take(hit)
    for (let index = 0; index < contexts.length; index++) {
      this.contextIndex = index
      if (hasValues && !this.searchValues(0)) return this
      if (!this.searchContext(contexts[index], take)) return this
    }
    this.contextIndex = contexts.length
    this.searchValues(0)
    return this
  }

  /** For matches that have been found already. */
  chooseAmong(hits: Iterable<Hit>): this {
    if (this.step.limit !== 0) for (const hit of hits) if (!this.take(hit)) break
    return this
  }

  /** Goes on with the texts and matches whose callbacks have returned promises. */
  *settle(): Coroutine<void> {
    yield* this.outputs.drain((output, given) => this.compare(given, output))
    yield* this.verdicts.drain((isWanted, hit) => {
      const goesOn = !isWanted || this.overlapsLast(hit) || this.admit(hit)
      if (!goesOn) this.tally.isDone = true
      return goesOn
    })
  }

  /** Searches the attribute values that come before `offset` in the current context. */
  private searchValues(offset: number): boolean {
    while (this.nextValue < this.values.length) {
      const value = this.values[this.nextValue]
      const order = value.contextIndex - this.contextIndex || value.offset - offset
      if (order > 0) break
      this.nextValue++
      if (!this.searchContext(value, (hit) => this.take(hit))) return false
    }
    return true
  }

  private searchContext(context: Context, take: Take): boolean {
    const { sieve } = this
    const { text } = context
    if (!sieve) return this.searchText(context, text, 0, take)
    for (const [start, end] of sieve.stretchesOf(context)) {
      if (!this.searchText(context, text.slice(start, end), start, take)) return false
    }
    return true
  }

  private searchText(context: Context, input: string, shift: number, take: Take): boolean {
    const { matcher, transform } = this.step
    if (matcher) return search(context, input, shift, matcher, take, this.gaps?.in(context, shift))
    if (isBlank(input)) return true
    const given = { context, input, shift, take }
    const output = transform!(input, this.matches.data)
    if (this.outputs.canUseNow(output, given)) this.compare(given, output)
    return true
  }

  private compare({ context, input, shift, take }: Given, output: string): void {
    const changes = changesOf(context, shift, input, output)
    if (changes.length > 0) this.count++
    for (const { start, end, text } of changes) {
      const found = [context.text.slice(start, end)] as Found
      found.index = start - shift
      take({ context, found, input, start, end, text, index: 0, match: undefined })
    }
  }

  // A method, since V8 makes a function that is assigned to a field in the old generation, from
  // where it would keep each page's tree alive through the young collections.
  private take(hit: Hit): boolean {
    const goesOn = this.offer(hit)
    if (!goesOn && this.step.matcher) this.tally.isDone = true
    return goesOn
  }

  private offer(hit: Hit): boolean {
    const { step, matches, tally } = this
    const { matcher, group, when } = step
    const findsAll = matcher === undefined || matcher.findsAll
    if (group !== undefined && !this.narrow(hit, group)) return findsAll
    if (matches.page.source.xml && (hit.contextRanges ?? [hit]).some(this.cutsEntity, this))
      return true
    if (this.reprieve?.allows(hit) === false) return true
    hit.index = tally.offered++
    if (when) {
      const isWanted = when(matches.matchOf(hit))
      if (!this.verdicts.canUseNow(isWanted, hit) || !isWanted) return findsAll
    }
    return this.admit(hit)
  }

  /** Takes a match that `when` has let through, unless `once` has seen its like. */
  private admit(hit: Hit): boolean {
    const { tally } = this
    const { matcher, group, once, limit } = this.step
    const findsAll = matcher === undefined || matcher.findsAll
    if (once && !this.isFirst(hit.found, once)) return findsAll
    if (group !== undefined) this.previous.set(hit.context, hit.end)
    hit.index = tally.accepted
    this.accept(hit)
    if (matcher) this.count++
    return ++tally.accepted !== limit && findsAll
  }

  /** Matches with no value for the group share nothing, so they are told apart as with `true`. */
  private isFirst(found: Found, once: true | string): boolean {
    const value = once === true ? undefined : fieldOf(found.groups, once)
    if (value === undefined || value === null) {
      return this.tally.isNew(this.step.matcher!.identify?.(found) ?? found[0], false)
    }
    return this.tally.isNew(isPrintable(value) ? String(value) : value, true)
  }

  /** False if the group took no part, or if, in a lookaround, it overlaps the last one. */
  private narrow(hit: Hit, group: number | string): boolean {
    const { indices, index } = hit.found
    const range = typeof group === 'number' ? indices?.[group] : indices?.groups?.[group]
    if (!range) return false
    const shift = hit.start - index
    hit.start = shift + range[0]
    hit.end = shift + range[1]
    return !this.overlapsLast(hit)
  }

  private overlapsLast({ context, start }: Hit): boolean {
    return start < (this.previous.get(context) ?? 0)
  }

  /** An unknown entity reads as its own spelling, but a reader never sees a part of that. */
  private cutsEntity({ context, start, end }: Pick<Hit, 'context' | 'start' | 'end'>): boolean {
    return [start, end].some((offset) => {
      const index = nodeIndexAt(context, offset)
      const cutter = this.matches.cutters.of(context.nodes[index])
      return cutter.isInsideUnknownEntity(offset - context.starts[index])
    })
  }
}
