import { Readable } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import etag from '@fastify/etag'
import serveStatic from '@fastify/static'
import Fastify, { type FastifyInstance } from 'fastify'
import fibrio from '../../src/plugins/fastify'
import { BROKEN, HTML, MARK, MARKED_MENU, serve, STATIC } from '../support/http'

async function start(app: FastifyInstance, payload: () => unknown = () => 'tea <b>tea</b>') {
  app.get('/', (_request, reply) => reply.headers(HTML).send(payload()))
  await app.ready()
  return serve(app.routing)
}

test.each<[string, (app: FastifyInstance) => unknown]>([
  ['a call', (app) => app.register(fibrio(MARK, { addAvoid: 'b' }))],
  ['options', (app) => app.register(fibrio, { actions: MARK, options: { addAvoid: 'b' } })],
  [
    "options beside Fastify's",
    (app) => app.register(fibrio, { actions: MARK, addAvoid: 'b', logLevel: 'warn' }),
  ],
])('registers by %s', async (_how, register) => {
  const app = Fastify()
  register(app)
  expect((await (await start(app)).get()).text).toBe('<mark>tea</mark> <b>tea</b>')
})

test('a wrong action keeps the server from starting', async () => {
  const app = Fastify().register(fibrio, { actions: { find: 'tea', wrap: 1 as never } })
  await expect(app.ready()).rejects.toThrow(/must be .* but got 1/)
})

test('inside a plugin it reaches only the routes of that plugin', async () => {
  const app = Fastify().register(async (inner) => {
    inner.register(fibrio(MARK)).get('/inner', (_request, reply) => reply.headers(HTML).send('tea'))
  })
  const { get } = await start(app, () => 'tea')
  expect([(await get('/inner')).text, (await get()).text]).toEqual(['<mark>tea</mark>', 'tea'])
})

test('a static page is edited, revalidated and compressed', async () => {
  const app = Fastify()
  await app.register(compress, { threshold: 0 })
  const { get } = await start(app.register(fibrio(MARK)).register(serveStatic, { root: STATIC }))
  const { text, headers } = await get('/menu.html')
  expect([text, headers['content-length']]).toEqual([MARKED_MENU, String(MARKED_MENU.length)])
  expect((await get('/menu.html', { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
  const { bytes } = await get('/menu.html', { headers: { 'accept-encoding': 'gzip' } })
  expect(String(gunzipSync(bytes))).toBe(MARKED_MENU)
})

test.each([
  ['before', () => Fastify().register(etag).register(fibrio(MARK))],
  ['after', () => Fastify().register(fibrio(MARK)).register(etag)],
])('@fastify/etag may come %s it', async (_where, make) => {
  const { get } = await start(make(), () => 'tea')
  const { text, headers } = await get()
  expect(text).toBe('<mark>tea</mark>')
  expect((await get('/', { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
})

test.each([
  ['a stream of strings', () => Readable.from(['t', 'ea'])],
  ['a web stream', () => new Response('tea').body],
  ['a Response', () => new Response('tea', { headers: { ...HTML, 'content-length': '3' } })],
  ['a Response with no type of its own', () => new Response(Buffer.from('tea'))],
])('edits %s', async (_what, payload) => {
  const { get } = await start(Fastify().register(fibrio(MARK)), payload)
  expect((await get()).text).toBe('<mark>tea</mark>')
})

test('an async handler may send without returning the reply', async () => {
  const app = Fastify().register(fibrio(MARK))
  app.get('/async', async (_request, reply) => void reply.headers(HTML).send('tea'))
  expect((await (await start(app)).get('/async')).text).toBe('<mark>tea</mark>')
})

test('a page marked as chunked is not sent with a length as well', async () => {
  const app = Fastify().register(fibrio(MARK))
  app.get('/chunked', (_request, reply) =>
    reply.headers({ ...HTML, 'transfer-encoding': 'chunked' }).send(Readable.from(['tea'])),
  )
  expect((await (await start(app)).get('/chunked')).text).toBe('<mark>tea</mark>')
})

test("Fastify's own error handler answers for an action that throws", async () => {
  const { status, text } = await (await start(Fastify().register(fibrio(BROKEN)))).get()
  expect([status, JSON.parse(text).message]).toEqual([500, 'The action broke'])
})

test('a stream that breaks is an error, not half a page', async () => {
  async function* half() {
    yield 'tea'
    throw new Error('The stream broke')
  }
  const { get } = await start(Fastify().register(fibrio(MARK)), () => Readable.from(half()))
  const { status, text } = await get()
  expect([status, JSON.parse(text).message]).toEqual([500, 'The stream broke'])
})

test('the stream is closed when the client leaves', async () => {
  const client = new AbortController()
  const stream = new Readable({ read: () => client.abort() })
  const closed = new Promise((resolve) => stream.on('close', resolve))
  const { get } = await start(Fastify().register(fibrio(MARK)), () => stream)
  await expect(get('/', { signal: client.signal })).rejects.toThrow('aborted')
  await closed
  expect(stream.destroyed).toBe(true)
})

test("a Response is sent with none of the reply's headers that were about the source", async () => {
  const app = Fastify().register(fibrio(MARK))
  app.get('/old', async (_request, reply) => {
    reply.headers({ 'content-length': 6, etag: '"old"', 'accept-ranges': 'bytes' })
    return new Response('<p>tea', { headers: HTML })
  })
  const { text, headers } = await (await start(app)).get('/old')
  expect([text, headers['content-length']]).toEqual(['<p><mark>tea</mark>', '19'])
  expect(headers.etag).toMatch(/^"[\w-]{27}"$/)
  expect(headers['accept-ranges']).toBeUndefined()
})

test('a Response that the reply calls compressed passes through', async () => {
  const app = Fastify().register(fibrio(MARK))
  app.get('/packed', async (_request, reply) => {
    reply.header('content-encoding', 'br')
    return new Response('tea', { headers: HTML })
  })
  expect((await (await start(app)).get('/packed')).text).toBe('tea')
})

test("an error handler's empty answer is sent when a later hook fails", async () => {
  const app = Fastify()
  await app.register(fibrio(MARK))
  app.addHook('onSend', async (_request, _reply, payload) => {
    if (payload) throw new Error('The hook broke')
  })
  app.setErrorHandler((_error, _request, reply) => void reply.send())
  const { get } = await start(app, () => Readable.from(['tea']))
  expect(await get()).toMatchObject({ status: 200, text: '' })
})
