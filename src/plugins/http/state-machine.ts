// The life of one HTML response, which is the same in every server. All that differs from server to
// server is behind `HostAdapter`, so a new host needs a file in `adapters/` and an entry point.
import { isPromise } from '../../coroutine'
import { EditedStream, type ChunkReader } from './edited-stream'
import { removePageHeaders, removeSourceHeaders, type HeaderMap } from './headers'
import type { EditedPage, ServedPage } from './served-page'

/**
 * A response starts as `held`: nothing of it has been handed to the host.
 *
 *     held ──> sent       The whole page, or a 304, has been handed over.
 *     held ──> streaming  The head has been handed over, and the body follows in chunks.
 *     any  ──> failed     An error page takes its place, or the connection is cut off.
 */
export type ResponseState = 'held' | 'streaming' | 'sent' | 'failed'

/** A time during which the host goes on with other work, while a page is read or edited. */
export interface Suspension {
  /** This is aborted when nobody waits for the page any more. */
  readonly signal?: AbortSignal
  /** Ends the suspension and runs `next`, unless the host has answered in some other way. */
  resume(next: () => void): void
}

/** What the machine needs of a host. A `Payload` is a body in the form that the host takes. */
export interface HostAdapter<Payload> {
  readonly headers: HeaderMap
  /** Gets a whole body ready, or a 304 if `body` is null. What this throws fails the response. */
  prepareWhole(body: Uint8Array | null): Payload
  send(payload: Payload): void
  /** The machine calls this before it waits for a promise. */
  suspend(): Suspension
  /** Whether an error page can still take the place of the page. */
  canSendError(): boolean
  /** Calls `next` once the route has stopped writing. Only a host whose routes write needs this. */
  stopWriter?(error: unknown, next: () => void): void
  /** Has the host's error handler answer in place of the page. */
  sendError(error: unknown): void
  /** Ends the response in such a way that the client can tell that it is not whole. */
  cutOff(error: unknown): void
}

/** Takes one HTML response from the route to the client: whole, as a stream, or as an error. */
export class ResponseMachine<Payload> {
  private current: ResponseState = 'held'

  constructor(private readonly adapter: HostAdapter<Payload>) {}

  get state(): ResponseState {
    return this.current
  }

  /** Edits a page that has been gathered, and sends it: at once, unless a callback returns a promise. */
  sendWhole(page: ServedPage): void {
    const { adapter } = this
    const prepare = (edited: EditedPage, signal?: AbortSignal): Payload => {
      // After an abort, the headers belong to another answer.
      signal?.throwIfAborted()
      return adapter.prepareWhole(page.updateHeaders(edited, adapter.headers))
    }
    let payload: Payload
    try {
      const edited = page.editWhole(adapter.headers)
      if (isPromise(edited)) return this.sendWhenReady(() => edited, prepare)
      payload = prepare(edited)
    } catch (error) {
      return this.fail(error)
    }
    this.send(payload)
  }

  /** Streams a page to a host that reads its bodies. The host gets it when there is a first byte. */
  sendStream(
    page: ServedPage,
    source: ChunkReader,
    toPayload: (stream: EditedStream) => Payload,
  ): void {
    this.sendWhenReady(
      (signal) => EditedStream.start(page, source, signal),
      (stream) => this.startStreaming(() => toPayload(stream)),
    )
  }

  /**
   * Lets the head go out through `sendHead`, before it is known what the edit will change. A host
   * whose routes write their bodies calls this itself, before the first edited chunk.
   */
  startStreaming<Result>(sendHead: () => Result): Result {
    removeSourceHeaders(this.adapter.headers)
    const result = sendHead()
    this.current = 'streaming'
    return result
  }

  /** Suspends the response during `work`, and then sends what `prepare` makes of the result. */
  sendWhenReady<Value>(
    work: (signal?: AbortSignal) => Promise<Value>,
    prepare: (value: Value, signal?: AbortSignal) => Payload,
  ): void {
    const suspension = this.adapter.suspend()
    const send = (value: Value): void => {
      let payload: Payload
      try {
        payload = prepare(value, suspension.signal)
      } catch (error) {
        return this.fail(error)
      }
      this.send(payload)
    }
    work(suspension.signal).then(
      (value) => suspension.resume(() => send(value)),
      (error) => suspension.resume(() => this.fail(error)),
    )
  }

  /** Has the error handler answer if there is still time, and otherwise cuts the response off. */
  fail(error: unknown): void {
    const { adapter } = this
    const canSendError = adapter.canSendError()
    this.current = 'failed'
    if (!canSendError) return adapter.cutOff(error)
    const sendError = (): void => {
      removePageHeaders(adapter.headers)
      adapter.sendError(error)
    }
    if (adapter.stopWriter) adapter.stopWriter(error, sendError)
    else sendError()
  }

  /** Withdraws a page whose stream has broken, for a host that answers such an error by itself. */
  withdraw(): void {
    this.current = 'failed'
    removePageHeaders(this.adapter.headers)
  }

  private send(payload: Payload): void {
    if (this.current === 'held') this.current = 'sent'
    this.adapter.send(payload)
  }
}
