import type { Page } from '../document/page'
import { Chooser } from './choose'
import type { Context } from './contexts'
import { Editor } from './editor'
import { Matches, type Match } from './match'
import { Planner } from './plan'
import { Reader, type View } from './reader'
import { withExcepted } from './rules'
import type { Step } from './step'
import { isValue } from './values'

/** Runs actions over one page: collects contexts, chooses matches, then edits their portions. */
export class Engine {
  readonly page: Page
  readonly reader: Reader
  private isRunning = false

  constructor(page: Page) {
    this.page = page
    this.reader = new Reader(page)
  }

  find(step: Step, view: View, data?: unknown): Match[] {
    const matches = new Matches(this.page, data)
    return this.choose(step, view, matches).hits.map((hit) => matches.of(hit))
  }

  /** Runs one action as one level, and returns the number of its matches. */
  run(step: Step, view: View, data?: unknown, onMatch?: (match: Match) => void): number {
    return this.exclusively(() => {
      const matches = new Matches(this.page, data)
      const { hits, count } = this.choose(step, view, matches)
      if (onMatch) for (const hit of hits) onMatch(matches.of(hit))
      if (!step.wrap && !step.replace && !step.transform) return count
      const editor = new Editor(this.page)
      const planner = new Planner(editor, step, matches)
      const edited: Context[] = []
      let last: Context | undefined
      for (const hit of hits) {
        planner.plan(hit)
        if (hit.context !== last && !isValue(hit.context)) edited.push((last = hit.context))
      }
      editor.commit()
      this.reader.edited(edited)
      return count
    })
  }

  revert(levels: number): void {
    this.exclusively(() => this.page.revert(levels))
  }

  private choose(step: Step, { rules, scope }: View, matches: Matches): Chooser {
    const { within, exceptElements, attributes } = step
    const view = {
      rules: exceptElements ? withExcepted(rules, exceptElements, this.page.source.xml) : rules,
      scope: within ? [...scope, within] : scope,
    }
    const { contexts, values } = attributes
      ? this.reader.contextsAndValues(view, attributes)
      : {
          contexts: this.reader.contexts(view, step.exceptText ? undefined : step.matcher),
          values: [],
        }
    return new Chooser(step, matches, values).choose(contexts)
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
