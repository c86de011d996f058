import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib'
import { Hono } from 'hono'
import fibrio from '../../src/plugins/fetch'
import { HTML, MARK, serve } from '../support/http'

const mark = fibrio(MARK)
const page = () => new Response('tea', { headers: HTML })

test('anything but a page is the same response, unread', async () => {
  for (const response of [
    Response.json('tea'),
    new Response(null, { headers: HTML }),
    Response.error(),
  ]) {
    expect(await mark(response)).toBe(response)
    expect(response.bodyUsed).toBe(false)
  }
})

test('a fetched response, whose headers are immutable, keeps its status and its cookies', async () => {
  const cookies = ['a=1; Expires=Mon, 01 Jan 2024 00:00:00 GMT', 'b=2']
  const { origin } = await serve((_req, res) => {
    res.writeHead(201, 'Brewed', { ...HTML, 'content-length': 3, 'set-cookie': cookies }).end('tea')
  })
  const response = await mark(await fetch(origin))
  expect([response.status, response.statusText]).toEqual([201, 'Brewed'])
  expect(response.headers.getSetCookie()).toEqual(cookies)
  expect(response.headers.get('content-length')).toBe('16')
  expect(await response.text()).toBe('<mark>tea</mark>')
})

test('a page that fetch has decompressed is edited, also as a proxy in Hono', async () => {
  const { origin } = await serve((_req, res) => {
    res.setHeader('content-type', 'text/html').setHeader('content-encoding', 'gzip')
    res.end(gzipSync('tea'))
  })
  const app = new Hono().use(async (c, next) => {
    await next()
    const response = c.res
    c.res = undefined
    c.res = await mark(response, c.req.raw)
  })
  const response = await app.get('/', () => fetch(origin)).request('/')
  expect(await response.text()).toBe('<mark>tea</mark>')
  expect(
    ['content-encoding', 'content-length'].filter((name) => response.headers.has(name)),
  ).toEqual([])
})

test("the URL is the request's, or else the response's", async () => {
  const showUrl = fibrio({ transform: (_text, { url }) => String(url) })
  const { origin } = await serve((_req, res) => res.writeHead(200, HTML).end('tea'))
  const responses = await Promise.all([
    showUrl(page(), { url: '/a' }),
    showUrl(page(), { url: new URL('/b?c', origin) }),
    showUrl(await fetch(`${origin}/d`)),
    showUrl(page()),
  ])
  const texts = await Promise.all(responses.map((response) => response.text()))
  expect(texts).toEqual(['/a', '/b?c', '/d', 'undefined'])
})

test.each([
  [999, 'Denied', 'Denied'],
  [404, 'Non trouvé', ''],
  [404, Buffer.from('Не найдено').toString('latin1'), ''],
])('a fetched page with status %i and reason %s is edited', async (status, reason, kept) => {
  const { origin } = await serve((_req, res) => {
    res.writeHead(status, reason, HTML).end(Buffer.from('tea'))
  })
  const response = await mark(await fetch(origin))
  for (const one of [response.clone(), response]) {
    expect([one.status, one.ok, await one.text()]).toEqual([status, false, '<mark>tea</mark>'])
  }
  // Versions of Node differ in how they decode a reason that is not ASCII.
  expect([kept, reason]).toContain(response.statusText)
})

describe('a page that was sent as zstd', () => {
  const FRAME = Buffer.from('28b52ffd2003190000746561', 'hex')
  const headers = { ...HTML, 'content-encoding': 'zstd' }
  const asFetched = (body: string | Buffer) =>
    Object.defineProperty(new Response(body, { headers }), 'url', { value: 'http://tea.example/' })

  test('is edited, and loses its label, if fetch has undone it', async () => {
    const response = await mark(asFetched('tea'))
    expect(response.headers.has('content-encoding')).toBe(false)
    expect(await response.text()).toBe('<mark>tea</mark>')
  })

  test('passes through if fetch has not', async () => {
    const response = asFetched(FRAME)
    expect(await mark(response)).toBe(response)
    expect(response.headers.get('content-encoding')).toBe('zstd')
    expect(Buffer.from(await response.arrayBuffer())).toEqual(FRAME)
  })
})

describe.each([false, true])('a body that fetch has left compressed, with stream: %s', (stream) => {
  const edit = fibrio({ find: 'tea', wrap: 'mark' }, { stream })

  function asFetched(coding: string, body: Buffer) {
    const response = new Response(body, { headers: { ...HTML, 'content-encoding': coding } })
    return Object.defineProperty(response, 'url', { value: 'http://tea.example/' })
  }

  test.each([
    ['x-gzip', gzipSync('tea')],
    ['deflate', deflateSync('tea')],
    ['deflate', deflateRawSync('tea')],
    ['deflate, GZIP', gzipSync(deflateSync('tea'))],
    ['gzip, br', gzipSync('tea')],
  ])('is decompressed and edited, as %s', async (coding, body) => {
    const response = await edit(asFetched(coding, body))
    expect(response.headers.has('content-encoding')).toBe(false)
    expect(await response.text()).toBe('<mark>tea</mark>')
  })

  test('is not confused with text that starts like a zlib header', async () => {
    const response = await edit(asFetched('deflate', Buffer.from('80 g of tea')))
    expect(await response.text()).toBe('80 g of <mark>tea</mark>')
  })

  test('fails if it is damaged', async () => {
    const damaged = asFetched('gzip', gzipSync('tea').fill(0xff, 10))
    await expect(edit(damaged).then((response) => response.text())).rejects.toThrow()
  })
})

test("the request's headers are read only for a page with a validator", async () => {
  const read = jest.fn(() => new Headers())
  const request = Object.defineProperty({ url: '/', method: 'GET' }, 'headers', { get: read })
  await mark(page(), request)
  expect(read).toHaveBeenCalledTimes(0)
  await mark(new Response('tea', { headers: { ...HTML, etag: '"1"' } }), request)
  expect(read).toHaveBeenCalledTimes(1)
})

test('what is no response is refused', async () => {
  await expect(mark('<p>tea' as never)).rejects.toThrow(
    'The response must be a Response, but got "<p>tea"',
  )
})
