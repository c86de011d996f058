import type { AsyncAction } from '../api/action'
import { isRecord, argumentError } from '../api/validate/values'
import type { Options } from '../api/options'
import { expandOptions } from '../api/options'
import type { PageData } from '../api/route'
import { Runner } from '../api/runner'
import type { Untyped } from '../engine/match/match'

/**
 * Each plugin has a signature that types its data, and a last one with this for callbacks that
 * declare a type of their own. That is also the one which `Parameters` and `ReturnType` read.
 */
export type OwnData = Untyped

export interface UrlData extends PageData {
  /** The path and the query, as they were asked for. */
  url: string
}

/** `One` is `Action` where a type has to say that no callback waits. */
export type Actions<One = AsyncAction> = One | readonly One[]

/** All of a plugin's arguments in one object. Options may also stand beside `actions`. */
export interface PluginOptions<One = AsyncAction> extends Options {
  actions: Actions<One>
  options?: Options | boolean
}

export type PluginArguments<One = AsyncAction> =
  [actions: Actions<One>, options?: Options | boolean] | [options: PluginOptions<One>]

export interface ServerOptions extends Options {
  /** Sends a page that comes in pieces as it comes, rather than when it has ended. */
  stream?: boolean
}

export interface ServerPluginOptions<Data = UrlData> extends ServerOptions {
  actions: Actions<AsyncAction<Data>>
  options?: ServerOptions | boolean
}

export type ServerArguments<Data = UrlData> =
  | [actions: Actions<AsyncAction<Data>>, options?: ServerOptions | boolean]
  | [options: ServerPluginOptions<Data>]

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
    const merged = merge(beside, options, second)
    this.runner = new Runner(actions, withoutKeys(merged, ownKeys))
    this.options = Object(merged)
  }

  get sizeLimit(): number {
    return this.runner.settings.limits.size
  }
}

/** Gives the SHA-256 of some bytes. */
export type Digest = (bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>

export class ServerSetup extends Setup {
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
