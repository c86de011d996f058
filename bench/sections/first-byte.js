import { once } from 'node:events'
import { createServer, get } from 'node:http'
import { pipeline, Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import express from 'express'
import express4 from 'express4'
import Fastify from 'fastify'
import Fastify4 from 'fastify4'
import { Hono } from 'hono'
import forExpress from '../../dist/entries/express.mjs'
import forFastify from '../../dist/entries/fastify.mjs'
import forFetch from '../../dist/entries/fetch.mjs'
import { figure, printTable } from '../harness/report.js'
import { median } from '../harness/timing.js'

export const title = 'First byte, on loopback, of a page whose second half comes a second late'

const ROUNDS = 7
const DELAY = 1000
/** Requests overlap, to save time, but no first byte has to compete with another request's work. */
const GAP = 130
const ACTION = { find: /\bthe\b/gi, wrap: 'mark' }
const HEADERS = { 'content-type': 'text/html; charset=utf-8' }
const HALF = '<p>Warm the pot, and pour <a href="/water">the water</a> on the leaves.</p>\n'.repeat(
  200,
)
const EDITED = HALF.replaceAll('the', '<mark>the</mark>')

async function* halves() {
  yield Buffer.from(HALF)
  yield await sleep(DELAY, Buffer.from(HALF))
}

// A host takes the plugin's options, or none for no plugin, and gives a listener for `node:http`.
const inExpress = (host) => (options) => {
  const app = host()
  if (options) app.use(forExpress(ACTION, options))
  return app.use(async (_req, res) => {
    res.set(HEADERS)
    for await (const half of halves()) res.write(half)
    res.end()
  })
}

const inFastify = (host) => async (options) => {
  const app = host()
  if (options) app.register(forFastify(ACTION, options))
  app.get('/', (_request, reply) => void reply.headers(HEADERS).send(Readable.from(halves())))
  await app.ready()
  return app.routing
}

function inHono(options) {
  const app = new Hono()
  const edit = options && forFetch(ACTION, options)
  app.use(async (c, next) => {
    await next()
    if (edit) c.res = await edit(c.res, c.req.raw)
  })
  app.get('/', () => new Response(ReadableStream.from(halves()), { headers: HEADERS }))
  return async (req, res) => {
    const { status, headers, body } = await app.request(req.url)
    pipeline(body, res.writeHead(status, [...headers].flat()), () => {})
  }
}

const HOSTS = {
  'Express 4': inExpress(express4),
  'Express 5': inExpress(express),
  'Fastify 4': inFastify(Fastify4),
  'Fastify 5': inFastify(Fastify),
  'Hono (fetch)': inHono,
}

/** Milliseconds to the first byte of the body. */
async function timeRequest(port, expected) {
  const start = performance.now()
  const [response] = await once(get({ host: '127.0.0.1', port, agent: false }), 'response')
  let first
  let page = ''
  for await (const chunk of response) {
    first ??= performance.now() - start
    page += chunk
  }
  if (page !== expected) throw new Error('A server sent a wrong page')
  return first
}

async function timeHost(host) {
  const sides = []
  for (const options of [undefined, { stream: true }, {}]) {
    const server = createServer(await host(options)).listen(0, '127.0.0.1')
    await once(server, 'listening')
    sides.push({ server, page: (options ? EDITED : HALF).repeat(2), times: [] })
  }
  for (let round = 0; round <= ROUNDS; round++) {
    for (const { server, page, times } of sides) {
      times.push(timeRequest(server.address().port, page))
      await sleep(GAP)
    }
  }
  const all = await Promise.all(sides.map(({ times }) => Promise.all(times)))
  for (const { server } of sides) server.close()
  // The first round only loads the code.
  return all.map((times) => median(times.slice(1)))
}

export async function measure() {
  const rows = [['', 'no plugin, ms', 'stream: true, ms', 'later by, ms', 'without the option, ms']]
  for (const [name, host] of Object.entries(HOSTS)) {
    const [bare, streamed, held] = await timeHost(host)
    rows.push([name, ...[bare, streamed, streamed - bare, held].map(figure)])
  }
  printTable(rows)
}
