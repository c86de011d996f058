import { gzipSync } from 'node:zlib'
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

test('what is no response is refused', async () => {
  await expect(mark('<p>tea' as never)).rejects.toThrow(
    'The response must be a Response, but got "<p>tea"',
  )
})
