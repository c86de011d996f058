import type { Page } from '../document/page'
import { Chooser } from './match/chooser'
import type { ActionState } from './match/action-state'
import type { Context } from './read/contexts'
import { Editor } from './edit/editor'
import { ActionRun, textOfHit, type Hit, type Match } from './match/match'
import { ExistingWrappers } from './idempotent/existing-wrappers'
import { Planner } from './edit/planner'
import { GapFinder } from './read/apart/word-gaps'
import { Reader, type View } from './read/reader'
import { hitsOfRanges } from './match/ranges'
import { sourcesOf } from './match/sources'
import type { PreparedAction } from './prepared-action'
import { isAttributeContext } from './read/attributes'
import { runCoroutine, type Coroutine } from '../coroutine'

/** `text` is what is to be edited of the match. */
export type OnMatch = (match: Match, text: string) => void

/** What an action is run with. */
export interface Circumstances {
  readonly data?: unknown
  readonly onMatch?: OnMatch
  readonly tally?: ActionState
  /** Whether callbacks may return promises. */
  readonly waits?: boolean
}

/** Runs actions over one page: collects contexts, chooses matches, then edits their portions. */
export class Engine {
  readonly page: Page
  readonly reader: Reader
  private isRunning = false

  constructor(page: Page) {
    this.page = page
    this.reader = new Reader(page)
  }

  find(step: PreparedAction, view: View): Match[] {
    const matches = new ActionRun(this.page, undefined)
    const found: Match[] = []
    runCoroutine(this.choose(step, view, matches, (hit) => found.push(matches.matchOf(hit))))
    return found
  }

  /** Runs one action as one level, and returns the number of its matches. */
  run(step: PreparedAction, view: View): number {
    return runCoroutine(this.running(step, view, {})) as number
  }

  /** The task of running one action. It pauses only if it `waits`. */
  *running(
    step: PreparedAction,
    view: View,
    { data, onMatch, tally, waits }: Circumstances,
  ): Coroutine<number> {
    if (tally?.isDone) return 0
    this.refuseIfRunning()
    this.isRunning = true
    try {
      const matches = new ActionRun(this.page, data, tally, waits)
      return yield* step.wrap || step.replace || step.transform
        ? this.edit(step, view, matches, onMatch)
        : this.choose(step, view, matches, (hit) => onMatch?.(matches.matchOf(hit), textOfHit(hit)))
    } finally {
      this.isRunning = false
    }
  }

  /** Plans an action's edits of the given contexts into the caller's editor, and commits nothing. */
  plan(step: PreparedAction, contexts: readonly Context[], editor: Editor): void {
    const matches = new ActionRun(this.page, undefined)
    const planner = new Planner(editor, step, matches)
    new Chooser(step, matches, [], (hit) => planner.plan(hit)).choose(contexts)
  }

  revert(levels: number): void {
    this.refuseIfRunning()
    this.page.revert(levels)
  }

  private *edit(
    step: PreparedAction,
    view: View,
    matches: ActionRun,
    onMatch: OnMatch | undefined,
  ): Coroutine<number> {
    const editor = new Editor(this.page)
    const planner = new Planner(editor, step, matches)
    const edited: Context[] = []
    let last: Context | undefined
    const plan = (hit: Hit): void => {
      onMatch?.(matches.matchOf(hit), textOfHit(hit))
      planner.plan(hit)
      if (hit.context !== last && !isAttributeContext(hit.context))
        edited.push((last = hit.context))
    }
    // Matches are chosen before any is edited, but only `when` can tell. Else none need be kept.
    const chosen: Hit[] = []
    const accept = step.when ? (hit: Hit): number => chosen.push(hit) : plan
    const count = yield* this.choose(step, view, matches, accept)
    chosen.forEach(plan)
    yield* planner.settle()
    editor.commit()
    this.reader.edited(edited)
    return count
  }

  private *choose(
    step: PreparedAction,
    whole: View,
    matches: ActionRun,
    accept: (hit: Hit) => void,
  ): Coroutine<number> {
    const view = step.within ? { ...whole, scope: [...whole.scope, step.within] } : whole
    const own = ExistingWrappers.of(step)
    if (step.matcher?.rangesIn) {
      const hits = yield* hitsOfRanges(this.reader, step, view, matches, own)
      const chooser = new Chooser(step, matches, [], accept, undefined, undefined, own)
      yield* chooser.chooseAmong(hits).settle()
      return chooser.count
    }
    const gaps = view.rules.hasGaps && step.matcher?.readsGaps ? new GapFinder() : undefined
    const { contexts, values, sieve } = sourcesOf(this.reader, step, { ...view, gaps }, own)
    const chooser = new Chooser(step, matches, values, accept, sieve, gaps, own)
    yield* chooser.choose(contexts).settle()
    return chooser.count
  }

  private refuseIfRunning(): void {
    if (this.isRunning) throw new TypeError('A callback cannot edit or revert its own document')
  }
}
