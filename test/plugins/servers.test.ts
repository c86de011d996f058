// What holds for every server, whatever its host.
import { once } from 'node:events'
import { pipeline, Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import express, { type ErrorRequestHandler } from 'express'
import Fastify from 'fastify'
import { Hono } from 'hono'
import type { Action } from '../../src'
import forExpress from '../../src/plugins/express'
import forFastify from '../../src/plugins/fastify'
import forFetch from '../../src/plugins/fetch'
import type { PluginArguments } from '../../src/plugins/setup'
import { BROKEN, HTML, MARK, serve, type Client } from '../support/http'

interface Answer {
  status?: number
  headers?: Record<string, string>
  body?: string | Buffer | Readable
}

type Host = (answer: () => Answer, ...args: PluginArguments) => Promise<Client>

const errorPage = (error: Error & { code?: string }) => `<p>${error.code ?? error.message}`

const withExpress: Host = (answer, ...args) => {
  const onError: ErrorRequestHandler = (error, _req, res, _next) => res.send(errorPage(error))
  const app = express()
    .set('etag', false)
    .use(forExpress(...args))
  app.use((_req, res) => {
    const { status = 200, headers = HTML, body } = answer()
    res.writeHead(status, headers)
    if (body instanceof Readable) pipeline(body, res, () => {})
    else res.end(body)
  })
  return serve(app.use(onError))
}

const withFastify: Host = async (answer, ...args) => {
  const app = Fastify().register(forFastify(...args))
  app.setErrorHandler((error: Error, _request, reply) => reply.headers(HTML).send(errorPage(error)))
  app.all('/*', (_request, reply) => {
    const { status = 200, headers = HTML, body } = answer()
    return reply.code(status).headers(headers).send(body)
  })
  await app.ready()
  return serve(app.routing)
}

const withHono: Host = (answer, ...args) => {
  const transform = forFetch(...args)
  const app = new Hono().onError((error, c) => c.html(errorPage(error), 500))
  app.use(async (c, next) => {
    await next()
    c.res = await transform(c.res, c.req.raw)
  })
  app.all('*', () => {
    const { status = 200, headers = HTML, body } = answer()
    const sent = body instanceof Readable ? Readable.toWeb(body) : body
    return new Response(sent as never, { status, headers })
  })
  return serve(async ({ url, method, headers }, res) => {
    const init = { method, headers: headers as Record<string, string> }
    const response = await app.request(url!, init)
    res.writeHead(response.status, [...response.headers].flat())
    if (response.body) pipeline(Readable.fromWeb(response.body as never), res, () => {})
    else res.end()
  })
}

const byteByByte = (bytes: Buffer) => Readable.from([...bytes].map((byte) => Buffer.of(byte)))
const typed = (type: string) => ({ 'content-type': type })

describe.each([
  ['Express', withExpress],
  ['Fastify', withFastify],
  ['Hono', withHono],
])('%s', (_name, host) => {
  const get = async (answer: Answer, ...args: PluginArguments) =>
    (await host(() => answer, ...args)).get()

  test('edits a page, and corrects its length', async () => {
    const headers = { ...HTML, 'content-length': '9', 'x-other': 'kept' }
    expect(await get({ status: 404, headers, body: '<p>é tea' }, MARK)).toMatchObject({
      status: 404,
      text: '<p>é <mark>tea</mark>',
      headers: { ...headers, 'content-length': '22' },
    })
  })

  test('joins chunks that cut a character in two', async () => {
    const body = byteByByte(Buffer.from('<p>café 🍵'))
    expect((await get({ body }, { find: 'é 🍵', wrap: 'b' })).text).toBe('<p>caf<b>é 🍵</b>')
  })

  test.each([
    ['the header, over a meta', 'text/html; charset=ISO-8859-1', '<meta charset=utf-8>'],
    ['a quoted label', 'TEXT/HTML;Charset="windows-1252"', '<meta charset=koi8-r>'],
    ['a meta', 'text/html', '<meta charset=windows-1252>'],
    ['a meta, past an unknown label', 'text/html; charset=none', '<meta charset=latin1>'],
  ])('takes the charset from %s', async (_from, type, meta) => {
    const answer = { headers: typed(type), body: Buffer.from(`${meta}café`, 'latin1') }
    const { bytes } = await get(answer, { find: 'café', replace: 'thé 茶' })
    expect(bytes.toString('latin1')).toBe(`${meta}thé &#33590;`)
  })

  test('keeps Shift_JIS that comes a byte at a time', async () => {
    const [tea, table] = ['\x92\x83', '\x95\x5c']
    const body = byteByByte(Buffer.from(table + tea, 'latin1'))
    const headers = typed('text/html; charset=shift_jis')
    const { bytes } = await get({ headers, body }, { find: '茶', wrap: 'b' })
    expect(bytes.toString('latin1')).toBe(`${table}<b>${tea}</b>`)
  })

  test('reads XHTML as XML', async () => {
    const answer = { headers: typed('application/xhtml+xml'), body: '<p><script/>tea</p>' }
    expect((await get(answer, MARK)).text).toBe('<p><script/><mark>tea</mark></p>')
  })

  test('gives actions the path and the query', async () => {
    const action: Action = { transform: (_text, data) => JSON.stringify(data) }
    const client = await host(() => ({ body: 'tea' }), action)
    expect((await client.get('/a/b?c=1')).text).toBe('{"url":"/a/b?c=1"}')
  })

  test.each([
    ['/tea/?q=1', '/tea'],
    ['/th%C3%A9/index.html', '/thé'],
    ['/', '/'],
  ])('gives actions %s as the route %s', async (url, route) => {
    const client = await host(() => ({ body: 'tea' }), { transform: (_text, data) => data.route })
    expect((await client.get(url)).text).toBe(route)
  })

  const VALIDATORS = {
    etag: '"source"',
    'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT',
    'accept-ranges': 'bytes',
    'content-digest': 'sha-256=:c291cmNl:',
  }

  test('keeps the headers of a page that it does not change', async () => {
    const headers = { ...HTML, ...VALIDATORS }
    expect(await get({ headers, body: 'milk' }, MARK)).toMatchObject({ text: 'milk', headers })
  })

  test('drops the headers that are true of the source alone', async () => {
    const { headers } = await get({ headers: { ...HTML, ...VALIDATORS }, body: 'tea' }, MARK)
    expect(Object.keys(VALIDATORS).filter((name) => name in headers)).toEqual(['etag'])
  })

  test.each([
    ['a strong tag', { etag: '"source"' }, /^"[\w-]{27}"$/],
    ['a weak tag', { etag: 'W/"source"' }, /^W\/"[\w-]{27}"$/],
    ['only a date', { 'last-modified': VALIDATORS['last-modified'] }, /^W\/"[\w-]{27}"$/],
  ])('revalidates a page with %s by what was sent', async (_what, validator, form) => {
    let drink = 'mate'
    const answer = () => ({ headers: { ...HTML, ...validator }, body: 'tea' })
    const client = await host(answer, { find: 'tea', replace: () => drink })
    const { etag } = (await client.get()).headers
    expect(etag).toMatch(form)
    const headers = { 'if-none-match': `"other", ${etag}` }
    const cached = await client.get('/', { headers })
    expect(cached).toMatchObject({ status: 304, text: '', headers: { etag } })
    expect(cached.headers['content-length']).toBeUndefined()
    expect((await client.get('/', { headers, method: 'POST' })).text).toBe('mate')
    drink = 'chai'
    expect(await client.get('/', { headers })).toMatchObject({ status: 200, text: 'chai' })
  })

  test.each<[string, Answer & { body?: Buffer }]>([
    ['JSON', { headers: typed('application/json'), body: Buffer.from('"tea"') }],
    ['a type that only starts alike', { headers: typed('text/html-x'), body: Buffer.from('tea') }],
    ['a 204', { status: 204, headers: { etag: '"a"' } }],
    ['a 304', { status: 304, headers: { ...HTML, etag: '"a"' } }],
    [
      'a 206',
      {
        status: 206,
        headers: { ...HTML, 'content-range': 'bytes 0-2/9' },
        body: Buffer.from('tea'),
      },
    ],
    [
      'a compressed page',
      { headers: { ...HTML, 'content-encoding': 'gzip' }, body: gzipSync('tea') },
    ],
  ])('passes %s through', async (_what, answer) => {
    const { status = 200, headers, body = Buffer.alloc(0) } = answer
    const got = await get(answer, BROKEN)
    expect(got).toMatchObject({ status, headers })
    expect(got.bytes.toString('hex')).toBe(body.toString('hex'))
  })

  test('passes HEAD through', async () => {
    const headers = { ...HTML, etag: '"a"' }
    const client = await host(() => ({ headers, body: 'tea' }), BROKEN)
    const got = await client.get('/', { method: 'HEAD' })
    expect(got).toMatchObject({ status: 200, text: '', headers })
  })

  test('does not buffer other responses', async () => {
    const body = new Readable({ read() {} })
    body.push('data: tea\n\n')
    const client = await host(() => ({ headers: typed('text/event-stream'), body }), MARK)
    const [first] = await once(await client.open(), 'data')
    expect(String(first)).toBe('data: tea\n\n')
  })

  test.each([
    ['whole', () => 'secret'],
    ['streamed', () => byteByByte(Buffer.from('secret'))],
  ])("sends the error handler's page in place of a %s one that fails", async (_how, body) => {
    const ofThePage = { ...VALIDATORS, 'cache-control': 'max-age=600' }
    const headers = { ...HTML, ...ofThePage, 'content-length': '6' }
    const got = await get({ headers, body: body() }, BROKEN)
    expect(got).toMatchObject({ status: 500, text: '<p>The action broke' })
    expect(Object.keys(ofThePage).filter((name) => name in got.headers)).toEqual([])
  })

  test('takes anything that is thrown for an error', async () => {
    const action = {
      find: 'tea',
      replace: (): string => {
        throw undefined
      },
    }
    const got = await get({ body: 'tea' }, action)
    expect(got).toMatchObject({ status: 500, text: '<p>An action threw undefined' })
  })

  test('takes a page of just the size limit, and no more', async () => {
    const options = { limits: { size: 3 } }
    expect((await get({ body: 'tea' }, MARK, options)).text).toBe('<mark>tea</mark>')
    expect((await get({ body: 'teas' }, MARK, options)).text).toBe('<p>TOO_LARGE')
  })

  test('refuses an endless page, and stops its source', async () => {
    const body = new Readable({ read: () => void setImmediate(() => body.push('tea '.repeat(99))) })
    const closed = new Promise((resolve) => body.on('close', resolve))
    const got = await get({ body }, MARK, { limits: { size: 1000 } })
    expect(got).toMatchObject({ status: 500, text: '<p>TOO_LARGE' })
    await closed
  })
})
