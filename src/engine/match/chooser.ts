import { OrderedQueue, type Coroutine } from '../../coroutine'
import { Bytes } from '../../document/budget'
import { fieldOf, isPrintable } from '../../patterns/fields'
import type { Found, Matcher } from '../../patterns/matcher'
import type { PreparedAction } from '../prepared-action'
import type { Context } from '../read/contexts'
import type { ActionState } from './action-state'
import type { ActionRun, Hit, HitFilter } from './match'

/** Chooses which of a pattern's hits an action is about, by `group`, `when`, `once` and `limit`. */
export class Chooser {
  private readonly action: PreparedAction
  private readonly matcher: Matcher
  private readonly run: ActionRun
  private readonly state: ActionState
  private readonly accept: (hit: Hit) => void
  private readonly filters: readonly HitFilter[]
  /** The answers of `when`, from the first that is a promise. */
  private readonly answers: OrderedQueue<boolean, Hit>
  /** For an action with `group`: where the last chosen group ended in each context. */
  private readonly lastGroupEnds = new Map<Context, number>()
  private count = 0

  /** `accept` gets each chosen hit, in document order. */
  constructor(
    action: PreparedAction,
    run: ActionRun,
    accept: (hit: Hit) => void,
    filters: readonly HitFilter[],
  ) {
    this.action = action
    this.matcher = action.matcher!
    this.run = run
    this.state = run.state
    this.accept = accept
    this.filters = filters
    this.answers = new OrderedQueue(
      run,
      (hit) => action.when!(run.matchOf(hit)),
      (isWanted, hit) => {
        const wantsMore = !isWanted || this.overlapsLastGroup(hit) || this.choose(hit)
        if (!wantsMore) this.state.isDone = true
        return wantsMore
      },
    )
  }

  /** Takes the next hit in document order. Returns false when the action wants no more of them. */
  offer(hit: Hit): boolean {
    const wantsMore = this.consider(hit)
    if (!wantsMore) this.state.isDone = true
    return wantsMore
  }

  /** Waits for the promises of `when`, chooses among their hits, and gives the number chosen. */
  *finish(): Coroutine<number> {
    yield* this.answers.drain()
    for (const filter of this.filters) filter.finish?.()
    return this.count
  }

  private consider(hit: Hit): boolean {
    const { run } = this
    const { group, when } = this.action
    const { findsAll } = this.matcher
    if (group !== undefined && !this.narrowToGroup(hit, group)) return findsAll
    if (run.cutsUnknownEntity(hit)) return true
    for (const filter of this.filters) if (filter.allows?.(hit) === false) return true
    hit.index = this.state.offered++
    return when ? this.answers.add(hit) !== false && findsAll : this.choose(hit)
  }

  /** Accepts a hit that `when` has let through, unless `once` has seen its like before. */
  private choose(hit: Hit): boolean {
    const { state } = this
    const { group, once, limit } = this.action
    const { findsAll } = this.matcher
    for (const filter of this.filters) if (filter.chooses?.(hit) === false) return findsAll
    if (once && !this.isFirstOfItsKind(hit.found, once)) return findsAll
    if (once) this.run.budget.hold(Bytes.Seen)
    if (group !== undefined) this.lastGroupEnds.set(hit.context, hit.end)
    hit.index = state.accepted
    this.accept(hit)
    this.count++
    state.accepted++
    return state.accepted !== limit && findsAll
  }

  /** With `once: 'url'`, hits that have no `url` are told apart by their text, as with `once: true`. */
  private isFirstOfItsKind(found: Found, once: true | string): boolean {
    const value = once === true ? undefined : fieldOf(found.groups, once)
    if (value === undefined || value === null) {
      return this.state.isNewText(this.matcher.identify?.(found) ?? found[0])
    }
    return this.state.isNewValue(isPrintable(value) ? String(value) : value)
  }

  /**
   * Shrinks a hit to one of its capture groups. Returns false if the group took no part in the
   * match, or if it is in a lookaround and overlaps the group that was chosen last.
   */
  private narrowToGroup(hit: Hit, group: number | string): boolean {
    const { indices, index } = hit.found
    const range = typeof group === 'number' ? indices?.[group] : indices?.groups?.[group]
    if (!range) return false
    const inputOffset = hit.start - index
    hit.start = inputOffset + range[0]
    hit.end = inputOffset + range[1]
    return !this.overlapsLastGroup(hit)
  }

  private overlapsLastGroup({ context, start }: Hit): boolean {
    return start < (this.lastGroupEnds.get(context) ?? 0)
  }
}
