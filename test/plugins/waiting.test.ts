// Callbacks that return promises, on pages that are not streamed. Jest fails a test during which
// a rejection is left unhandled.
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import express from 'express'
import Fastify from 'fastify'
import forEleventy from '../../src/plugins/eleventy'
import forExpress from '../../src/plugins/express'
import forFastify from '../../src/plugins/fastify'
import forVite from '../../src/plugins/vite'
import { HTML, MARK, serve } from '../support/http'
import { FUSSY, HOSTS, waiting } from '../integration/plugins/streaming-hosts'

const SLOW = { find: 'tea', wrap: () => sleep(2, 'mark') }
const MARKED = '<mark>tea</mark>'

/** An action that waits until the test lets it go on. */
function gated() {
  let reach: () => void
  let open: (wrapper: string | Promise<string>) => void
  const reached = new Promise<void>((resolve) => (reach = resolve))
  const opened = new Promise<string>((resolve) => (open = resolve))
  return { action: { find: 'tea', wrap: () => (reach(), opened) }, reached, open: open! }
}

describe.each(HOSTS)('%s', (_name, host) => {
  test('gathers a page, waits, and makes the headers true of the result', async () => {
    const headers = { ...HTML, 'content-length': '3', etag: '"source"' }
    const { get } = await host(() => ({ headers, body: Readable.from([Buffer.from('tea')]) }), SLOW)
    const got = await get()
    expect([got.text, got.headers['content-length']]).toEqual([MARKED, '16'])
    expect(got.headers.etag).toMatch(/^"[\w-]{27}"$/)
  })

  test('has the error handler answer for callbacks that reject', async () => {
    const body = Readable.from([Buffer.from('secret secret')])
    const { get } = await host(() => ({ body }), waiting(FUSSY))
    expect(await get()).toMatchObject({ status: 500, text: '<p>The action broke, secret' })
  })
})

describe.each([
  ['4.0', require('express4') as typeof express],
  ['5', express],
])('in Express %s', (_version, host) => {
  const start = (action: Parameters<typeof forExpress>[0], route: express.RequestHandler) =>
    serve(
      host()
        .set('env', 'test')
        .use(forExpress(action as never))
        .use(route),
    )

  test('a page that is given whole waits, and is revalidated', async () => {
    const { get } = await start(SLOW, (_req, res) => res.set('etag', '"source"').send('tea'))
    const { text, headers } = await get()
    expect([text, headers['content-length']]).toEqual([MARKED, '16'])
    expect((await get('/', { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
  })

  test("a rejection gets Express's error page", async () => {
    const { get } = await start(waiting(FUSSY), (_req, res) => res.send('secret'))
    const { status, text } = await get()
    expect([status, text.includes('The action broke'), text.includes('secret')]).toEqual([
      500,
      true,
      false,
    ])
  })

  test('a response that waits has ended, as far as its route can tell', async () => {
    const seen: unknown[] = []
    const { get } = await start(SLOW, (_req, res) => {
      res.send('tea')
      seen.push(res.headersSent, res.writableEnded)
      res.write('late tea', (error) => seen.push((error as { code?: string }).code))
      res.end('later tea')
    })
    expect((await get()).text).toBe(MARKED)
    expect(seen).toEqual([true, true, 'ERR_STREAM_WRITE_AFTER_END'])
  })
})

describe.each([
  ['4.0', require('fastify4') as typeof Fastify],
  ['5', Fastify],
])('in Fastify %s', (_version, host) => {
  async function start(action: object, route: Fastify.RouteHandlerMethod) {
    const app = host().register(forFastify(action)).get('/', route)
    await app.ready()
    return serve(app.routing)
  }

  test('a whole page waits, also if an async handler does not return the reply', async () => {
    const { get } = await start(SLOW, async (_request, reply) => {
      reply.headers({ ...HTML, etag: '"source"' }).send('tea')
    })
    const { text, headers } = await get()
    expect([text, headers['content-length']]).toEqual([MARKED, '16'])
    expect((await get('/', { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
  })

  test("a rejection gets Fastify's error page", async () => {
    const { get } = await start(waiting(FUSSY), (_request, reply) =>
      reply.headers(HTML).send('secret'),
    )
    const { status, text } = await get()
    expect([status, JSON.parse(text).message]).toEqual([500, 'The action broke'])
  })

  test('an answer that comes while a page waits takes its place', async () => {
    const { action, reached, open } = gated()
    const { get } = await start(action, (_request, reply) => {
      reply.headers(HTML).send('tea')
      reached.then(() => reply.code(504).type('text/plain').send('Too slow'))
    })
    expect(await get()).toMatchObject({ status: 504, text: 'Too slow' })
    open(Promise.reject(new Error('Too late')))
    await sleep(1)
  })
})

test('a page whose callbacks do not wait has gone out when end returns', async () => {
  let isOut: boolean | undefined
  const app = express().use(
    forExpress(MARK),
    (_req, res) => void (isOut = res.send('tea').finished),
  )
  await (await serve(app)).get()
  expect(isOut).toBe(true)
})

test.each([
  ['Vite', (page: string) => forVite(SLOW).transformIndexHtml.handler(page, { path: '/' })],
  [
    'Eleventy',
    (page: string) => {
      const addTransform = jest.fn()
      forEleventy(SLOW)({ addTransform })
      return addTransform.mock.calls[0][1].call({ page: { outputPath: 'a.html' } }, page)
    },
  ],
])("%s's hook gives a promise only if a callback does", async (_host, hook) => {
  expect(hook('coffee')).toBe('coffee')
  await expect(hook('tea')).resolves.toBe(MARKED)
})
