import type { EventEmitter } from 'node:events'
import { PassThrough, pipeline, Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import { fieldsOf } from './node-headers'
import { asError, forgetPage, ServedPage } from './served-page'
import { Setup, withoutKeys, type Actions, type PluginArguments, type PluginOptions } from './setup'
import { editResponse } from './web-response'

interface FastifyRequest {
  method: string
  originalUrl: string
  headers: { 'if-none-match'?: string }
}

interface FastifyReply {
  raw: EventEmitter
  statusCode: number
  getHeader(name: string): unknown
  header(name: string, value: string): unknown
  removeHeader(name: string): unknown
}

type Done = (error: Error | null, payload?: unknown) => void
type OnSend = (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: Done) => void

/** As much of a Fastify instance as the plugin uses. */
export interface FastifyHost {
  addHook(name: 'onSend', hook: OnSend): unknown
}

type Loaded = (error?: Error) => void

export type FastifyPlugin = (app: FastifyHost, options: unknown, done: Loaded) => void

const REGISTER_KEYS = ['prefix', 'logLevel', 'logSerializers']

function has(value: unknown, method: string): boolean {
  return typeof Object(value)[method] === 'function'
}

function streamOf(payload: unknown): Readable | undefined {
  if (has(payload, 'getReader')) return Readable.fromWeb(payload as ReadableStream)
  if (!has(payload, 'pipe')) return undefined
  // Not all that has `pipe` can be iterated. An error comes out of the loop that reads the copy.
  return pipeline(payload as Readable, new PassThrough(), () => {})
}

/** Fastify falls back on the reply's type for a `Response` that has none. */
function typed(response: Response, reply: FastifyReply): Response {
  const type = reply.getHeader('content-type')
  if (!type || response.url || response.headers.has('content-type')) return response
  const copy = new Response(response.body, response)
  copy.headers.set('content-type', String(type))
  return copy
}

function hookFor(setup: Setup): OnSend {
  // The error handler's answer comes through the hook too, and must not fail in the same way.
  const failed = new WeakSet<FastifyReply>()

  // Not async: a handler that sends without returning the reply counts on it being sent at once.
  return (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: Done): void => {
    if (payload === null || payload === undefined || failed.has(reply)) return done(null, payload)
    const { method, originalUrl: url, headers } = request
    const asked = { method, url, ifNoneMatch: headers['if-none-match'] }
    const fields = fieldsOf(reply, (name, value) => reply.header(name, value))

    function fail(error: unknown): void {
      failed.add(reply)
      forgetPage(fields)
      reply.statusCode = 500
      done(asError(error))
    }

    function send(page: ServedPage): void {
      let body: Buffer | null
      try {
        body = page.finish(fields)
      } catch (error) {
        return fail(error)
      }
      if (!body) reply.statusCode = 304
      // Fastify gives a whole body a length, and a message may not have both.
      if (fields.get('transfer-encoding')) fields.delete('transfer-encoding')
      done(null, body)
    }

    if (Object.prototype.toString.call(payload) === '[object Response]') {
      const edited = editResponse(setup, typed(payload as Response, reply), asked)
      return void edited.then((response) => done(null, response), fail)
    }
    const page = ServedPage.of(setup, { ...asked, status: reply.statusCode }, fields)
    if (!page) return done(null, payload)
    if (typeof payload === 'string' || ArrayBuffer.isView(payload)) {
      page.add(payload as string | Uint8Array)
      return send(page)
    }
    const stream = streamOf(payload)
    if (!stream) return done(null, payload)
    reply.raw.once('close', () => stream.destroy())
    page.read(stream).then(() => send(page), fail)
  }
}

/** What `fastify-plugin` does: without it, the hook would reach no route outside the plugin. */
function share(plugin: object): void {
  Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'fibrio',
  })
}

function register(app: FastifyHost, options: unknown, done: Loaded): void {
  try {
    app.addHook('onSend', hookFor(new Setup(withoutKeys(options, REGISTER_KEYS))))
  } catch (error) {
    return done(error as Error)
  }
  done()
}

/**
 * A Fastify plugin that runs actions on every HTML response. Their data is `{ url }`.
 *
 * @example
 * app.register(fibrio, { actions: { find: 'tea', wrap: 'mark' } })
 */
export default function fibrio(...args: PluginArguments): FastifyPlugin
export default function fibrio(
  app: FastifyHost,
  options: PluginOptions | Actions,
  done: Loaded,
): void
export default function fibrio(
  first: unknown,
  second?: unknown,
  done?: Loaded,
): FastifyPlugin | void {
  if (done && has(first, 'addHook')) return register(first as FastifyHost, second, done)
  const hook = hookFor(new Setup(first, second))
  const plugin: FastifyPlugin = (app, _options, loaded) => {
    app.addHook('onSend', hook)
    loaded()
  }
  share(plugin)
  return plugin
}

share(fibrio)
