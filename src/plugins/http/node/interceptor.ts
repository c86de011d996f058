import type { ServerResponse } from 'node:http'
import type { ServerSetup } from '../../setup'
import { NodeAdapter } from '../adapters/node'
import { ServedPage, type RequestFacts } from '../served-page'
import { headersIn } from './headers'
import {
  bytesIn,
  headersSentError,
  writeAfterEndError,
  type Method,
  type ResponseMethods,
} from './response'

function callbackIn(args: unknown[]): Method | undefined {
  return args.find((arg) => typeof arg === 'function') as Method | undefined
}

/**
 * Stands in for the methods that write to a Node response. Those of a page go to the adapter, with
 * their arguments sorted out. Those of any other response go straight through.
 */
export class ResponseInterceptor {
  private readonly original: ResponseMethods
  private readonly adapter: NodeAdapter
  /** Whether it has been decided if the response is a page. */
  private isDecided: boolean = false

  /** `report` gives an error to the host's error handler. */
  constructor(
    private readonly setup: ServerSetup,
    private readonly request: RequestFacts,
    private readonly res: ServerResponse & { flush?: Method },
    report: (error: unknown) => void,
  ) {
    const { writeHead, flushHeaders, write, end } = res as unknown as ResponseMethods
    this.original = { writeHead, flushHeaders, write, end }
    this.adapter = new NodeAdapter(res, this.original, report, setup.streams)
  }

  install(): void {
    const { res, adapter } = this
    Object.assign(res, {
      writeHead: this.writeHead.bind(this),
      flushHeaders: this.flushHeaders.bind(this),
      write: this.write.bind(this),
      end: this.end.bind(this),
    })
    // `compression` adds `flush`, which must come after the output of the writes before it.
    const { flush } = res
    if (!this.setup.streams || typeof flush !== 'function') return
    res.flush = (...args: unknown[]): void => adapter.afterOutput(() => void flush.apply(res, args))
  }

  private writeHead(...args: unknown[]): unknown {
    const { res, adapter } = this
    if (adapter.page) {
      // Middleware that sees no `_header` asks for the same head again. That is no fault of the route.
      if (args.length === 1 && args[0] === res.statusCode) return res
      throw headersSentError(res)
    }
    if (!this.isDecided && !res.headersSent) this.holdIfPage(args)
    const result = adapter.page ? res : this.original.writeHead.apply(res, args)
    this.isDecided = true
    return result
  }

  /** Takes the arguments of `writeHead`, in which the message is optional. */
  private holdIfPage([status, message, headers]: unknown[]): void {
    const { res } = this
    const given = headersIn(typeof message === 'string' ? headers : (headers ?? message))
    const get = (name: string): unknown => given.get(name)?.value ?? res.getHeader(name)
    const page = ServedPage.of(this.setup, this.request, Number(status), { get })
    if (!page) return
    for (const { name, value } of given.values()) res.setHeader(name, value)
    res.statusCode = Number(status)
    if (typeof message === 'string') res.statusMessage = message
    this.adapter.hold(page)
  }

  private flushHeaders(): void {
    const page = this.decide()
    if (!page || this.adapter.flushHead()) this.original.flushHeaders.call(this.res)
  }

  private write(...args: unknown[]): unknown {
    const page = this.decide(args)
    if (!page) return this.original.write.apply(this.res, args)
    const callback = callbackIn(args)
    if (!this.adapter.isEnded) return this.adapter.write(page, bytesIn(args), callback)
    if (callback) process.nextTick(callback, writeAfterEndError())
    return false
  }

  private end(...args: unknown[]): unknown {
    const { res, adapter } = this
    const hasChunk = args[0] && typeof args[0] !== 'function'
    const cameInOneCall = !this.isDecided
    const page = this.decide(hasChunk ? args : undefined)
    if (!page) return this.original.end.apply(res, args)
    const chunk = hasChunk ? bytesIn(args) : undefined
    // The callback is not handed on, because `compression` drops callbacks.
    const callback = callbackIn(args)
    if (callback) res.once('finish', callback)
    if (!adapter.isEnded) adapter.end(page, chunk, cameInOneCall)
    return res
  }

  /** Gives the page, if the response is one. A body may start with no call of `writeHead`. */
  private decide(writeArgs?: unknown[]): ServedPage | undefined {
    const { res, adapter } = this
    if (this.isDecided || res.headersSent) return adapter.page
    if (ServedPage.of(this.setup, this.request, res.statusCode, adapter.headers)) {
      // A chunk that is neither text nor bytes throws here, while an error can still be answered.
      if (writeArgs && typeof writeArgs[0] !== 'string') Buffer.byteLength(writeArgs[0] as Buffer)
      // The call goes through `res`, so that later middleware which listens for it can set headers.
      res.writeHead(res.statusCode)
    }
    this.isDecided = true
    return adapter.page
  }
}
