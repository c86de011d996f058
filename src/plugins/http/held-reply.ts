import type { ServerResponse } from 'node:http'
import { finished, Readable, Writable } from 'node:stream'
import { isPromise } from '../../coroutine'
import { EditedBody } from './edited-body'
import { fieldsOf } from './node-headers'
import { hasTrailers } from './node-response'
import { readerOf, toReadable } from './node-streams'
import {
  asError,
  forgetPage,
  forgetSource,
  type EditedPage,
  type Fields,
  type ServedPage,
} from './served-page'
import type { ResponseEdit } from './web-response'

/** As much of Fastify's reply as the plugin uses. */
export interface FastifyReply {
  raw: object
  statusCode: number
  getHeader(name: string): unknown
  header(name: string, value: string): unknown
  removeHeader(name: string): unknown
}

export type Done = (error: Error | null, payload?: unknown) => void

export function fieldsOfReply(reply: FastifyReply): Fields {
  const raw = reply.raw as ServerResponse
  return {
    ...fieldsOf(reply, (name, value) => reply.header(name, value)),
    delete(name: string): void {
      reply.removeHeader(name)
      // Fastify 4 reads the headers of the raw response, but does not remove them.
      if (!raw.headersSent && raw.hasHeader(name)) raw.removeHeader(name)
    },
  }
}

/** A page that Fastify is sending, from the `onSend` hook until it is handed back, edited. */
export class HeldReply {
  /** Whether an error was handed back in place of the page. */
  hasFailed: boolean = false
  private readonly raw: ServerResponse
  private readonly fields: Fields
  /** The head as it was last seen, if the page was not handed back at once. */
  private seenHead: string | undefined
  /** Set while the page is read or edited. */
  private reading: AbortController | undefined

  constructor(
    private readonly reply: FastifyReply,
    private readonly done: Done,
  ) {
    this.raw = reply.raw as ServerResponse
    this.fields = fieldsOfReply(reply)
  }

  /**
   * When an async handler ends and nothing has gone out, Fastify sends an empty answer for it, not
   * knowing that a page is on its way. An empty answer that is meant has a status of its own, or
   * comes from an error handler, for which Fastify takes the type away.
   */
  isEcho(payload: unknown): boolean {
    return payload === undefined && !this.hasFailed && this.head === this.seenHead
  }

  /** Stops reading, and hands nothing back. */
  abandon(): void {
    this.reading?.abort()
  }

  sendWhole(page: ServedPage, body: string | Uint8Array): void {
    page.add(body)
    this.sendEdited(page, (edited) => {
      // Fastify gives a whole body a length, and a message may not have both.
      if (this.fields.get('transfer-encoding')) this.fields.delete('transfer-encoding')
      return edited
    })
  }

  /** Pipes, as Fastify does, so the page is ready at the moment when it would have been sent. */
  sendAtEnd(page: ServedPage, source: Readable): void {
    const signal = this.startReading()
    const settle = (step: () => void): void => {
      if (signal.aborted) return
      this.abandon()
      this.later(step)
    }
    const fail = (error: unknown): void => settle(() => this.fail(error))
    const end = (): void => settle(() => this.sendGathered(page))
    const sink = new Writable({
      write(chunk: Buffer, _encoding, next): void {
        page.add(chunk)
        if (page.isTooLarge) end()
        next()
      },
      final: end,
    })
    finished(source, { readable: true, writable: false }, (error) => error && fail(error))
    signal.addEventListener('abort', () => source.readableEnded || source.destroy?.())
    source.pipe(sink.on('error', fail))
  }

  /** Hands a stream back when there is a first byte. Fastify cuts off and logs one that breaks. */
  sendAsItComes(page: ServedPage, source: Readable): void {
    const signal = this.startReading()
    const started = EditedBody.start(readerOf(source), page.stream(), signal)
    this.sendWhenReady(started, signal, (body) => {
      forgetSource(this.fields)
      return toReadable(body, () => this.breakOff())
    })
  }

  sendResponse(edit: ResponseEdit): void {
    const signal = this.startReading()
    this.sendWhenReady(
      edit(signal, () => this.breakOff()),
      signal,
      (response) => response,
    )
  }

  private sendWhenReady<Value>(
    ready: Promise<Value>,
    signal: AbortSignal,
    toPayload: (value: Value) => unknown,
  ): void {
    const settle = (step: () => void): void => {
      if (!signal.aborted) this.later(step)
    }
    ready.then(
      (value) => settle(() => this.done(null, toPayload(value))),
      (error) => settle(() => this.fail(error)),
    )
  }

  private get head(): string {
    return `${this.reply.statusCode} ${this.fields.get('content-type')}`
  }

  private startReading(): AbortSignal {
    this.seenHead = this.head
    this.reading = new AbortController()
    this.raw.once('close', () => this.abandon())
    return this.reading.signal
  }

  private sendGathered(page: ServedPage): void {
    const { raw, fields } = this
    this.sendEdited(page, (edited) => {
      // Fastify gives a whole body a length, which leaves no room for trailers.
      const needsChunks =
        fields.get('transfer-encoding') || fields.get('trailer') || hasTrailers(raw)
      return edited && (needsChunks || raw.headersSent) ? Readable.from([edited]) : edited
    })
  }

  /** At once, unless a callback waits. `toPayload` gets the body, or null for a 304. */
  private sendEdited(page: ServedPage, toPayload: (body: Uint8Array | null) => unknown): void {
    const finish = (edited: EditedPage): unknown => {
      const body = page.finish(edited, this.fields)
      if (!body) this.reply.statusCode = 304
      return toPayload(body)
    }
    let payload: unknown
    try {
      const edited = page.edit(this.fields)
      if (isPromise(edited)) return this.sendWhenReady(edited, this.startReading(), finish)
      payload = finish(edited)
    } catch (error) {
      return this.fail(error)
    }
    this.done(null, payload)
  }

  private fail(error: unknown): void {
    this.hasFailed = true
    if (this.raw.headersSent) return void this.raw.destroy(asError(error))
    forgetPage(this.fields)
    this.reply.statusCode = 500
    this.done(asError(error))
  }

  /** A later hook, such as a compressor, may have kept the first bytes. Fastify then answers. */
  private breakOff(): void {
    if (this.raw.headersSent || this.reading?.signal.aborted) return
    this.hasFailed = true
    forgetPage(this.fields)
    this.fields.delete('content-encoding')
    this.reply.statusCode = 500
  }

  /** Runs a step after the hook has returned, when Fastify no longer catches what it throws. */
  private later(step: () => void): void {
    if (this.raw.writableEnded) return
    try {
      step()
      this.seenHead = this.head
    } catch (error) {
      try {
        this.fail(error)
      } catch {
        this.raw.destroy(asError(error))
      }
    }
  }
}
