import { Page } from '../document/page'
import { Engine } from '../engine/engine'
import type { Mode, Step } from '../engine/step'
import type { Matcher } from '../patterns/matcher'
import { checkAction, type Action } from './action'
import { wrong } from './check'
import { checkOptions, type Options } from './options'

export interface RunResult<Output> {
  output: Output
  /** Whether the output differs from the input. */
  changed: boolean
  /** How many matches the actions chose. */
  matches: number
}

/** Actions that are ready to run on any number of documents. */
export interface Compiled {
  (input: string, data?: unknown): string
  run(input: string, data?: unknown): RunResult<string>
}

/** As in a finder's queue, an action with no pattern or mode takes the last one given. */
function toSteps(actions: unknown, xml: boolean): Step[] {
  const checked = (Array.isArray(actions) ? actions : [actions]).map((one) => checkAction(one, xml))
  let matcher: Matcher | undefined
  let mode: Mode = 'retain'
  return checked.flatMap((action, index) => {
    matcher = action.matcher ?? matcher
    if (!action.edits) mode = action.mode ?? mode
    const next = checked[index + 1]
    // An action that only finds is run for its count, unless it is there to set the next one's pattern.
    const isCounted = action.narrowedBy || (action.matcher && (!next || next.matcher))
    return action.edits || isCounted ? action.toStep(matcher, mode) : []
  })
}

/**
 * Checks and prepares actions once, for use on many documents.
 *
 * @example
 * const mark = compile({ find: /cats?/g, wrap: 'mark' })
 * mark('<p>two cats') // '<p>two <mark>cats</mark>'
 */
export function compile(
  actions: Action | readonly Action[],
  options?: Options | boolean,
): Compiled {
  const { sets, xml, limits } = checkOptions(options)
  const steps = toSteps(actions, xml)
  const view = { rules: sets.rules, scope: [] }

  function run(input: string, data?: unknown): RunResult<string> {
    if (typeof input !== 'string') throw wrong('The input', 'a string of HTML', input)
    const engine = new Engine(Page.load(input, xml, limits))
    let matches = 0
    for (const step of steps) matches += engine.run(step, view, data)
    const output = engine.page.html
    return { output, changed: output !== input, matches }
  }

  return Object.assign((input: string, data?: unknown) => run(input, data).output, { run })
}
