import type { Page } from '../document/page'
import { Chooser } from './match/choose'
import type { Tally } from './match/tally'
import type { Context } from './read/contexts'
import { Editor } from './edit/commit'
import { Matches, type Hit, type Match } from './match/match'
import { OwnWrappers } from './edit/own-wrappers'
import { Planner } from './edit/plan-match'
import { GapFinder } from './read/apart-gaps'
import { Reader, type View } from './read/reader'
import { sourcesOf } from './match/sources'
import type { Step } from './step'
import { isValue } from './read/values'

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
    this.choose(step, view, matches, (hit) => found.push(matches.of(hit)))
    return found
  }

  /** Runs one action as one level, and returns the number of its matches. */
  run(
    step: Step,
    view: View,
    data?: unknown,
    onMatch?: (match: Match) => void,
    tally?: Tally,
  ): number {
    if (tally?.isDone) return 0
    return this.exclusively(() => {
      const matches = new Matches(this.page, data, tally)
      if (!step.wrap && !step.replace && !step.transform) {
        return this.choose(step, view, matches, (hit) => onMatch?.(matches.of(hit)))
      }
      const editor = new Editor(this.page)
      const planner = new Planner(editor, step, matches)
      const edited: Context[] = []
      let last: Context | undefined
      const plan = (hit: Hit): void => {
        onMatch?.(matches.of(hit))
        planner.plan(hit)
        if (hit.context !== last && !isValue(hit.context)) edited.push((last = hit.context))
      }
      // Matches are chosen before any is edited, but only `when` can tell. Else none need be kept.
      const waiting: Hit[] = []
      const count = this.choose(
        step,
        view,
        matches,
        step.when ? (hit): number => waiting.push(hit) : plan,
      )
      waiting.forEach(plan)
      editor.commit()
      this.reader.edited(edited)
      return count
    })
  }

  revert(levels: number): void {
    this.exclusively(() => this.page.revert(levels))
  }

  private choose(step: Step, view: View, matches: Matches, accept: (hit: Hit) => void): number {
    const gaps = view.rules.hasGaps && step.matcher?.readsGaps ? new GapFinder() : undefined
    const own = OwnWrappers.of(step)
    const { contexts, values, sieve } = sourcesOf(this.reader, step, { ...view, gaps }, own)
    return new Chooser(step, matches, values, accept, sieve, gaps, own).choose(contexts).count
  }

  private exclusively<Result>(work: () => Result): Result {
    if (this.isRunning) throw new TypeError('A callback cannot edit or revert its own document')
    this.isRunning = true
    try {
      return work()
    } finally {
      this.isRunning = false
    }
  }
}
