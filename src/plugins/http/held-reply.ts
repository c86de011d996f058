import type { ServerResponse } from 'node:http'
import { finished, Readable, Writable } from 'node:stream'
import { fieldsOf } from './node-headers'
import { hasTrailers } from './node-response'
import { asError, forgetPage, type Fields, type ServedPage } from './served-page'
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
  /** The head as it was last seen, if the page came as a stream. */
  private seenHead: string | undefined
  /** Set while the page is read. */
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
    const edited = this.finish(page)
    if (edited === undefined) return
    // Fastify gives a whole body a length, and a message may not have both.
    if (this.fields.get('transfer-encoding')) this.fields.delete('transfer-encoding')
    this.done(null, edited)
  }

  /** Pipes, as Fastify does, so the page is ready at the moment when it would have been sent. */
  sendStream(page: ServedPage, source: Readable): void {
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

  sendResponse(edit: ResponseEdit): void {
    const signal = this.startReading()
    const settle = (step: () => void): void => {
      if (!signal.aborted) this.later(step)
    }
    edit(signal).then(
      (response) => settle(() => this.done(null, response)),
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
    const edited = this.finish(page)
    if (edited === undefined) return
    // Fastify gives a whole body a length, which leaves no room for trailers.
    const needsChunks = fields.get('transfer-encoding') || fields.get('trailer') || hasTrailers(raw)
    this.done(null, edited && (needsChunks || raw.headersSent) ? Readable.from([edited]) : edited)
  }

  /** The body, null for a 304, or undefined if an error has been handed back. */
  private finish(page: ServedPage): Buffer | null | undefined {
    try {
      const body = page.finish(this.fields)
      if (!body) this.reply.statusCode = 304
      return body
    } catch (error) {
      return void this.fail(error)
    }
  }

  private fail(error: unknown): void {
    this.hasFailed = true
    if (this.raw.headersSent) return void this.raw.destroy(asError(error))
    forgetPage(this.fields)
    this.reply.statusCode = 500
    this.done(asError(error))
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
