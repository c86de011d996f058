import type { Action } from '../api/action'
import { isRecord } from '../api/check'
import type { Options } from '../api/options'
import { expandOptions } from '../api/options'
import { Runner } from '../api/runner'

export type Actions = Action | readonly Action[]

/** All of a plugin's arguments in one object. Options may also stand beside `actions`. */
export interface PluginOptions extends Options {
  actions: Actions
  options?: Options | boolean
}

export type PluginArguments =
  [actions: Actions, options?: Options | boolean] | [options: PluginOptions]

/** Options that are no object are handed on alone, for the runner to refuse. */
function merge(...given: unknown[]): unknown {
  const all = given.map(expandOptions)
  return all.find((options) => !isRecord(options)) ?? Object.assign({}, ...all)
}

/** What a host hands to a plugin, less the keys that were meant for the host itself. */
export function withoutKeys(given: unknown, keys: readonly string[]): unknown {
  if (!isRecord(given)) return given
  return Object.fromEntries(Object.entries(given).filter(([key]) => !keys.includes(key)))
}

/** A plugin's arguments, checked at once and ready to run on HTML and on XHTML. */
export class Setup {
  readonly runner: Runner

  constructor(first: unknown, second?: unknown) {
    // Hosts hand over an empty object when the user gave none.
    if (first === undefined || (isRecord(first) && Object.keys(first).length === 0)) {
      throw new TypeError(
        'The plugin has no actions: give it (actions, options) or { actions, options }',
      )
    }
    const { actions, options, ...beside }: Record<string, unknown> =
      isRecord(first) && 'actions' in first ? first : { actions: first }
    this.runner = new Runner(actions, merge(beside, options, second))
  }

  get sizeLimit(): number {
    return this.runner.settings.limits.size
  }
}
