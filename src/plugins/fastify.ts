import type { ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { AsyncAction } from '../api/action'
import {
  FastifyAdapter,
  headersOfReply,
  type FastifyReply,
  type HookDone,
} from './http/adapters/fastify'
import { editForResponse } from './http/adapters/fetch'
import { nodeDigest } from './http/node/digest'
import { isGone } from './http/node/response'
import { ServedPage } from './http/served-page'
import {
  ServerSetup,
  withoutKeys,
  type Actions,
  type ServerArguments,
  type PluginOptions,
  type ServerOptions,
  type OwnData,
  type UrlData,
} from './setup'

interface FastifyRequest {
  method: string
  url: string
  /** The URL before `rewriteUrl`. Early versions of Fastify 4 do not keep it. */
  originalUrl?: string
  headers: { 'if-none-match'?: string }
}

type OnSend = (
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: HookDone,
) => void

/** As much of a Fastify instance as the plugin uses. */
interface FastifyHost {
  addHook(name: 'onSend', hook: OnSend): unknown
}

type PluginDone = (error?: Error) => void

type FastifyPlugin = (app: FastifyHost, options: unknown, done: PluginDone) => void

/** These options of `app.register` are meant for Fastify itself. */
const REGISTER_KEYS = ['prefix', 'logLevel', 'logSerializers']

function hasMethod(value: unknown, method: string): boolean {
  return typeof Object(value)[method] === 'function'
}

function hookFor(setup: ServerSetup): OnSend {
  const adapters = new WeakMap<FastifyReply, FastifyAdapter>()

  // The hook is not async: a handler that sends without returning the reply counts on it being sent at once.
  return (request: FastifyRequest, reply: FastifyReply, payload: unknown, done: HookDone): void => {
    const earlier = adapters.get(reply)
    if (earlier?.isUnintendedAnswer(payload)) return
    // Any other answer, such as an error or a timeout, takes the place of a page not yet sent.
    earlier?.abandon()
    const pass = (): void => done(null, payload)
    const raw = reply.raw as ServerResponse
    if (payload === null || payload === undefined || raw.headersSent || isGone(raw)) return pass()
    // The error handler's answer comes through the hook too, and must not fail in the same way.
    if (earlier?.hasFailed) return pass()

    function hold(): FastifyAdapter {
      const adapter = new FastifyAdapter(reply, done)
      adapters.set(reply, adapter)
      return adapter
    }

    const { method, originalUrl: url = request.url, headers } = request
    const facts = { method, url, ifNoneMatch: (): string | undefined => headers['if-none-match'] }
    const replyHeaders = headersOfReply(reply)
    if (Object.prototype.toString.call(payload) === '[object Response]') {
      const edit = editForResponse(setup, facts, payload as Response, replyHeaders)
      return edit ? hold().editResponse(edit) : pass()
    }
    const page = ServedPage.of(setup, facts, reply.statusCode, replyHeaders)
    if (!page) return pass()
    if (typeof payload === 'string' || ArrayBuffer.isView(payload)) {
      return hold().editBody(page, payload as string | Uint8Array)
    }
    const isNodeStream = hasMethod(payload, 'pipe')
    if (!isNodeStream && !hasMethod(payload, 'getReader')) return pass()
    const source = isNodeStream
      ? (payload as Readable)
      : Readable.fromWeb(payload as ReadableStream)
    if (setup.streams) hold().editStreamed(page, source)
    else hold().editGathered(page, source)
  }
}

/** Does what `fastify-plugin` does. Without it, the hook would reach no route outside the plugin. */
function skipEncapsulation(plugin: object): void {
  Object.assign(plugin, {
    [Symbol.for('skip-override')]: true,
    [Symbol.for('fastify.display-name')]: 'fibrio',
  })
}

function register(app: FastifyHost, options: unknown, done: PluginDone): void {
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
  options: PluginOptions<AsyncAction<UrlData>, ServerOptions> | Actions<AsyncAction<UrlData>>,
  done: PluginDone,
): void
export default function fibrio(
  first: unknown,
  second?: unknown,
  done?: PluginDone,
): FastifyPlugin | void {
  if (done && hasMethod(first, 'addHook')) return register(first as FastifyHost, second, done)
  const hook = hookFor(new ServerSetup(nodeDigest, first, second))
  const plugin: FastifyPlugin = (app, _options, loaded) => {
    app.addHook('onSend', hook)
    loaded()
  }
  skipEncapsulation(plugin)
  return plugin
}

skipEncapsulation(fibrio)
