import type { Untyped } from '../engine/match/match'
import type { AsyncAction } from './action'
import type { Options } from './options'
import { Runner, type RunResult } from './runner'
import { toStream } from './stream'

type Bytes = Uint8Array | ArrayBuffer

/** Actions that are ready to run on any number of documents: a string for a string, bytes for bytes. */
export interface Compiled<Data = Untyped> {
  (input: Bytes, data?: Data): Buffer
  <Input extends string | Bytes>(input: Input, data?: Data): Input extends string ? string : Buffer
  (input: string, data?: Data): string
  run(input: Bytes, data?: Data): RunResult<Buffer>
  run(input: string, data?: Data): RunResult<string>
  run(input: string | Bytes, data?: Data): RunResult<string | Buffer>
  /** Gives what `run` gives, and lets every callback return a promise. */
  async(input: Bytes, data?: Data): Promise<RunResult<Buffer>>
  async(input: string, data?: Data): Promise<RunResult<string>>
  async(input: string | Bytes, data?: Data): Promise<RunResult<string | Buffer>>
  /** A stream for one page: bytes for bytes, strings for strings. */
  stream<Chunk extends string | Uint8Array = Uint8Array>(data?: Data): TransformStream<Chunk, Chunk>
}

/** The same type, but not one to infer: only a caller who names it wants `data` checked. */
type Named<Data> = [Data][Data extends unknown ? 0 : never]

type Actions<Data> = AsyncAction<Data> | readonly AsyncAction<Data>[]

/**
 * Checks and prepares actions once, for use on many documents.
 *
 * @example
 * const mark = compile({ find: /cats?/g, wrap: 'mark' })
 * mark('<p>two cats') // '<p>two <mark>cats</mark>'
 */
export function compile<Data = Untyped>(
  actions: Actions<Named<Data>>,
  options?: Options | boolean,
): Compiled<Named<Data>>
// `Parameters` and `ReturnType` read the last signature.
export function compile(actions: Actions<Untyped>, options?: Options | boolean): Compiled
export function compile(actions: unknown, options?: unknown): Compiled {
  const runner = new Runner(actions, options)
  const run = (input: unknown, data?: unknown): RunResult<unknown> => runner.run(input, data)
  const apply = (input: unknown, data?: unknown): unknown => run(input, data).output
  const async = async (input: unknown, data?: unknown): Promise<RunResult<unknown>> =>
    runner.runWaiting(input, data)
  const stream = (data?: unknown): TransformStream => toStream(runner.open(data))
  return Object.assign(apply, { run, async, stream }) as Compiled
}
