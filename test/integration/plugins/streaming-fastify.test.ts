// `stream: true` among Fastify's plugins.
import { PassThrough, Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { constants, createGunzip } from 'node:zlib'
import compress from '@fastify/compress'
import etag from '@fastify/etag'
import serveStatic from '@fastify/static'
import Fastify, { type FastifyInstance } from 'fastify'
import fibrio from '../../../src/plugins/fastify'
import { HTML, MARK, MARKED_MENU, serve, STATIC } from '../../support/http'
import { begun, FUSSY, nextText, STREAM } from './streaming-hosts'

const GZIP = { headers: { 'accept-encoding': 'gzip' } }

async function start(app: FastifyInstance, payload: () => unknown) {
  app.get('/', (_request, reply) => reply.headers(HTML).send(payload()))
  await app.ready()
  return serve(app.routing)
}

async function compressing() {
  const app = Fastify()
  await app.register(compress, { zlibOptions: { flush: constants.Z_SYNC_FLUSH } })
  return app.register(fibrio, { actions: [MARK, FUSSY], stream: true })
}

describe.each([
  ['a stream', (body: PassThrough) => body],
  ['a Response', (body: PassThrough) => new Response(Readable.toWeb(body) as never)],
])('with @fastify/compress and %s', (_what, toPayload) => {
  test('the shell goes out edited and compressed', async () => {
    const body = begun('<h1>tea</h1>')
    const { open } = await start(await compressing(), () => toPayload(body))
    const page = (await open('/', GZIP)).pipe(createGunzip())
    expect(await nextText(page)).toBe('<h1><mark>tea</mark></h1>')
    body.end('<p>tea')
    expect(await text(page)).toBe('<p><mark>tea</mark>')
  })

  test('an error after the first byte cuts the connection', async () => {
    const body = begun('<h1>tea</h1>')
    const response = await (await start(await compressing(), () => toPayload(body))).open('/', GZIP)
    body.end('<p>secret')
    await expect(text(response)).rejects.toThrow('aborted')
  })

  test('an error is answered while a later hook keeps the first bytes', async () => {
    const body = begun('<h1>tea</h1>')
    const app = Fastify()
    await app.register(fibrio([MARK, FUSSY], STREAM))
    app.addHook('onSend', async (_request, reply, payload) => {
      if (typeof payload === 'string') return payload
      const source = payload instanceof Response ? payload.body : payload
      reply.header('content-encoding', 'gzip')
      body.end('<p>secret')
      return Readable.from([text(source as never)].values())
    })
    app.setErrorHandler((error: Error, _request, reply) =>
      reply.headers(HTML).send(`${error.message}, secret`),
    )
    const { status, headers, text: page } = await (await start(app, () => toPayload(body))).get()
    expect([status, headers['content-encoding'], page]).toEqual([
      500,
      undefined,
      'The action broke, secret',
    ])
  })
})

test.each([
  ['before', () => Fastify().register(etag).register(fibrio(MARK, STREAM))],
  ['after', () => Fastify().register(fibrio(MARK, STREAM)).register(etag)],
])(
  'with @fastify/etag %s it, a whole page has a tag and a streamed one has none',
  async (_where, make) => {
    const { get } = await start(make().register(serveStatic, { root: STATIC }), () => 'tea')
    const { text, headers } = await get()
    expect([text, headers['content-length']]).toEqual(['<mark>tea</mark>', '16'])
    expect((await get('/', { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
    const menu = await get('/menu.html')
    const names = ['content-length', 'etag', 'last-modified', 'accept-ranges']
    expect([menu.text, names.filter((name) => name in menu.headers)]).toEqual([MARKED_MENU, []])
    const range = await get('/menu.html', { headers: { range: 'bytes=0-8' } })
    expect([range.status, range.text]).toEqual([206, '<!doctype'])
  },
)

test.each([
  ['4.0', require('fastify4') as typeof Fastify],
  ['5', Fastify],
])(
  'in Fastify %s, an async handler may stream without returning the reply',
  async (_version, host) => {
    const app = host().register(fibrio(MARK, STREAM))
    async function* slowly() {
      for (const chunk of ['<p>t', 'ea</p>', '<p>tea']) yield await sleep(2, chunk)
    }
    app.get(
      '/async',
      async (_request, reply) => void reply.headers(HTML).send(Readable.from(slowly())),
    )
    const { get } = await start(app, () => '')
    expect((await get('/async')).text).toBe('<p><mark>tea</mark></p><p><mark>tea</mark>')
  },
)
