import type { Page } from '../document/page'
import { Chooser } from './match/choose'
import type { Tally } from './match/tally'
import type { Context } from './read/contexts'
import { Editor } from './edit/commit'
import { Matches, textOfHit, type Hit, type Match } from './match/match'
import { OwnWrappers } from './edit/own-wrappers'
import { Planner } from './edit/plan-match'
import { GapFinder } from './read/apart-gaps'
import { Reader, type View } from './read/reader'
import { hitsOfRanges } from './match/ranges'
import { sourcesOf } from './match/sources'
import type { Step } from './step'
import { isValue } from './read/values'
import { drive, type Task } from '../waiting'

/** `text` is what is to be edited of the match. */
export type OnMatch = (match: Match, text: string) => void

/** What an action is run with. */
export interface Circumstances {
  readonly data?: unknown
  readonly onMatch?: OnMatch
  readonly tally?: Tally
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

  find(step: Step, view: View): Match[] {
    const matches = new Matches(this.page, undefined)
    const found: Match[] = []
    drive(this.choose(step, view, matches, (hit) => found.push(matches.of(hit))))
    return found
  }

  /** Runs one action as one level, and returns the number of its matches. */
  run(step: Step, view: View): number {
    return drive(this.running(step, view, {})) as number
  }

  /** The task of running one action. It pauses only if it `waits`. */
  *running(step: Step, view: View, { data, onMatch, tally, waits }: Circumstances): Task<number> {
    if (tally?.isDone) return 0
    this.refuseIfRunning()
    this.isRunning = true
    try {
      const matches = new Matches(this.page, data, tally, waits)
      return yield* step.wrap || step.replace || step.transform
        ? this.edit(step, view, matches, onMatch)
        : this.choose(step, view, matches, (hit) => onMatch?.(matches.of(hit), textOfHit(hit)))
    } finally {
      this.isRunning = false
    }
  }

  revert(levels: number): void {
    this.refuseIfRunning()
    this.page.revert(levels)
  }

  private *edit(
    step: Step,
    view: View,
    matches: Matches,
    onMatch: OnMatch | undefined,
  ): Task<number> {
    const editor = new Editor(this.page)
    const planner = new Planner(editor, step, matches)
    const edited: Context[] = []
    let last: Context | undefined
    const plan = (hit: Hit): void => {
      onMatch?.(matches.of(hit), textOfHit(hit))
      planner.plan(hit)
      if (hit.context !== last && !isValue(hit.context)) edited.push((last = hit.context))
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
    step: Step,
    whole: View,
    matches: Matches,
    accept: (hit: Hit) => void,
  ): Task<number> {
    const view = step.within ? { ...whole, scope: [...whole.scope, step.within] } : whole
    const own = OwnWrappers.of(step)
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
