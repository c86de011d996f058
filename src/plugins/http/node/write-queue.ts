import type { ServerResponse } from 'node:http'
import { isPromise, type MaybePromise } from '../../../coroutine'
import { isGone, runCallbacks, type WriteCallback } from './response'

type Job = () => MaybePromise<void>
type Listener = (() => void) & { listener?: unknown }

/**
 * Keeps the writes of a streamed page in order, and applies back-pressure while the edit or the client
 * is behind. It does so in all three of Node's ways: the result of `write`, its callback, and `drain`.
 */
export class WriteQueue {
  /** While this is true, the response is going to emit `drain` by itself. */
  isClientBehind: boolean = false
  private readonly jobs: Job[] = []
  private isBusy: boolean = false
  private hasFailed: boolean = false
  /** Whether `write` has returned false, with no `drain` since. */
  private owesDrain: boolean = false
  private readonly callbacks: WriteCallback[] = []
  /** `compression` moves listeners for `drain` to its own stream, where `res.emit` does not reach. */
  private readonly movedListeners: Set<Listener> = new Set()

  /**
   * The queue must be made before the writer adds its listeners. `onError` gets the error of the
   * first job that fails, and no job runs after that one. `isWriterDone` tells if `end` was called.
   */
  constructor(
    private readonly res: ServerResponse,
    private readonly onError: (error: unknown) => void,
    private readonly isWriterDone: () => boolean,
  ) {
    const { on } = res
    res.on('close', () => this.releaseWriter())
    res.on('drain', () => {
      this.isClientBehind = false
      this.owesDrain = false
      this.releaseWriter()
    })
    res.on = (type: string, listener: (...args: never[]) => void): ServerResponse => {
      const count = res.listenerCount(type)
      on.call(res, type, listener as Listener)
      if (type === 'drain' && res.listenerCount(type) === count) this.movedListeners.add(listener)
      return res
    }
  }

  /** Runs a job after all earlier ones: at once, unless one of them has returned a promise. */
  add(job: Job): void {
    if (this.hasFailed) return
    this.jobs.push(job)
    if (!this.isBusy) this.runJobs()
  }

  /** Gives what `write` returns. Its callback is not handed on, because `compression` drops those. */
  afterWrite(callback: WriteCallback | undefined): boolean {
    if (callback) this.callbacks.push(callback)
    if (this.mustWait) this.owesDrain = true
    else this.scheduleCallbacks()
    return !this.mustWait && !isGone(this.res)
  }

  /** No `drain` follows the end, and the callbacks of the writes come before that of the end. */
  end(): void {
    this.owesDrain = false
    process.nextTick(() => runCallbacks(this.res, this.callbacks))
  }

  private runJobs(): void {
    this.isBusy = true
    try {
      while (this.jobs.length > 0) {
        const result = this.jobs.shift()!()
        if (!isPromise(result)) continue
        result.catch((error) => this.fail(error)).then(() => this.resume())
        return
      }
    } catch (error) {
      this.fail(error)
    }
    this.isBusy = false
  }

  private resume(): void {
    this.runJobs()
    if (!this.isWriterDone()) this.releaseWriter()
  }

  private fail(error: unknown): void {
    this.hasFailed = true
    this.jobs.length = 0
    this.onError(error)
  }

  private get mustWait(): boolean {
    return (this.isClientBehind || this.isBusy) && !isGone(this.res)
  }

  /** Lets the writer go on, if nothing is left to wait for. */
  private releaseWriter(): void {
    if (this.mustWait) return
    this.scheduleCallbacks()
    if (this.owesDrain && !isGone(this.res)) this.emitDrain()
  }

  /** Callbacks wait for a turn of the event loop, or nobody would learn that the client has left. */
  private scheduleCallbacks(): void {
    if (this.callbacks.length === 0) return
    setImmediate(() => {
      if (!this.mustWait) runCallbacks(this.res, this.callbacks)
    })
  }

  private emitDrain(): void {
    const { res, movedListeners } = this
    this.owesDrain = false
    const attached = res.rawListeners('drain')
    const unreachable = [...movedListeners].filter((listener) => !attached.includes(listener))
    // A listener that `once` made has the real listener as a property, and is called only this time.
    for (const listener of movedListeners) if (listener.listener) movedListeners.delete(listener)
    // While the socket is full, `drain` would make `compression` send more to it.
    if (!res.writableNeedDrain) res.emit('drain')
    for (const listener of unreachable) listener.call(res)
  }
}
