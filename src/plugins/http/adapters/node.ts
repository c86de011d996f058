// The adapter for Node's own response, and so for Express. A route writes its page to the response,
// and `ResponseInterceptor` brings those writes here.
import type { ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { andThen, type MaybePromise } from '../../../coroutine'
import type { HeaderMap } from '../headers'
import {
  cutOff,
  hasTrailers,
  isGone,
  lockHead,
  pretendEnded,
  runCallbacks,
  setStatus,
  type ResponseMethods,
  type WriteCallback,
} from '../node/response'
import { WriteQueue } from '../node/write-queue'
import type { ServedPage } from '../served-page'
import { ResponseMachine, type HostAdapter, type Suspension } from '../state-machine'

/** This many bytes of a failed page are thrown away, in the hope that its writer will end. */
const MAX_DISCARDED_BYTES = 2 ** 26

export class NodeAdapter implements HostAdapter<Uint8Array | undefined> {
  readonly headers: HeaderMap
  /** The page, from its head until its end or its error has been handed on. */
  page: ServedPage | undefined
  /** Whether the route has called `end` on the page. */
  isEnded: boolean = false
  private readonly machine = new ResponseMachine<Uint8Array | undefined>(this)
  /** The queue exists only if pages may be streamed. */
  private readonly queue: WriteQueue | undefined
  /** Whether this page is streamed. A page that `end` alone brings never is. */
  private isStreamed: boolean = false
  private cameInOneCall: boolean = false
  /** Whether the head has really gone out. `res.headersSent` is true while it is only locked. */
  private isHeadSent: boolean = false
  /** The callbacks of the writes of a gathered page that have yet to be called. */
  private readonly callbacks: WriteCallback[] = []
  private readonly pipedSources: Set<Readable> = new Set()
  private undoHeadLock: (() => void) | undefined
  /** An error that came before the first byte, and waits for the page's writer to stop. */
  private unanswered: { error: unknown; answer: () => void } | undefined
  private discardedBytes: number = 0

  /** `original` has the methods that reach the client. `report` calls the host's error handler. */
  constructor(
    private readonly res: ServerResponse,
    private readonly original: ResponseMethods,
    private readonly report: (error: unknown) => void,
    mayStream: boolean,
  ) {
    // The head is locked against the route, but not against the machine.
    this.headers = {
      get: (name: string): unknown => res.getHeader(name),
      set: (name: string, value: string): void => void this.unlockHead().setHeader(name, value),
      delete: (name: string): void => this.unlockHead().removeHeader(name),
    }
    res.on('pipe', (source) => this.pipedSources.add(source))
    res.on('unpipe', (source) => this.pipedSources.delete(source))
    const fail = (error: unknown): void => this.machine.fail(error)
    if (mayStream) this.queue = new WriteQueue(res, fail, () => this.isEnded)
  }

  /** Keeps back the head of a page, while the route believes that it has gone out. */
  hold(page: ServedPage): void {
    this.page = page
    this.undoHeadLock = lockHead(this.res)
  }

  /** Sends the head of a page that may be streamed. Gives whether the head has gone out. */
  flushHead(): boolean {
    if (!this.startInChunks()) return false
    this.startStreaming()
    return this.isHeadSent
  }

  /** Runs `next` after the output of all the writes so far. */
  afterOutput(next: () => void): void {
    if (this.page && this.isStreamed) this.queue!.add(next)
    else next()
  }

  write(page: ServedPage, chunk: Uint8Array, callback: WriteCallback | undefined): boolean {
    const queue = this.startInChunks()
    if (!queue) return this.gather(page, chunk, callback)
    if (this.machine.state === 'failed') this.discard(chunk)
    else queue.add(() => this.stream(page, chunk))
    return queue.afterWrite(callback)
  }

  /** `cameInOneCall` says that `end` alone brought the page, which Node would send with a length. */
  end(page: ServedPage, chunk: Uint8Array | undefined, cameInOneCall: boolean): void {
    this.isEnded = true
    this.cameInOneCall = cameInOneCall
    if (!this.isStreamed) {
      if (chunk) page.add(chunk)
      return this.sendGathered(page)
    }
    if (this.machine.state === 'failed') return this.onWriterStopped()
    if (chunk) this.queue!.add(() => this.stream(page, chunk))
    this.queue!.add(() => this.stream(page, null))
  }

  prepareWhole(body: Uint8Array | null): Uint8Array | undefined {
    const res = this.unlockHead()
    const needsChunks =
      res.hasHeader('transfer-encoding') ||
      res.hasHeader('trailer') ||
      (!this.cameInOneCall && hasTrailers(res))
    if (!body) setStatus(res, 304)
    else if (!needsChunks) res.setHeader('Content-Length', body.length)
    // The head is sent here so that one which Node refuses fails the page, and throws into no pipe.
    this.sendHead()
    return body ?? undefined
  }

  send(lastChunk: Uint8Array | undefined): void {
    this.page = undefined
    this.original.end.call(this.res, lastChunk)
  }

  suspend(): Suspension {
    const stopPretending = pretendEnded(this.res)
    return {
      resume(next: () => void): void {
        stopPretending()
        next()
      },
    }
  }

  canSendError(): boolean {
    return !this.isStreamed || !(this.isHeadSent || isGone(this.res))
  }

  /** The error handler must wait for the writer, since the writes of the two cannot be told apart. */
  stopWriter(error: unknown, answer: () => void): void {
    // A gathered page is edited only when its writer has stopped.
    if (!this.isStreamed) return answer()
    this.unanswered = { error, answer }
    this.res.once('close', () => this.onWriterStopped())
    if (this.isEnded) this.onWriterStopped()
    // The answer waits a turn: if that was its last chunk, `pipeline` is about to end the response.
    else if (this.stopPipes()) setImmediate(() => this.onWriterStopped())
  }

  sendError(error: unknown): void {
    this.page = undefined
    const res = this.unlockHead()
    // Later middleware has seen the response end, and might swallow the error handler's `end`.
    Object.assign(res, this.original)
    setStatus(res, 500)
    this.report(error)
  }

  cutOff(error: unknown): void {
    cutOff(this.res, error)
    this.report(error)
  }

  /** Notes that the page comes in more than one call. Gives the queue if it is streamed for that. */
  private startInChunks(): WriteQueue | undefined {
    if (this.queue && !this.isEnded) this.isStreamed = true
    return this.isStreamed ? this.queue : undefined
  }

  private gather(page: ServedPage, chunk: Uint8Array, callback?: WriteCallback): boolean {
    const { res, callbacks } = this
    page.add(chunk)
    if (callback) callbacks.push(callback)
    // The writer may wait for its callback, so that cannot wait for the end of the page. It does wait
    // for a turn of the event loop, without which nobody would learn that the client has left.
    if (callback && callbacks.length === 1) setImmediate(() => runCallbacks(res, callbacks))
    if (page.isTooLarge) {
      // A pipe can be stopped, so that the error is answered at once. Other writers are waited for.
      if (this.stopPipes()) this.sendGathered(page)
      else if (page.excess > MAX_DISCARDED_BYTES) res.destroy()
    }
    return !isGone(res)
  }

  private sendGathered(page: ServedPage): void {
    const { res, callbacks } = this
    // The callbacks of the writes come before that of the end.
    if (callbacks.length > 0) process.nextTick(() => runCallbacks(res, callbacks))
    this.machine.sendWhole(page)
  }

  /** Edits and sends one chunk, or the rest of the page if `chunk` is null. */
  private stream(page: ServedPage, chunk: Uint8Array | null): MaybePromise<void> {
    const queue = this.queue!
    const edited = isGone(this.res) ? new Uint8Array(0) : page.editChunk(chunk)
    return andThen(edited, (output) => {
      if (chunk && output.length === 0) return
      this.startStreaming()
      if (chunk) {
        queue.isClientBehind = this.original.write.call(this.res, output) === false
      } else {
        queue.end()
        this.send(output.length > 0 ? output : undefined)
      }
    })
  }

  private startStreaming(): void {
    if (this.machine.state === 'held') this.machine.startStreaming(() => this.sendHead())
  }

  private sendHead(): void {
    const res = this.unlockHead()
    this.original.writeHead.call(res, res.statusCode)
    this.isHeadSent = true
  }

  private unlockHead(): ServerResponse {
    this.undoHeadLock?.()
    this.undoHeadLock = undefined
    return this.res
  }

  /** Unpipes the streams that are piped to the response. Gives whether there were any. */
  private stopPipes(): boolean {
    const { res } = this
    const sources = [...this.pipedSources].filter((source) => typeof source.unpipe === 'function')
    for (const source of sources) {
      source.unpipe(res)
      // If the source were destroyed sooner, `pipeline` would take the response down with it.
      res.once('close', () => source.destroy())
    }
    return sources.length > 0
  }

  private discard(chunk: Uint8Array): void {
    this.discardedBytes += chunk.length
    if (this.unanswered && this.discardedBytes > MAX_DISCARDED_BYTES) {
      cutOff(this.res, this.unanswered.error)
    }
  }

  private onWriterStopped(): void {
    const { unanswered } = this
    if (!unanswered) return
    this.unanswered = undefined
    this.queue!.end()
    if (isGone(this.res)) this.report(unanswered.error)
    else unanswered.answer()
  }
}
