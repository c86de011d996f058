import { GrowingPage, type Reading, type Stretch } from '../../document/stream/growing-page'
import { Engine, type OnMatch } from '../engine'
import { Tally } from '../match/tally'
import type { Rules } from '../read/rules'
import { getsMatches, type Step } from '../step'
import type { Task } from '../../waiting'
import type { Cutting } from './cutting'
import { EarlierSiblings } from './earlier-siblings'

export interface Work {
  readonly steps: readonly Step[]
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

const hasCallback = (step: Step): boolean => getsMatches(step) || step.transform !== undefined

/** One page on its way through a list of actions, a stretch at a time. A whole page is one stretch. */
export class Run {
  readonly input: GrowingPage
  /** How many matches the actions have chosen. */
  matches = 0
  private readonly work: Work
  private readonly length: number
  private readonly tallies: Tally[]
  private readonly siblings: (EarlierSiblings | undefined)[]

  constructor(reading: Reading, work: Work) {
    this.input = new GrowingPage(reading)
    this.work = work
    this.length = work.waits && work.steps.some(hasCallback) ? WAITING_STRETCH : STRETCH
    this.tallies = work.steps.map(() => new Tally())
    this.siblings = work.cutting.back.map((count) =>
      count > 0 ? new EarlierSiblings(count) : undefined,
    )
  }

  /** Edits each stretch that the input so far settles, and has it written before it is let go. */
  *editSettled(write: (stretch: Stretch) => void): Task<void> {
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

  private next(): Stretch | undefined {
    const remembered = this.siblings.reduce((sum, own) => sum + (own?.size ?? 0), 0)
    return this.input.take(this.length, this.work.cutting.prepare, remembered)
  }
}
