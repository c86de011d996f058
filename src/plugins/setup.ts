// The arguments that every plugin takes, and their checks.
import type { AsyncAction } from '../api/action'
import { isRecord, argumentError } from '../api/validate/values'
import type { Options } from '../api/options'
import { expandOptions } from '../api/options'
import type { PageData } from '../api/route'
import { Runner } from '../api/runner'
import type { Untyped } from '../engine/match/match'

/**
 * The type of `data` for callbacks that declare a type of their own. Each plugin has a signature that
 * types its data, and a last one with this type, which is the one that `Parameters` and `ReturnType` read.
 *
 * @example
 * fibrio({ transform: (text, data: { user: string }) => data.user })
 */
export type OwnData = Untyped

/**
 * The `data` that the server plugins give to callbacks.
 *
 * @example
 * fibrio({ find: 'tea', wrap: 'mark', when: ({ data }) => data.url.includes('?q=') })
 */
export interface UrlData extends PageData {
  /** The path and the query, as they were asked for. */
  url: string
}

/**
 * One action or a list of them. `One` is `Action` where no callback may return a promise.
 *
 * @example
 * fibrio([{ find: 'tea', wrap: 'mark' }, { find: 'cup', replace: 'mug' }])
 */
export type Actions<One = AsyncAction> = One | readonly One[]

/**
 * All of a plugin's arguments in one object. The options may stand beside `actions` or under
 * `options`. `HostOptions` is their type, for a plugin that has options of its own.
 *
 * @example
 * fibrio({ actions: { find: 'tea', wrap: 'mark' }, addAvoid: 'code' })
 */
export type PluginOptions<One = AsyncAction, HostOptions = Options> = HostOptions & {
  /** The actions to run on each page. */
  actions: Actions<One>
  /** These options win over those that stand beside `actions`. */
  options?: HostOptions | boolean
}

/**
 * The two forms of a plugin's arguments: `(actions, options)` and `({ actions, options })`.
 *
 * @example
 * fibrio({ find: 'tea', wrap: 'mark' }, { addAvoid: 'code' })
 */
export type PluginArguments<One = AsyncAction, HostOptions = Options> =
  | [actions: Actions<One>, options?: HostOptions | boolean]
  | [options: PluginOptions<One, HostOptions>]

/**
 * The options of the Express, Fastify and fetch plugins.
 *
 * @example
 * fibrio({ find: 'tea', wrap: 'mark' }, { stream: true })
 */
export interface ServerOptions extends Options {
  /** Sends a page that comes in chunks as it comes, rather than when it has ended. */
  stream?: boolean
}

/** The arguments of a server plugin whose callbacks get `Data`. */
export type ServerArguments<Data = UrlData> = PluginArguments<AsyncAction<Data>, ServerOptions>

/** Later options win. A value that is no object is handed on alone, for the runner to refuse. */
function mergeOptions(...given: unknown[]): unknown {
  const all = given.map(expandOptions)
  return all.find((options) => !isRecord(options)) ?? Object.assign({}, ...all)
}

/** Copies an object without some keys, such as those that a host has put there for itself. */
export function withoutKeys(given: unknown, keys: readonly string[]): unknown {
  if (!isRecord(given)) return given
  return Object.fromEntries(Object.entries(given).filter(([key]) => !keys.includes(key)))
}

/** A plugin's arguments, checked at once and ready to run on HTML and on XHTML. */
export class Setup {
  readonly runner: Runner
  /** All the options, unchecked. The runner gets all but the plugin's `ownKeys`. */
  protected readonly options: Record<string, unknown>

  constructor(first: unknown, second?: unknown, ownKeys: readonly string[] = []) {
    // Hosts hand over an empty object when the user gave none.
    if (first === undefined || (isRecord(first) && Object.keys(first).length === 0)) {
      throw new TypeError(
        'The plugin has no actions: give it (actions, options) or { actions, options }',
      )
    }
    const { actions, options, ...beside }: Record<string, unknown> =
      isRecord(first) && 'actions' in first ? first : { actions: first }
    const merged = mergeOptions(beside, options, second)
    this.runner = new Runner(actions, withoutKeys(merged, ownKeys))
    this.options = Object(merged)
  }

  get sizeLimit(): number {
    return this.runner.settings.limits.size
  }
}

/** Gives the SHA-256 of some bytes. */
export type Digest = (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>

/** The arguments of a server plugin, with the host's way to make an `ETag`. */
export class ServerSetup extends Setup {
  /** The `stream` option. */
  readonly streams: boolean

  constructor(
    readonly digest: Digest,
    first: unknown,
    second?: unknown,
  ) {
    super(first, second, ['stream'])
    const { stream = false } = this.options
    if (typeof stream !== 'boolean') throw argumentError('stream', 'true or false', stream)
    this.streams = stream
  }
}
