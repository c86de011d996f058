import type { AsyncAction } from './action'
import type { Options } from './options'
import { Runner, type RunResult } from './runner'
import { toStream } from './stream'

type Bytes = Uint8Array | ArrayBuffer

/** Actions that are ready to run on any number of documents: a string for a string, bytes for bytes. */
export interface Compiled {
  (input: Bytes, data?: unknown): Buffer
  <Input extends string | Bytes>(
    input: Input,
    data?: unknown,
  ): Input extends string ? string : Buffer
  (input: string, data?: unknown): string
  run(input: Bytes, data?: unknown): RunResult<Buffer>
  run(input: string, data?: unknown): RunResult<string>
  run(input: string | Bytes, data?: unknown): RunResult<string | Buffer>
  /** Gives what `run` gives, and lets every callback return a promise. */
  async(input: Bytes, data?: unknown): Promise<RunResult<Buffer>>
  async(input: string, data?: unknown): Promise<RunResult<string>>
  async(input: string | Bytes, data?: unknown): Promise<RunResult<string | Buffer>>
  /** A stream for one page: bytes for bytes, strings for strings. */
  stream<Chunk extends string | Uint8Array = Uint8Array>(
    data?: unknown,
  ): TransformStream<Chunk, Chunk>
}

/**
 * Checks and prepares actions once, for use on many documents.
 *
 * @example
 * const mark = compile({ find: /cats?/g, wrap: 'mark' })
 * mark('<p>two cats') // '<p>two <mark>cats</mark>'
 */
export function compile(
  actions: AsyncAction | readonly AsyncAction[],
  options?: Options | boolean,
): Compiled {
  const runner = new Runner(actions, options)
  const run = (input: unknown, data?: unknown): RunResult<unknown> => runner.run(input, data)
  const apply = (input: unknown, data?: unknown): unknown => run(input, data).output
  const async = async (input: unknown, data?: unknown): Promise<RunResult<unknown>> =>
    runner.runWaiting(input, data)
  const stream = (data?: unknown): TransformStream => toStream(runner.open(data))
  return Object.assign(apply, { run, async, stream }) as Compiled
}
