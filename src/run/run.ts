import { GrowingPage, type ParseOptions, type PagePart } from '../document/stream/growing-page'
import { Engine, type OnMatch } from '../engine/engine'
import { ActionState } from '../engine/match/action-state'
import type { Rules } from '../engine/read/rules'
import { hasMatchCallback, type PreparedAction } from '../engine/prepared-action'
import type { Coroutine } from '../coroutine'
import type { Cutting } from './cut-points'
import { EarlierSiblings } from './previous-siblings'

export interface Work {
  readonly steps: readonly PreparedAction[]
  readonly rules: Rules
  readonly cutting: Cutting
  readonly data: unknown
  readonly onMatch?: OnMatch
  /** Whether callbacks may return promises. */
  readonly waits: boolean
}

/** Short enough for its nodes to die young, which is when they cost the collector nothing. */
const STRETCH = 2 ** 16
/** The callbacks of one stretch wait side by side, so with those a page should be just one. */
const WAITING_STRETCH = 2 ** 21

const hasCallback = (step: PreparedAction): boolean =>
  hasMatchCallback(step) || step.transform !== undefined

/** One page on its way through a list of actions, a stretch at a time. A whole page is one stretch. */
export class Run {
  readonly input: GrowingPage
  /** How many matches the actions have chosen. */
  matches = 0
  private readonly work: Work
  private readonly length: number
  private readonly tallies: ActionState[]
  private readonly siblings: (EarlierSiblings | undefined)[]

  constructor(reading: ParseOptions, work: Work) {
    this.input = new GrowingPage(reading)
    this.work = work
    this.length = work.waits && work.steps.some(hasCallback) ? WAITING_STRETCH : STRETCH
    this.tallies = work.steps.map(() => new ActionState())
    this.siblings = work.cutting.back.map((count) =>
      count > 0 ? new EarlierSiblings(count) : undefined,
    )
  }

  /** Edits each stretch that the input so far settles, and has it written before it is let go. */
  *editSettled(write: (stretch: PagePart) => void): Coroutine<void> {
    const { input } = this
    const { steps, rules, data, onMatch, waits } = this.work
    for (let stretch; (stretch = this.next()); input.release(stretch)) {
      const engine = new Engine(input.page)
      for (const [index, step] of steps.entries()) {
        this.siblings[index]?.lend(stretch.split)
        const tally = this.tallies[index]
        const view = { rules, scope: [] }
        this.matches += yield* engine.running(step, view, { data, onMatch, tally, waits })
        this.siblings[index]?.takeBack()
      }
      write(stretch)
    }
  }

  private next(): PagePart | undefined {
    const remembered = this.siblings.reduce((sum, own) => sum + (own?.size ?? 0), 0)
    return this.input.take(this.length, this.work.cutting.prepare, remembered)
  }
}
