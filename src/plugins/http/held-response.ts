import type { ServerResponse } from 'node:http'
import { BackPressure } from './back-pressure'
import { GatheredResponse } from './gathered-response'
import { headersIn } from './node-headers'
import { bytesIn, headersSentError, writeAfterEndError } from './node-response'
import { Outlet, type Method } from './outlet'
import type { Fields, ServedPage } from './served-page'
import { StreamedResponse } from './streamed-response'

/** Gives a page to edit if a response with this status and these headers is one. */
export type PageOf = (status: number, fields: Pick<Fields, 'get'>) => ServedPage | undefined

function callbackIn(args: unknown[]): Method | undefined {
  return args.find((arg) => typeof arg === 'function') as Method | undefined
}

/** Takes over the methods of a Node response, to gather or stream a page and let all else through. */
export class HeldResponse {
  private readonly outlet: Outlet
  private isDecided: boolean = false
  private isEnded: boolean = false
  private held: ServedPage | undefined
  /** Set if pages may be streamed. */
  private pressure: BackPressure | undefined
  private body: GatheredResponse | StreamedResponse | undefined

  constructor(
    private readonly res: ServerResponse,
    private readonly pageOf: PageOf,
    onError: (error: unknown) => void,
  ) {
    this.outlet = new Outlet(res, onError)
  }

  install(streams: boolean): void {
    Object.assign(this.res, {
      writeHead: this.writeHead.bind(this),
      flushHeaders: this.flushHeaders.bind(this),
      write: this.write.bind(this),
      end: this.end.bind(this),
    })
    if (streams) this.prepareToStream()
  }

  /** Set until the page, or an error in its place, has been handed on. */
  private get page(): ServedPage | undefined {
    return this.outlet.isHolding ? this.held : undefined
  }

  private prepareToStream(): void {
    const res: ServerResponse & { flush?: Method } = this.res
    this.pressure = new BackPressure(res)
    // `compression` adds this method, which must come after the output of the writes before it.
    const { flush } = res
    if (typeof flush !== 'function') return
    res.flush = (...args: unknown[]): void => {
      const step = (): void => void flush.apply(res, args)
      if (this.page && this.body instanceof StreamedResponse) this.body.inTurn(step)
      else step()
    }
  }

  private writeHead(...args: unknown[]): unknown {
    const { res, outlet } = this
    const [status, message] = args
    if (this.page) {
      // Middleware that sees no `_header` asks for the same head again, which is no fault of the route.
      if (args.length === 1 && status === res.statusCode) return res
      throw headersSentError(res)
    }
    if (!this.isDecided && !res.headersSent) {
      const given = headersIn(typeof message === 'string' ? args[2] : (args[2] ?? message))
      const get = (name: string): unknown => given.get(name)?.value ?? res.getHeader(name)
      this.held = this.pageOf(Number(status), { get })
      if (this.held) {
        for (const { name, value } of given.values()) res.setHeader(name, value)
        res.statusCode = Number(status)
        if (typeof message === 'string') res.statusMessage = message
        outlet.hold()
      }
    }
    const result = this.page ? res : outlet.inner.writeHead.apply(res, args)
    this.isDecided = true
    return result
  }

  private flushHeaders(): void {
    const page = this.decide()
    const body = page && this.inPieces(page)
    const mayGo = !body || (body instanceof StreamedResponse && body.sendHead())
    if (mayGo) this.outlet.inner.flushHeaders.call(this.res)
  }

  private write(...args: unknown[]): unknown {
    const page = this.decide(args)
    if (!page) return this.outlet.inner.write.apply(this.res, args)
    const callback = callbackIn(args)
    if (!this.isEnded) return this.inPieces(page).write(bytesIn(args), callback)
    if (callback) process.nextTick(callback, writeAfterEndError())
    return false
  }

  private end(...args: unknown[]): unknown {
    const { res, outlet } = this
    const hasChunk = args[0] && typeof args[0] !== 'function'
    const isWhole = !this.isDecided
    const page = this.decide(hasChunk ? args : undefined)
    if (!page) return outlet.inner.end.apply(res, args)
    const chunk = hasChunk ? bytesIn(args) : undefined
    // Not handed on, because `compression` drops callbacks.
    const callback = callbackIn(args)
    if (callback) res.once('finish', callback)
    if (this.isEnded) return res
    this.isEnded = true
    this.body ??= new GatheredResponse(outlet, page)
    this.body.end(chunk, isWhole)
    return res
  }

  /** For a page that begins to go out before `end`, which could else have brought it whole. */
  private inPieces(page: ServedPage): GatheredResponse | StreamedResponse {
    const { outlet, pressure } = this
    return (this.body ??= pressure
      ? new StreamedResponse(outlet, pressure, page.stream())
      : new GatheredResponse(outlet, page))
  }

  /** Gives the page, if there is one. A body may start with no call of `writeHead`. */
  private decide(written?: unknown[]): ServedPage | undefined {
    const { res } = this
    if (this.isDecided || res.headersSent) return this.page
    if (this.pageOf(res.statusCode, this.outlet.fields)) {
      // This throws for what is neither text nor bytes, as Node does while an error can be answered.
      if (written && typeof written[0] !== 'string') Buffer.byteLength(written[0] as Buffer)
      // Through `res`, so that later middleware which listens for the headers can still set its own.
      res.writeHead(res.statusCode)
    }
    this.isDecided = true
    return this.page
  }
}
