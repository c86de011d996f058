import type { ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { AsyncAction } from '../api/action'
import { fieldsOfReply, HeldReply, type Done, type FastifyReply } from './http/held-reply'
import { nodeDigest } from './http/node-digest'
import { isGone } from './http/node-response'
import { ServedPage } from './http/served-page'
import {
  ServerSetup,
  withoutKeys,
  type Actions,
  type ServerArguments,
  type ServerPluginOptions,
  type OwnData,
  type UrlData,
} from './setup'
import { editFor } from './http/web-response'

interface FastifyRequest {
  method: string
  url: string
  /** The URL before `rewriteUrl`. Early versions of Fastify 4 do not keep it. */
  originalUrl?: string
  headers: { 'if-none-match'?: string }
}

type OnSend = (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: Done) => void

/** As much of a Fastify instance as the plugin uses. */
interface FastifyHost {
  addHook(name: 'onSend', hook: OnSend): unknown
}

type Loaded = (error?: Error) => void

type FastifyPlugin = (app: FastifyHost, options: unknown, done: Loaded) => void

const REGISTER_KEYS = ['prefix', 'logLevel', 'logSerializers']

function has(value: unknown, method: string): boolean {
  return typeof Object(value)[method] === 'function'
}

function hookFor(setup: ServerSetup): OnSend {
  const held = new WeakMap<FastifyReply, HeldReply>()

  // Not async: a handler that sends without returning the reply counts on it being sent at once.
  return (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: Done): void => {
    const earlier = held.get(reply)
    if (earlier?.isEcho(payload)) return
    // Any other answer, such as an error or a timeout, takes the place of a page not yet sent.
    earlier?.abandon()
    const pass = (): void => done(null, payload)
    const raw = reply.raw as ServerResponse
    if (payload === null || payload === undefined || raw.headersSent || isGone(raw)) return pass()
    // The error handler's answer comes through the hook too, and must not fail in the same way.
    if (earlier?.hasFailed) return pass()

    function hold(): HeldReply {
      const heldReply = new HeldReply(reply, done)
      held.set(reply, heldReply)
      return heldReply
    }

    const { method, originalUrl: url = request.url, headers } = request
    const asked = { method, url, ifNoneMatch: (): string | undefined => headers['if-none-match'] }
    const fields = fieldsOfReply(reply)
    if (Object.prototype.toString.call(payload) === '[object Response]') {
      const edit = editFor(setup, payload as Response, asked, fields)
      return edit ? hold().sendResponse(edit) : pass()
    }
    const page = ServedPage.of(setup, { ...asked, status: reply.statusCode }, fields)
    if (!page) return pass()
    if (typeof payload === 'string' || ArrayBuffer.isView(payload)) {
      return hold().sendWhole(page, payload as string | Uint8Array)
    }
    const isNodeStream = has(payload, 'pipe')
    if (!isNodeStream && !has(payload, 'getReader')) return pass()
    const source = isNodeStream
      ? (payload as Readable)
      : Readable.fromWeb(payload as ReadableStream)
    if (setup.streams) hold().sendAsItComes(page, source)
    else hold().sendAtEnd(page, source)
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
    app.addHook('onSend', hookFor(new ServerSetup(nodeDigest, withoutKeys(options, REGISTER_KEYS))))
  } catch (error) {
    return done(error as Error)
  }
  done()
}

/**
 * A Fastify plugin that runs actions on every HTML response. Their data is `{ route, url }`.
 *
 * @example
 * app.register(fibrio, { actions: { find: 'tea', wrap: 'mark' } })
 */
export default function fibrio(...args: ServerArguments<UrlData>): FastifyPlugin
export default function fibrio(...args: ServerArguments<OwnData>): FastifyPlugin
export default function fibrio(
  app: FastifyHost,
  options: ServerPluginOptions | Actions<AsyncAction<UrlData>>,
  done: Loaded,
): void
export default function fibrio(
  first: unknown,
  second?: unknown,
  done?: Loaded,
): FastifyPlugin | void {
  if (done && has(first, 'addHook')) return register(first as FastifyHost, second, done)
  const hook = hookFor(new ServerSetup(nodeDigest, first, second))
  const plugin: FastifyPlugin = (app, _options, loaded) => {
    app.addHook('onSend', hook)
    loaded()
  }
  share(plugin)
  return plugin
}

share(fibrio)
