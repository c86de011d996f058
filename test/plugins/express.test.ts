import { once } from 'node:events'
import type { RequestListener } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { gunzipSync } from 'node:zlib'
import compression from 'compression'
import express, { type ErrorRequestHandler } from 'express'
import fibrio from '../../src/plugins/express'
import type { PluginArguments } from '../../src/plugins/setup'
import { BROKEN, HTML, MARK, MARKED_MENU, serve, STATIC } from '../support/http'

const GZIP = { headers: { 'accept-encoding': 'gzip' } }

describe('in Express', () => {
  const site = () => serve(express().use(fibrio(MARK), express.static(STATIC)))

  test('a static page is edited and revalidated, and a style sheet is not touched', async () => {
    const { get } = await site()
    const { text, headers } = await get('/menu.html')
    expect(text).toBe(MARKED_MENU)
    expect(headers['content-length']).toBe(String(MARKED_MENU.length))
    const again = await get('/menu.html', { headers: { 'if-none-match': headers.etag } })
    expect([again.status, again.message]).toEqual([304, 'Not Modified'])
    expect((await get('/site.css')).text).toBe('/* tea */\np { color: green }\n')
  })

  test('a download of an edited page starts again rather than resume in the source', async () => {
    const { get } = await site()
    const { etag } = (await get('/menu.html')).headers
    const resumed = await get('/menu.html', { headers: { range: 'bytes=9-', 'if-range': etag } })
    expect(resumed).toMatchObject({ status: 200, text: MARKED_MENU })
  })

  test('compression that comes first compresses the edited page', async () => {
    const app = express().use(compression({ threshold: 0 }), fibrio(MARK), express.static(STATIC))
    const { bytes } = await (await serve(app)).get('/menu.html', GZIP)
    expect(String(gunzipSync(bytes))).toBe(MARKED_MENU)
  })

  test('compression that comes second leaves the page whole but unedited', async () => {
    const app = express().use(fibrio(MARK), compression({ threshold: 0 }))
    const { get } = await serve(app.use((_req, res) => res.send('tea')))
    expect(String(gunzipSync((await get('/', GZIP)).bytes))).toBe('tea')
  })

  test('two of them both run, the later first, and see the whole URL', async () => {
    const app = express().use(fibrio(MARK))
    app.use('/green', fibrio({ transform: (_text, { url }) => url }), (_req, res) => res.send('x'))
    expect((await (await serve(app)).get('/green/tea')).text).toBe('/green/<mark>tea</mark>')
  })

  test("Express's own error page is sent when there is no handler, for its 404 too", async () => {
    const app = express().set('env', 'test').use(fibrio(BROKEN))
    const { get } = await serve(app.get('/', (_req, res) => res.send('secret')))
    for (const path of ['/', '/secret']) {
      const { status, text } = await get(path)
      expect(status).toBe(500)
      expect(text).toContain('The action broke')
      expect(text).not.toContain('secret')
    }
  })

  test('the error handler of the router that answered runs', async () => {
    const onError: ErrorRequestHandler = (error, _req, res, _next) =>
      void setImmediate(() => res.status(503).send(error.message))
    const router = express.Router().use(express.static(STATIC), onError)
    const { get } = await serve(express().use(fibrio(BROKEN)).use('/shop', router))
    expect(await get('/shop/menu.html')).toMatchObject({ status: 503, text: 'The action broke' })
  })

  test('an error gets past later middleware that lets a response end only once', async () => {
    const app = express().set('env', 'test').use(fibrio(BROKEN))
    app.use((_req, res) => {
      const end = res.end.bind(res)
      let calls = 0
      res.end = ((body: string) => (calls++ ? res : end(body))) as never
      res.send('secret')
    })
    expect((await (await serve(app)).get()).status).toBe(500)
  })

  test('a route that fails halfway breaks the connection, as it does without the plugin', async () => {
    const app = express().set('env', 'test').use(fibrio(MARK))
    app.use((_req, res) => {
      res.type('html').write('half')
      throw new Error('The route broke')
    })
    await expect((await serve(app)).get()).rejects.toThrow('socket hang up')
  })
})

describe('in node:http', () => {
  function start(handler: RequestListener, ...args: PluginArguments) {
    const middleware = fibrio(...args)
    return serve((req, res) =>
      middleware(req, res, (error) => (error ? res.end(String(error)) : handler(req, res))),
    )
  }
  const get = async (handler: RequestListener) => (await start(handler, MARK)).get()

  test.each([
    [
      'an object',
      { 'Content-Type': 'text/html', 'Content-Length': 3, 'Set-Cookie': ['a=1', 'b=2'] },
    ],
    ['a flat list', ['Set-Cookie', 'a=1', 'Content-Type', 'text/html', 'set-cookie', 'b=2']],
    [
      'pairs',
      [
        ['Set-Cookie', 'a=1'],
        ['Content-Type', 'text/html'],
        ['Set-Cookie', 'b=2'],
      ],
    ],
  ])('writeHead takes headers as %s', async (_form, headers) => {
    expect(
      await get((_req, res) => res.writeHead(201, 'Brewed', headers).end('tea')),
    ).toMatchObject({
      status: 201,
      message: 'Brewed',
      headers: { 'set-cookie': ['a=1', 'b=2'], 'content-length': '16' },
      text: '<mark>tea</mark>',
    })
  })

  test('the type in writeHead wins over one set before', async () => {
    const { text } = await get((_req, res) => {
      res.setHeader('content-type', 'text/html').writeHead(200, { 'Content-Type': 'text/plain' })
      res.end('tea')
    })
    expect(text).toBe('tea')
  })

  test('other responses still get their length from Node', async () => {
    expect((await get((_req, res) => res.end('tea'))).headers['content-length']).toBe('3')
  })

  test('flushHeaders waits for a page', async () => {
    const got = await get((_req, res) => {
      res.setHeader('content-type', 'text/html').setHeader('content-length', 3).flushHeaders()
      setImmediate(() => res.end('tea'))
    })
    expect(got.text).toBe('<mark>tea</mark>')
  })

  test('flushHeaders is at once for anything else', async () => {
    const { open } = await start((_req, res) => res.writeHead(202).flushHeaders(), MARK)
    expect((await open()).statusCode).toBe(202)
  })

  test('writes take encodings, call back, and leave the buffer free to use again', async () => {
    let ended: Promise<void> | undefined
    const got = await get(async (_req, res) => {
      const chunk = Uint8Array.of(0x65)
      res.writeHead(200, HTML)
      await new Promise((resolve) => res.write('74', 'hex', resolve))
      await new Promise((resolve) => res.write(chunk, resolve))
      chunk.fill(0)
      ended = new Promise((resolve) => res.end('YQ==', 'base64', resolve))
    })
    await ended
    expect(got.text).toBe('<mark>tea</mark>')
  })

  test('a page that asks for chunks and trailers gets them', async () => {
    const { open } = await start((_req, res) => {
      res.writeHead(200, { ...HTML, trailer: 'x-cups' }).addTrailers({ 'x-cups': '2' })
      res.end('tea')
    }, MARK)
    const response = await open()
    expect(String(await buffer(response))).toBe('<mark>tea</mark>')
    expect(response.trailers).toEqual({ 'x-cups': '2' })
  })

  test('other responses keep their backpressure', async () => {
    let accepted: boolean | undefined
    const { bytes } = await get(async (_req, res) => {
      accepted = res.write(Buffer.alloc(2 ** 20))
      await once(res, 'drain')
      res.end()
    })
    expect([accepted, bytes.length]).toEqual([false, 2 ** 20])
  })

  test('a page written past the limit is refused when it ends, and none of it is sent', async () => {
    const handler: RequestListener = (_req, res) => {
      res.writeHead(200, HTML)
      for (let count = 0; count < 9; count++) res.write('tea ')
      res.end('tea')
    }
    expect(await (await start(handler, MARK, { limits: { size: 5 } })).get()).toMatchObject({
      status: 500,
      text: 'FibrioError: The input has 8 bytes, more than limits.size (5)',
    })
  })

  test('a writer that never ends is cut off', async () => {
    const handler: RequestListener = (_req, res) => {
      const chunk = Buffer.alloc(2 ** 20)
      res.writeHead(200, HTML)
      while (res.write(chunk));
    }
    const client = await start(handler, MARK, { limits: { size: 5 } })
    await expect(client.get()).rejects.toThrow('socket hang up')
  })
})
