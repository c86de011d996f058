// The adapter for Fastify, whose `onSend` hook is given a payload and hands another one back.
import type { ServerResponse } from 'node:http'
import { finished, PassThrough, Readable, Writable } from 'node:stream'
import type { ChunkReader, EditedStream } from '../edited-stream'
import type { HeaderMap } from '../headers'
import { hasTrailers } from '../node/response'
import { asError, copyChunk, type ServedPage } from '../served-page'
import { ResponseMachine, type HostAdapter, type Suspension } from '../state-machine'
import type { ResponseEdit } from './fetch'

/** As much of Fastify's reply as the plugin uses. */
export interface FastifyReply {
  raw: object
  statusCode: number
  getHeader(name: string): unknown
  header(name: string, value: string): unknown
  removeHeader(name: string): unknown
}

/** The callback that ends an `onSend` hook. */
export type HookDone = (error: Error | null, payload?: unknown) => void

export function headersOfReply(reply: FastifyReply): HeaderMap {
  const raw = reply.raw as ServerResponse
  return {
    get: (name: string): unknown => reply.getHeader(name),
    set: (name: string, value: string): void => void reply.header(name, value),
    delete(name: string): void {
      reply.removeHeader(name)
      // Fastify 4 reads the headers of the raw response, but does not remove them.
      if (!raw.headersSent && raw.hasHeader(name)) raw.removeHeader(name)
    },
  }
}

/** Holds a page from Fastify's `onSend` hook until it is handed back, edited. */
export class FastifyAdapter implements HostAdapter<unknown> {
  readonly headers: HeaderMap
  private readonly machine: ResponseMachine<unknown> = new ResponseMachine(this)
  private readonly raw: ServerResponse
  /** Whether the page was gathered from a stream, which Fastify would have sent in chunks. */
  private cameAsStream: boolean = false
  /** The status and type as they were last seen, if the page was not handed back at once. */
  private lastSeenHead: string | undefined
  /** Aborts the latest suspension. */
  private controller: AbortController | undefined

  constructor(
    private readonly reply: FastifyReply,
    private readonly done: HookDone,
  ) {
    this.raw = reply.raw as ServerResponse
    this.headers = headersOfReply(reply)
  }

  /** Whether an error was handed back in place of the page. */
  get hasFailed(): boolean {
    return this.machine.state === 'failed'
  }

  /**
   * When an async handler ends and nothing has gone out, Fastify sends an empty answer for it, not
   * knowing that a page is on its way. An empty answer that is meant has a status of its own, or
   * comes from an error handler, for which Fastify takes the type away.
   */
  isUnintendedAnswer(payload: unknown): boolean {
    return payload === undefined && !this.hasFailed && this.head === this.lastSeenHead
  }

  /** Stops reading the page, and hands nothing back. */
  abandon(): void {
    this.controller?.abort()
  }

  editBody(page: ServedPage, body: string | Uint8Array): void {
    page.add(copyChunk(body))
    this.machine.sendWhole(page)
  }

  /** Pipes the source, as Fastify does, so the page is ready when it would have been sent. */
  editGathered(page: ServedPage, source: Readable): void {
    this.cameAsStream = true
    const { signal } = this.suspend()
    const settle = (next: () => void): void => {
      if (signal.aborted) return
      this.abandon()
      this.runAfterHook(next)
    }
    const fail = (error: unknown): void => settle(() => this.machine.fail(error))
    const end = (): void => settle(() => this.machine.sendWhole(page))
    const sink = new Writable({
      write(chunk: Buffer, _encoding, next): void {
        page.add(copyChunk(chunk))
        if (page.isTooLarge) end()
        next()
      },
      final: end,
    })
    finished(source, { readable: true, writable: false }, (error) => error && fail(error))
    signal.addEventListener('abort', () => destroyUnlessEnded(source))
    source.pipe(sink.on('error', fail))
  }

  /** Hands a stream back. If that breaks later, Fastify cuts the response off and logs the error. */
  editStreamed(page: ServedPage, source: Readable): void {
    this.machine.sendStream(page, readerOf(source), (stream) =>
      toReadable(stream, () => this.onStreamError()),
    )
  }

  /** A payload that is a `Response` is left to the fetch adapter. */
  editResponse(edit: ResponseEdit): void {
    this.machine.sendWhenReady(
      (signal) => edit(signal, () => this.onStreamError()),
      (response) => response,
    )
  }

  prepareWhole(body: Uint8Array | null): unknown {
    const { raw, headers } = this
    if (!body) this.reply.statusCode = 304
    // Fastify gives a whole body a length, which rules out both a transfer coding and trailers.
    if (!this.cameAsStream) {
      if (headers.get('transfer-encoding')) headers.delete('transfer-encoding')
      return body
    }
    const needsChunks =
      headers.get('transfer-encoding') || headers.get('trailer') || hasTrailers(raw)
    return body && (needsChunks || raw.headersSent) ? Readable.from([body]) : body
  }

  send(payload: unknown): void {
    this.done(null, payload)
  }

  suspend(): Required<Suspension> {
    this.lastSeenHead = this.head
    this.controller = new AbortController()
    this.raw.once('close', () => this.abandon())
    const { signal } = this.controller
    const resume = (next: () => void): void => {
      if (!signal.aborted) this.runAfterHook(next)
    }
    return { signal, resume }
  }

  canSendError(): boolean {
    return !this.raw.headersSent
  }

  sendError(error: unknown): void {
    this.reply.statusCode = 500
    this.done(asError(error))
  }

  cutOff(error: unknown): void {
    this.raw.destroy(asError(error))
  }

  private get head(): string {
    return `${this.reply.statusCode} ${this.headers.get('content-type')}`
  }

  /** A later hook, such as a compressor, may have kept the first bytes back. Fastify then answers. */
  private onStreamError(): void {
    if (this.raw.headersSent || this.controller?.signal.aborted) return
    this.machine.withdraw()
    this.headers.delete('content-encoding')
    this.reply.statusCode = 500
  }

  /** Runs `next` after the hook has returned, when Fastify does not catch what is thrown. */
  private runAfterHook(next: () => void): void {
    if (this.raw.writableEnded) return
    try {
      next()
      this.lastSeenHead = this.head
    } catch (error) {
      try {
        this.machine.fail(error)
      } catch {
        this.cutOff(error)
      }
    }
  }
}

function destroyUnlessEnded(source: Readable): void {
  if (!source.readableEnded) source.destroy?.()
}

/** Reads a source by piping it, as Fastify does, so that any stream which Fastify sends will do. */
function readerOf(source: Readable): ChunkReader {
  const through = new PassThrough()
  const chunks = through[Symbol.asyncIterator]()
  finished(source, { readable: true, writable: false }, (error) => error && through.destroy(error))
  // The error event can be ignored, because the next read reports the error.
  source.pipe(through.on('error', () => {}))
  return {
    read: () => chunks.next(),
    async cancel(): Promise<void> {
      through.destroy()
      destroyUnlessEnded(source)
    },
  }
}

/** `onError` is called before the listeners of the readable learn of an error. */
function toReadable(stream: EditedStream, onError: () => void): Readable {
  return new Readable({
    read(): void {
      stream
        .read()
        .then((chunk) => this.push(chunk ?? null))
        .catch((error: Error) => {
          if (this.destroyed) return
          onError()
          this.destroy(error)
        })
    },
    destroy(error, done): void {
      stream.cancel(error)
      done(error)
    },
  })
}
