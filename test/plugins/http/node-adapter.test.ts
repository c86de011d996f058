// A held page's writer learns what Node would have told it, over HTTP/1 and HTTP/2.
import { once } from 'node:events'
import { request, type RequestListener, type ServerResponse } from 'node:http'
import { connect, createServer } from 'node:http2'
import type { AddressInfo } from 'node:net'
import { Readable } from 'node:stream'
import fibrio from '../../../src/plugins/express'
import { HTML, MARK, serve } from '../../support/http'

/** Makes one request, and gives a function with which the client leaves. */
type Visit = (listener: RequestListener) => Promise<() => void>

const overHttp1: Visit = async (listener) => {
  const client = request((await serve(listener)).origin, { agent: false })
  client.on('error', () => {}).end()
  return () => void client.destroy()
}

const overHttp2: Visit = async (listener) => {
  const server = createServer(listener as never).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const session = connect(`http://127.0.0.1:${(server.address() as AddressInfo).port}`)
  session.request().on('error', () => {})
  return () => {
    session.destroy()
    server.close()
  }
}

/** Gives up after many writes, so that a fault fails the test rather than block it. */
async function writeUntilStopped(res: ServerResponse, chunk: Buffer) {
  for (let count = 0; count < 20_000; count++) {
    const error = await new Promise((resolve) => res.write(chunk, resolve))
    if (error) return (error as { code: string }).code
  }
  return 'never stopped'
}

describe.each([
  ['HTTP/1', overHttp1, 'ERR_STREAM_DESTROYED', 'ERR_HTTP_HEADERS_SENT'],
  ['HTTP/2', overHttp2, 'ERR_HTTP2_INVALID_STREAM', 'ERR_HTTP2_HEADERS_SENT'],
])('over %s', (_protocol, visit, goneCode, sentCode) => {
  async function open(size?: number) {
    const middleware = fibrio(MARK, { limits: { size } })
    let arrive: (res: ServerResponse) => void
    const arrived = new Promise<ServerResponse>((resolve) => (arrive = resolve))
    const leave = await visit((req, res) => middleware(req, res, () => arrive(res)))
    return { res: (await arrived).writeHead(200, HTML), leave }
  }

  test('a write fails once the client has left', async () => {
    const { res, leave } = await open()
    leave()
    expect(await writeUntilStopped(res, Buffer.from('tea'))).toBe(goneCode)
    expect(res.write('tea')).toBe(false)
  })

  test('a write fails once the size limit has cut the page off', async () => {
    const { res, leave } = await open(5)
    const code = await writeUntilStopped(res, Buffer.alloc(2 ** 20))
    leave()
    expect(code).toBe(goneCode)
  })

  test('a header cannot be set after the head', async () => {
    const { res, leave } = await open()
    leave()
    expect(() => res.setHeader('x-cups', '2')).toThrow(expect.objectContaining({ code: sentCode }))
  })
})

test('a head that Node refuses is an error for the handler, also at the end of a pipe', async () => {
  const middleware = fibrio(MARK)
  const { get } = await serve((req, res) =>
    middleware(req, res, (error) => {
      if (error) res.end((error as { code: string }).code)
      else Readable.from(['tea']).pipe(res.writeHead(200, 'Two\nlines', HTML))
    }),
  )
  expect(await get()).toMatchObject({ status: 500, text: 'ERR_INVALID_CHAR' })
})

test('a body that is neither text nor bytes throws while an error can still be answered', async () => {
  const middleware = fibrio(MARK)
  const { get } = await serve((req, res) =>
    middleware(req, res, () => {
      try {
        res.setHeader('content-type', 'text/html').end({})
      } catch (error) {
        res.writeHead(500).end((error as { code: string }).code)
      }
    }),
  )
  expect(await get()).toMatchObject({ status: 500, text: 'ERR_INVALID_ARG_TYPE' })
})
