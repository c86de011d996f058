import type { ServerResponse } from 'node:http'
import type { Readable } from 'node:stream'
import { fieldsOf, headersIn } from './node-headers'
import {
  goneError,
  hasTrailers,
  headersSentError,
  isGone,
  lockHead,
  setStatus,
} from './node-response'
import { forgetPage, type Fields, type ServedPage } from './served-page'

type Method = (...args: unknown[]) => unknown
type Methods = Record<'writeHead' | 'flushHeaders' | 'write' | 'end', Method>

/** Gives a page to gather if a response with this status and these headers is one. */
export type PageOf = (status: number, fields: Pick<Fields, 'get'>) => ServedPage | undefined

/** How many bytes past the size limit are thrown away in the hope that the writer will end. */
const PATIENCE = 2 ** 26

function callbackIn(args: unknown[]): Method | undefined {
  return args.find((arg) => typeof arg === 'function') as Method | undefined
}

/** Takes over the methods of a Node response, to hold a page back and let all else through. */
export class HeldResponse {
  private readonly inner: Methods
  private readonly fields: Fields
  private readonly sources: Set<Readable> = new Set()
  private isDecided: boolean = false
  /** Set while a page is held. */
  private page: ServedPage | undefined
  private unlockHead: (() => void) | undefined
  /** The callbacks of held writes that have yet to be called. */
  private readonly waiting: Method[] = []

  constructor(
    private readonly res: ServerResponse,
    private readonly pageOf: PageOf,
    private readonly sizeLimit: number,
    private readonly onError: (error: unknown) => void,
  ) {
    const { writeHead, flushHeaders, write, end } = res as unknown as Methods
    this.inner = { writeHead, flushHeaders, write, end }
    this.fields = fieldsOf(res, (name, value) => res.setHeader(name, value))
  }

  install(): void {
    const { res } = this
    Object.assign(res, {
      writeHead: this.writeHead.bind(this),
      flushHeaders: this.flushHeaders.bind(this),
      write: this.write.bind(this),
      end: this.end.bind(this),
    })
    res.on('pipe', (source) => this.sources.add(source))
    res.on('unpipe', (source) => this.sources.delete(source))
  }

  private writeHead(...args: unknown[]): unknown {
    const { res } = this
    const [status, message] = args
    if (this.page) {
      // Middleware that sees no `_header` asks for the same head again, which is no fault of the route.
      if (args.length === 1 && status === res.statusCode) return res
      throw headersSentError(res)
    }
    if (!this.isDecided && !res.headersSent) {
      const given = headersIn(typeof message === 'string' ? args[2] : (args[2] ?? message))
      const get = (name: string): unknown => given.get(name)?.value ?? res.getHeader(name)
      const page = this.pageOf(Number(status), { get })
      if (page) {
        for (const { name, value } of given.values()) res.setHeader(name, value)
        res.statusCode = Number(status)
        if (typeof message === 'string') res.statusMessage = message
        this.hold(page)
      }
    }
    if (this.page) return res
    const result = this.inner.writeHead.apply(res, args)
    this.isDecided = true
    return result
  }

  private flushHeaders(): void {
    if (!this.heldPage()) this.inner.flushHeaders.call(this.res)
  }

  private write(...args: unknown[]): unknown {
    const page = this.heldPage(args)
    if (!page) return this.inner.write.apply(this.res, args)
    this.add(page, args)
    // The writer may wait for this before it goes on, so it cannot wait for the end. It does wait
    // for a turn of the event loop, without which nobody would learn that the client has left.
    const callback = callbackIn(args)
    if (callback && this.waiting.push(callback) === 1) setImmediate(() => this.callBack())
    if (page.isTooLarge) this.cutShort(page)
    return !isGone(this.res)
  }

  private callBack(): void {
    const { res } = this
    for (const callback of this.waiting.splice(0)) callback(isGone(res) ? goneError(res) : null)
  }

  private end(...args: unknown[]): unknown {
    const { res } = this
    const hasChunk = args[0] && typeof args[0] !== 'function'
    const isWhole = !this.isDecided
    const page = this.heldPage(hasChunk ? args : undefined)
    if (!page) return this.inner.end.apply(res, args)
    if (hasChunk) this.add(page, args)
    // Those of the writes come before that of the end.
    if (this.waiting.length > 0) process.nextTick(() => this.callBack())
    // Not handed on, because `compression` drops callbacks.
    const callback = callbackIn(args)
    if (callback) res.once('finish', callback)
    this.release(page, isWhole)
    return res
  }

  /** Decides, if the body starts with no call of `writeHead`. */
  private heldPage(written?: unknown[]): ServedPage | undefined {
    const { res } = this
    if (this.isDecided || res.headersSent) return this.page
    if (this.pageOf(res.statusCode, this.fields)) {
      // This throws for what is neither text nor bytes, as Node does while an error can be answered.
      if (written && typeof written[0] !== 'string') Buffer.byteLength(written[0] as Buffer)
      // Through `res`, so that later middleware which listens for the headers can still set its own.
      res.writeHead(res.statusCode)
    }
    this.isDecided = true
    return this.page
  }

  private hold(page: ServedPage): void {
    this.page = page
    this.isDecided = true
    this.unlockHead = lockHead(this.res)
  }

  private add(page: ServedPage, [chunk, encoding]: unknown[]): void {
    const name = typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined
    page.add(chunk as string | Uint8Array, name)
  }

  /**
   * An error can be answered only when the page's writer has stopped, since its writes cannot be
   * told from those of the error handler. A pipe can be stopped; other writers are waited for.
   */
  private cutShort(page: ServedPage): void {
    const { res } = this
    const sources = [...this.sources].filter((source) => typeof source.unpipe === 'function')
    for (const source of sources) {
      source.unpipe(res)
      // Not sooner, because `pipeline` would take the response down with it.
      res.once('close', () => source.destroy())
    }
    if (sources.length > 0) this.release(page, false)
    else if (page.size > this.sizeLimit + PATIENCE) res.destroy()
  }

  /** `isWhole` says that `end` alone brought the page, which Node would have sent with a length. */
  private release(page: ServedPage, isWhole: boolean): void {
    const { res, inner } = this
    this.page = undefined
    this.unlockHead?.()
    let body: Buffer | null
    try {
      body = page.finish(this.fields)
      const needsChunks =
        res.hasHeader('transfer-encoding') ||
        res.hasHeader('trailer') ||
        (!isWhole && hasTrailers(res))
      if (!body) setStatus(res, 304)
      else if (!needsChunks) res.setHeader('Content-Length', body.length)
      // A head that Node refuses must not throw from here, which may be inside a pipe.
      inner.writeHead.call(res, res.statusCode)
    } catch (error) {
      return this.fail(error)
    }
    inner.end.call(res, body ?? undefined)
  }

  private fail(error: unknown): void {
    // Later middleware has seen the response end, and might swallow the error handler's.
    Object.assign(this.res, this.inner)
    forgetPage(this.fields)
    setStatus(this.res, 500)
    this.onError(error)
  }
}
