import type { Action } from '../api/action'
import { isRecord } from '../api/check'
import type { Options } from '../api/options'
import { Runner } from '../api/runner'

export type Actions = Action | readonly Action[]

/** All of a plugin's arguments in one object. Options may also stand beside `actions`. */
export interface PluginOptions extends Options {
  actions: Actions
  options?: Options | boolean
}

export type PluginArguments =
  [actions: Actions, options?: Options | boolean] | [options: PluginOptions]

function toRecord(options: unknown): unknown {
  return typeof options === 'boolean' ? { preset: !options } : (options ?? {})
}

/** Options that are no object are handed on alone, for the runner to refuse. */
function merge(...given: unknown[]): unknown {
  const all = given.map(toRecord)
  return all.find((options) => !isRecord(options)) ?? Object.assign({}, ...all)
}

/** What a host hands to a plugin, less the keys that were meant for the host itself. */
export function withoutKeys(given: unknown, keys: readonly string[]): unknown {
  if (!isRecord(given)) return given
  return Object.fromEntries(Object.entries(given).filter(([key]) => !keys.includes(key)))
}

/** A plugin's arguments, checked at once and ready to run on HTML and on XHTML. */
export class Setup {
  private readonly actions: unknown
  private readonly options: Options
  private readonly usual: Runner
  private xhtml: Runner | undefined

  constructor(first: unknown, second?: unknown) {
    // Hosts hand over an empty object when the user gave none.
    if (first === undefined || (isRecord(first) && Object.keys(first).length === 0)) {
      throw new TypeError(
        'The plugin has no actions: give it (actions, options) or { actions, options }',
      )
    }
    const { actions, options, ...beside }: Record<string, unknown> =
      isRecord(first) && 'actions' in first ? first : { actions: first }
    this.actions = actions
    this.options = merge(beside, options, second) as Options
    this.usual = new Runner(actions, this.options)
  }

  get sizeLimit(): number {
    return this.usual.settings.limits.size
  }

  /** The `xml` option, if given, holds for every page. */
  runner(isXhtml: boolean): Runner {
    if (!isXhtml || this.options.xml !== undefined) return this.usual
    // Made on demand, because a site with no XHTML may use stencils that are good only as HTML.
    return (this.xhtml ??= new Runner(this.actions, { ...this.options, xml: true }))
  }
}
