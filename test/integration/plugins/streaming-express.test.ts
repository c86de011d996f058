// `stream: true` among Express's middleware, and with the methods of a Node response.
import { once } from 'node:events'
import type { ServerResponse } from 'node:http'
import { connect, createServer } from 'node:http2'
import type { AddressInfo } from 'node:net'
import { randomBytes } from 'node:crypto'
import { pipeline } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { createGunzip, gunzipSync } from 'node:zlib'
import compression from 'compression'
import express from 'express'
import fibrio from '../../../src/plugins/express'
import { HTML, MARK, MARKED_MENU, serve, STATIC } from '../../support/http'
import { closed, endless, FUSSY, nextText, STREAM, TIMINGS, untilStill } from './streaming-hosts'

const GZIP = { headers: { 'accept-encoding': 'gzip' } }
const noise = () => `<p>tea <!--${randomBytes(2 ** 16).toString('base64')}--></p>`

describe.each(TIMINGS)('when callbacks %s', (_timing, timed) => {
  const streaming = (action = MARK) => fibrio(timed(action), STREAM)

  test("compression's flush sends the edited shell", async () => {
    let end: () => void
    const app = express().use(compression(), streaming(), (_req, res) => {
      res.type('html').write('<h1>tea</h1>')
      res.flush()
      end = () => res.end('<p>tea')
    })
    const page = (await (await serve(app)).open('/', GZIP)).pipe(createGunzip())
    expect(await nextText(page)).toBe('<h1><mark>tea</mark></h1>')
    end!()
    expect(await text(page)).toBe('<p><mark>tea</mark>')
  })

  test.each([
    ['compression', () => compression({ level: 1 })],
    ['another of the plugin', () => streaming({ find: 'tea', wrap: 'b' })],
  ])('back-pressure passes through %s', async (_what, earlier) => {
    const { body, made } = endless(noise)
    const app = express().use(earlier(), streaming(), (_req, res) => {
      pipeline(body, res.type('html'), () => {})
    })
    const response = await (await serve(app)).open('/', GZIP)
    const stalledAt = await untilStill(made)
    response.resume()
    while (made() < stalledAt + 20) await sleep(5)
    response.destroy()
    await closed(body)
  })

  test.each([
    ['plain', {}, String],
    ['compressed', GZIP, (bytes: Buffer) => String(gunzipSync(bytes))],
  ])('a writer that waits for drain gets to its end, %s', async (_how, options, read) => {
    const chunks = ['<p>tea</p>', '<p>t', 'e', `a<!--${'x'.repeat(2 ** 17)}-->`, '</p>', '<p>tea']
    const app = express().use(compression(), streaming(), async (_req, res) => {
      res.type('html')
      for (const chunk of chunks) if (!res.write(chunk)) await once(res, 'drain')
      res.end()
    })
    const { bytes } = await (await serve(app)).get('/', options)
    expect(read(bytes)).toBe(chunks.join('').replaceAll('tea', '<mark>tea</mark>'))
  })

  test('writes that do not wait keep their order, their encodings and their callbacks', async () => {
    const calls: unknown[] = []
    let ended: Promise<void> | undefined
    const app = express().use(streaming(), (_req, res) => {
      const chunk = Buffer.from('<p>tea 2</p>')
      res.type('html').write('<p>tea 1</p>', () => calls.push(1))
      res.write(chunk, () => calls.push(2))
      chunk.fill(0)
      res.addTrailers({ 'x-cups': '3' })
      ended = new Promise((resolve) => res.end('746561', 'hex', resolve))
      res.end()
    })
    const response = await (await serve(app)).open()
    expect(await text(response)).toBe(
      '<p><mark>tea</mark> 1</p><p><mark>tea</mark> 2</p><mark>tea</mark>',
    )
    await ended
    expect([calls, response.trailers]).toEqual([[1, 2], { 'x-cups': '3' }])
  })

  test('over HTTP/2, an error after the first byte resets the stream', async () => {
    const middleware = fibrio([timed(MARK), timed(FUSSY)], STREAM)
    const errors: unknown[] = []
    let page: ServerResponse
    const server = createServer((req, res) =>
      middleware(req as never, (page = res as never), (error) => {
        if (error) errors.push(String(error))
        else res.writeHead(200, HTML).write('<p>tea</p>')
      }),
    ).listen(0, '127.0.0.1')
    await once(server, 'listening')
    const session = connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
    try {
      const stream = session.request()
      expect(await nextText(stream)).toBe('<p><mark>tea</mark></p>')
      page!.end('<p>secret')
      await expect(text(stream)).rejects.toThrow('NGHTTP2_INTERNAL_ERROR')
      expect(errors).toEqual(['Error: The action broke'])
    } finally {
      session.destroy()
      server.close()
    }
  })
})

describe.each([
  ['4.0', require('express4') as typeof express],
  ['5', express],
])('in Express %s', (_version, host) => {
  test('a page that is given whole keeps its length, and is revalidated', async () => {
    const page = `<p>tea<!--${'x'.repeat(2000)}-->`
    const [today, { get }] = await Promise.all(
      [{}, STREAM].map((options) =>
        serve(
          host()
            .use(fibrio(MARK, options))
            .use((_req, res) => res.send(page)),
        ),
      ),
    )
    const { headers, text } = await get()
    expect(text).toBe(page.replace('tea', '<mark>tea</mark>'))
    expect(headers).toEqual({ ...(await today.get()).headers, date: headers.date })
    expect((await get('/', { headers: { 'if-none-match': headers.etag } })).status).toBe(304)
  })

  test('a static page has no validator, and other files keep theirs', async () => {
    const { get } = await serve(host().use(fibrio(MARK, STREAM)).use(host.static(STATIC)))
    const names = ['content-length', 'etag', 'last-modified', 'accept-ranges']
    const [page, sheet] = [await get('/menu.html'), await get('/site.css')]
    expect([page.text, names.filter((name) => name in page.headers)]).toEqual([MARKED_MENU, []])
    expect(names.filter((name) => name in sheet.headers)).toEqual(names)
    const range = await get('/menu.html', { headers: { range: 'bytes=0-8' } })
    expect([range.status, range.text]).toEqual([206, '<!doctype'])
    expect(await get('/menu.html', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' })
  })

  test("an error after the first byte reaches Express's own log", async () => {
    const logged = new Promise((resolve) =>
      jest.spyOn(console, 'error').mockImplementation(resolve),
    )
    const app = host().set('env', 'production').use(fibrio(FUSSY, STREAM))
    let end: () => void
    app.use((_req, res) => {
      res.type('html').write('<p>tea</p>')
      end = () => res.end('<p>secret')
    })
    const response = await (await serve(app)).open()
    end!()
    await expect(text(response)).rejects.toThrow('aborted')
    expect(String(await logged).split('\n')[0]).toBe('Error: The action broke')
    jest.restoreAllMocks()
  })
})

test('flushHeaders sends the head at once, without the length of the source', async () => {
  const app = express().use(fibrio(MARK, STREAM), (_req, res) => {
    res.writeHead(202, { ...HTML, 'content-length': 3 }).flushHeaders()
  })
  const { statusCode, headers } = await (await serve(app)).open()
  expect([statusCode, headers['content-length']]).toEqual([202, undefined])
})
