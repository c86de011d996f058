import type { Page } from '../document/page'
import { choose } from './choose'
import type { Context } from './contexts'
import { MatchEditor } from './edit'
import { Editor } from './editor'
import { Matches, type Match } from './match'
import { Reader, type View } from './reader'
import type { Step } from './step'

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
    return choose(this.reader.contexts(view), step, matches).map((hit) => matches.of(hit))
  }

  /** Runs one action as one level, and returns the number of its matches. */
  run(step: Step, view: View, data?: unknown): number {
    return this.exclusively(() => {
      const matches = new Matches(this.page, data)
      const hits = choose(this.reader.contexts(view), step, matches)
      const editor = new Editor(this.page)
      const matchEditor = new MatchEditor(editor, step, matches)
      const edited: Context[] = []
      for (const hit of step.wrap || step.replace ? hits : []) {
        matchEditor.edit(hit)
        if (edited.length === 0 || edited[edited.length - 1] !== hit.context)
          edited.push(hit.context)
      }
      editor.commit()
      this.reader.edited(edited)
      return hits.length
    })
  }

  revert(levels: number): void {
    this.exclusively(() => this.page.revert(levels))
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
