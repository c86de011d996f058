// Runs a `transform`. The user's function rewrites a whole context, and each difference between its
// input and its output becomes a hit that carries its new text. From there on it is an ordinary edit.
import { OrderedQueue, type Coroutine } from '../../coroutine'
import { Bytes } from '../../document/budget'
import { isBlank } from '../../document/syntax/chars'
import type { Found } from '../../patterns/matcher'
import type { ExcludedText } from '../exclude/excluded-text'
import { newHit, type ActionRun } from '../match/match'
import type { HitFinder, OnHit } from '../match/search'
import type { PreparedAction } from '../prepared-action'
import type { Context } from '../read/contexts'
import { changesOf } from './changes'

/** One call of the user's function. `input` starts at `offset` in its context. */
interface Call {
  readonly context: Context
  readonly input: string
  readonly offset: number
  readonly onHit: OnHit
}

export class Transformer implements HitFinder {
  private readonly run: ActionRun
  private readonly excluded: ExcludedText | undefined
  /** The function's outputs, from the first that is a promise. */
  private readonly outputs: OrderedQueue<string, Call>
  private changedTexts = 0

  constructor(action: PreparedAction, run: ActionRun, excluded: ExcludedText | undefined) {
    const transform = action.transform!
    this.run = run
    this.excluded = excluded
    this.outputs = new OrderedQueue(
      run,
      ({ input, context }) => transform(input, run.data, context),
      (output, call) => this.reportChanges(call, output),
    )
  }

  search(context: Context, input: string, offset: number, onHit: OnHit): boolean {
    if (!isBlank(input)) this.outputs.add({ context, input, offset, onHit })
    return true
  }

  /** Waits for the outputs that are promises, and gives the number of texts that have changed. */
  *finish(): Coroutine<number> {
    yield* this.outputs.drain()
    return this.changedTexts
  }

  private reportChanges(call: Call, output: string): void {
    const { input, offset, onHit } = call
    if (output === input) return
    const context = this.excluded?.withProtectedRanges(call.context) ?? call.context
    const { budget } = this.run
    const { held } = budget
    const changes = changesOf(context, offset, input, output, budget)
    // Of all that the diff has made, only the changes are left.
    budget.held = held + changes.length * Bytes.Range
    if (changes.length > 0) this.changedTexts++
    for (const { start, end, text } of changes) {
      const found = [context.text.slice(start, end)] as Found
      found.index = start - offset
      const hit = newHit(context, found, input, start, end, text)
      if (!this.run.cutsUnknownEntity(hit)) onHit(hit)
    }
    budget.hold(-changes.length * Bytes.Range)
  }
}
