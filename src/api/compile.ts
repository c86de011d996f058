import { andThen, type MaybePromise } from '../coroutine'
import type { Driver } from '../run/driver'
import type { Untyped } from '../engine/match/match'
import type { AsyncAction } from './action'
import type { Options } from './options'
import { Runner, type RunResult } from './runner'

type Bytes = Uint8Array | ArrayBuffer

/**
 * Actions that are ready to run on any number of documents: a string for a string, bytes for bytes.
 *
 * @example
 * const mark: Compiled = compile({ find: 'tea', wrap: 'mark' })
 * mark('hot tea') // 'hot <mark>tea</mark>'
 */
export interface Compiled<Data = Untyped> {
  (input: Bytes, data?: Data): Buffer
  <Input extends string | Bytes>(input: Input, data?: Data): Input extends string ? string : Buffer
  (input: string, data?: Data): string
  /**
   * Edits a page, and also tells whether it has changed and how many matches there were.
   *
   * @example compile({ find: 'a' }).run('a a').matches // 2
   */
  run(input: Bytes, data?: Data): RunResult<Buffer>
  run(input: string, data?: Data): RunResult<string>
  run(input: string | Bytes, data?: Data): RunResult<string | Buffer>
  /**
   * Gives what `run` gives, and lets every callback return a promise.
   *
   * @example const { output } = await compile({ transform: async (text) => text.trim() }).async(page)
   */
  async(input: Bytes, data?: Data): Promise<RunResult<Buffer>>
  async(input: string, data?: Data): Promise<RunResult<string>>
  async(input: string | Bytes, data?: Data): Promise<RunResult<string | Buffer>>
  /**
   * A stream for one page: bytes for bytes, strings for strings.
   *
   * @example new Response(response.body.pipeThrough(mark.stream()))
   */
  stream<Chunk extends string | Uint8Array = Uint8Array>(data?: Data): TransformStream<Chunk, Chunk>
}

/** Works like `NoInfer`, which older compilers lack. Only a caller who names the type wants `data` checked. */
type NotInferred<Data> = [Data][Data extends unknown ? 0 : never]

type Actions<Data> = AsyncAction<Data> | readonly AsyncAction<Data>[]

/**
 * Checks and prepares actions once, for use on many documents.
 *
 * @example
 * const mark = compile({ find: /cats?/g, wrap: 'mark' })
 * mark('<p>two cats') // '<p>two <mark>cats</mark>'
 */
export function compile<Data = Untyped>(
  actions: Actions<NotInferred<Data>>,
  options?: Options | boolean,
): Compiled<NotInferred<Data>>
// `Parameters` and `ReturnType` read the last signature.
export function compile(actions: Actions<Untyped>, options?: Options | boolean): Compiled
export function compile(actions: unknown, options?: unknown): Compiled {
  const runner = new Runner(actions, options)
  const run = (input: unknown, data?: unknown): RunResult<unknown> => runner.run(input, data)
  const apply = (input: unknown, data?: unknown): unknown => run(input, data).output
  const async = async (input: unknown, data?: unknown): Promise<RunResult<unknown>> =>
    runner.runAsync(input, data)
  const stream = (data?: unknown): TransformStream => toStream(runner.open(data))
  return Object.assign(apply, { run, async, stream }) as Compiled
}

/** Makes a web stream of a driver. It sends no empty chunk, which some hosts would take for the end. */
function toStream(driver: Driver): TransformStream {
  const send = (
    output: MaybePromise<string | Buffer>,
    controller: TransformStreamDefaultController,
  ): MaybePromise<void> =>
    andThen(output, (chunk) => {
      if (chunk.length > 0) controller.enqueue(chunk)
    })
  return new TransformStream({
    transform: (chunk, controller) => send(driver.write(chunk), controller),
    flush: (controller) => send(driver.end(), controller),
  })
}
