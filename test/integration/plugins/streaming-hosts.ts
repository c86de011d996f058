// The servers and producers on which streaming is tested.
import { once } from 'node:events'
import { PassThrough, pipeline, Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import express, { type ErrorRequestHandler, type Response as Res } from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import type { Action, AsyncAction } from '../../../src'
import forExpress from '../../../src/plugins/express'
import forFastify from '../../../src/plugins/fastify'
import forFetch from '../../../src/plugins/fetch'
import type { ServerArguments } from '../../../src/plugins/setup'
import { HTML, serve, type Client } from '../../support/http'

export const STREAM = { stream: true }
export const FUSSY = {
  find: 'secret',
  replace(): string {
    throw new Error('The action broke')
  },
}

/** Every other call waits longer, so that a chunk which did not wait its turn would overtake. */
export function waiting(action: Action): AsyncAction {
  let calls = 0
  const { replace } = action
  return {
    ...action,
    when: async () => (calls++ % 2 === 0 ? new Promise((go) => setImmediate(go, true)) : true),
    ...(typeof replace === 'function' && { replace: async (...args) => replace(...args) }),
  }
}

export const TIMINGS: [string, (action: Action) => AsyncAction][] = [
  ['answer at once', (action) => action],
  ['wait', waiting],
]

export async function nextText(stream: Readable) {
  await once(stream, 'readable')
  return String(stream.read())
}

export function begun(start: string) {
  const body = new PassThrough()
  body.write(start)
  return body
}

export function endless(makeChunk = () => `<p>tea ${'x'.repeat(2 ** 16)}</p>`) {
  let count = 0
  const body = new Readable({
    read: () => void setImmediate(() => (count++, body.push(makeChunk()))),
  })
  return { body, made: () => count }
}

/** Waits until a producer has stalled, and throws if it makes more than any socket holds. */
export async function untilStill(made: () => number) {
  for (let before = -1; made() !== before; await sleep(40)) {
    before = made()
    if (before > 500) throw new Error('The producer was never slowed')
  }
  return made()
}

export const closed = (stream: Readable) =>
  stream.closed || new Promise((resolve) => stream.on('close', resolve))

interface Answer {
  status?: number
  headers?: Record<string, string>
  body?: Readable
}

/** With no arguments for it, there is no plugin. `errors` holds what reached the host's log. */
type Host = (
  answer: () => Answer,
  ...args: ServerArguments | []
) => Promise<Client & { errors: string[] }>

/** It has the word that makes `FUSSY` throw, so it must not be edited. */
const errorPage = (error: Error & { code?: string }) => `<p>${error.code ?? error.message}, secret`

const toWeb = (body: Readable) =>
  Readable.toWeb(body, { strategy: { highWaterMark: 1 } }) as ReadableStream

function withExpress(host: typeof express, send: (body: Readable, res: Res) => unknown): Host {
  return async (answer, ...args) => {
    const errors: string[] = []
    const onError: ErrorRequestHandler = (error, _req, res, _next) => {
      errors.push(error.message)
      // As careless handlers do, which must not make half a page look whole.
      setImmediate(() => (res.headersSent ? res.end('Sorry') : res.send(errorPage(error))))
    }
    const app = host().set('etag', false)
    if (args.length !== 0) app.use(forExpress(...args))
    app.use((_req, res) => {
      const { status = 200, headers = HTML, body } = answer()
      res.writeHead(status, headers)
      if (body) send(body, res)
      else res.end()
    })
    return { ...(await serve(app.use(onError))), errors }
  }
}

const byPipeline = (body: Readable, res: Res) => pipeline(body, res, () => {})

async function byCallbacks(body: Readable, res: Res) {
  try {
    for await (const chunk of body) {
      const failed = await new Promise((resolve) => {
        res.once('close', () => resolve(true)).setMaxListeners(0)
        res.write(chunk, resolve)
      })
      if (failed) return
    }
    res.end()
  } catch {
    res.destroy()
  }
}

function withFastify(
  host: typeof Fastify,
  toPayload: (body: Readable, status: number) => unknown,
): Host {
  return async (answer, ...args) => {
    const errors: string[] = []
    const stream = { write: (line: string) => errors.push(JSON.parse(line).err.message) }
    const app = host({ logger: { level: 'warn', stream } })
    if (args.length !== 0) app.register(forFastify(...args))
    app.setErrorHandler((error: Error, _req, reply) => reply.headers(HTML).send(errorPage(error)))
    app.all('/*', (_request, reply) => {
      const { status = 200, headers = HTML, body } = answer()
      return reply
        .code(status)
        .headers(headers)
        .send(body && toPayload(body, status))
    })
    await app.ready()
    return { ...(await serve(app.routing)), errors }
  }
}

const withHono: Host = async (answer, ...args) => {
  const errors: string[] = []
  const app = new Hono().onError((error, c) => c.html(errorPage(error), 500))
  if (args.length !== 0) {
    const transform = forFetch(...args)
    app.use(async (c, next) => {
      await next()
      c.res = await transform(c.res, c.req.raw)
    })
  }
  app.all('*', () => {
    const { status = 200, headers = HTML, body } = answer()
    return new Response(body && toWeb(body), { status, headers })
  })
  const client = await serve(async ({ url, method }, res) => {
    const left = new AbortController()
    res.on('close', () => res.writableEnded || left.abort())
    // Hono lets the error of a client that has left through, since Jest's `Error` is not its class.
    const answered = Promise.resolve(app.request(url!, { method, signal: left.signal }))
    const response = await answered.catch((error) => void expect(error.name).toBe('AbortError'))
    if (!response) return
    res.writeHead(response.status, [...response.headers].flat())
    if (!response.body) return void res.end()
    pipeline(Readable.fromWeb(response.body as never), res, (error) => {
      if (error && error.code !== 'ERR_STREAM_PREMATURE_CLOSE') errors.push(error.message)
    })
  })
  return { ...client, errors }
}

export const HOSTS: [string, Host][] = [
  ['Express 4.0, by pipeline', withExpress(require('express4'), byPipeline)],
  ['Express 5, by pipeline', withExpress(express, byPipeline)],
  ['Express 5, by writes that wait for their callbacks', withExpress(express, byCallbacks)],
  ['Fastify 4.0', withFastify(require('fastify4'), (body) => body)],
  ['Fastify 5', withFastify(Fastify, (body) => body)],
  ['Fastify 5, with a web stream', withFastify(Fastify, toWeb)],
  [
    'Fastify 5, with a Response',
    withFastify(Fastify, (body, status) => new Response(toWeb(body), { status })),
  ],
  ['Hono', withHono],
]
