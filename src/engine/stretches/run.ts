import { GrowingPage, type Reading, type Stretch } from '../../document/stream/growing-page'
import { Engine } from '../engine'
import type { Match } from '../match/match'
import { Tally } from '../match/tally'
import type { Rules } from '../read/rules'
import type { Step } from '../step'
import type { Cutting } from './cutting'
import { EarlierSiblings } from './earlier-siblings'

export interface Work {
  readonly steps: readonly Step[]
  readonly rules: Rules
  readonly cutting: Cutting
  readonly data: unknown
  readonly onMatch?: (match: Match) => void
}

/** Short enough for its nodes to die young, which is when they cost the collector nothing. */
const STRETCH = 2 ** 15

/** One page on its way through a list of actions, a stretch at a time. A whole page is one stretch. */
export class Run {
  readonly input: GrowingPage
  /** How many matches the actions have chosen. */
  matches = 0
  private readonly work: Work
  private readonly tallies: Tally[]
  private readonly siblings: (EarlierSiblings | undefined)[]

  constructor(reading: Reading, work: Work) {
    this.input = new GrowingPage(reading)
    this.work = work
    this.tallies = work.steps.map(() => new Tally())
    this.siblings = work.cutting.back.map((count) =>
      count > 0 ? new EarlierSiblings(count) : undefined,
    )
  }

  /** Edits each stretch that the input so far settles, and has it written before it is let go. */
  editSettled(write: (stretch: Stretch) => void): void {
    const { input } = this
    const { steps, rules, data, onMatch } = this.work
    for (let stretch; (stretch = this.next()); input.release(stretch)) {
      const engine = new Engine(input.page)
      for (const [index, step] of steps.entries()) {
        this.siblings[index]?.lend(stretch.split)
        this.matches += engine.run(step, { rules, scope: [] }, data, onMatch, this.tallies[index])
        this.siblings[index]?.takeBack()
      }
      write(stretch)
    }
  }

  private next(): Stretch | undefined {
    const remembered = this.siblings.reduce((sum, own) => sum + (own?.size ?? 0), 0)
    return this.input.take(STRETCH, this.work.cutting.prepare, remembered)
  }
}
