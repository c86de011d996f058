// What `stream: true` does on every server.
import { once } from 'node:events'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { compile, type Action } from '../../../src'
import { HTML, MARK } from '../../support/http'
import {
  begun,
  closed,
  endless,
  FUSSY,
  HOSTS,
  nextText,
  STREAM,
  TIMINGS,
  untilStill,
} from './streaming-hosts'

const OF_THE_SOURCE = {
  etag: '"source"',
  'last-modified': 'Mon, 01 Jan 2024 00:00:00 GMT',
  'accept-ranges': 'bytes',
  'content-digest': 'sha-256=:c291cmNl:',
}

describe.each(TIMINGS)('when callbacks %s', (_timing, timed) => {
  describe.each(HOSTS)('%s', (_name, host) => {
    test('sends a shell before the rest has come, with no header of the source', async () => {
      const body = begun('<h1>tea</h1><p>Loading</p><p>t')
      const headers = { ...HTML, ...OF_THE_SOURCE, 'content-length': '43', 'x-cups': '2' }
      const { open } = await host(() => ({ status: 404, headers, body }), timed(MARK), STREAM)
      const response = await open()
      const shell = await nextText(response)
      expect(shell).toMatch(/^<h1><mark>tea<\/mark><\/h1><p>Loading<\/p>(<p>)?$/)
      expect(response.statusCode).toBe(404)
      expect(Object.keys(headers).filter((name) => name in response.headers)).toEqual([
        'content-type',
        'x-cups',
      ])
      body.end('<b>ea</b></p>')
      expect(shell + (await text(response))).toBe(
        '<h1><mark>tea</mark></h1><p>Loading</p><p><mark>t</mark><b><mark>ea</mark></b></p>',
      )
    })

    test('gives the output of a whole run, however the bytes are cut', async () => {
      const actions = [MARK, { find: 'é', replace: '茶', once: true }]
      let chunks: Buffer[] = []
      const { get } = await host(
        () => ({ body: Readable.from(chunks) }),
        actions.map(timed),
        STREAM,
      )
      for (const page of ['', '<p>tea</p>\r\n<p>t<b>ea &amp; thé</b><p>é tea']) {
        const bytes = Buffer.from(page)
        for (const size of [1, 2, 7, 100]) {
          chunks = []
          for (let at = 0; at < bytes.length; at += size) chunks.push(bytes.subarray(at, at + size))
          expect((await get()).text).toBe(compile(actions)(page))
        }
      }
    })

    test('a client that waits slows the producer, and one that leaves stops it', async () => {
      const { body, made } = endless()
      const { open, errors } = await host(() => ({ body }), timed(MARK), STREAM)
      const response = await open()
      const stalledAt = await untilStill(made)
      response.resume()
      while (made() === stalledAt) await sleep(5)
      response.destroy()
      await closed(body)
      expect(errors).toEqual([])
    })

    test('an error after the first byte cuts the connection, and is logged', async () => {
      const body = begun('<p>tea</p>')
      const { open, errors } = await host(() => ({ body }), [MARK, FUSSY].map(timed), STREAM)
      const response = await open()
      let received = await nextText(response)
      response.on('data', (chunk) => (received += chunk))
      body.write('<p>secret tea</p>')
      await expect(once(response, 'end')).rejects.toThrow('aborted')
      await closed(body)
      expect([received, errors]).toEqual(['<p><mark>tea</mark></p>', ['The action broke']])
    })

    test.each([
      ['goes on', () => Readable.from(['<p>secret</p>', '<p>more</p>'])],
      ['ends there', () => Readable.from(['<p>secret</p>'])],
      ['is held to its end', () => Readable.from(['sec', 'ret'])],
    ])('an error before the first byte is answered, if the page %s', async (_how, body) => {
      const headers = { ...HTML, ...OF_THE_SOURCE, 'cache-control': 'max-age=600' }
      const { get } = await host(() => ({ headers, body: body() }), timed(FUSSY), STREAM)
      const got = await get()
      expect(got).toMatchObject({ status: 500, text: '<p>The action broke, secret' })
      expect(Object.keys(headers).filter((name) => name in got.headers)).toEqual(['content-type'])
    })
  })
})

describe.each(HOSTS)('%s', (_name, host) => {
  test('a client that leaves before the first byte stops the producer', async () => {
    const client = new AbortController()
    const body = begun('t')
    const answer = () => (setImmediate(() => client.abort()), { body })
    const { get } = await host(answer, MARK, STREAM)
    await expect(get('/', { signal: client.signal })).rejects.toThrow('aborted')
    // A writer with no pipe learns of it at its next write.
    await sleep(10)
    body.write('e')
    await closed(body)
    expect(body.destroyed).toBe(true)
  })

  test('a source that breaks cuts the connection', async () => {
    const body = begun('<p>tea</p>')
    const response = await (await host(() => ({ body }), MARK, STREAM)).open()
    body.destroy(new Error('The source broke'))
    await expect(text(response)).rejects.toThrow('aborted')
  })

  test('reads the charset and XHTML from the type, and gives actions the URL', async () => {
    const headers = { 'content-type': 'application/xhtml+xml; charset=latin1' }
    const body = Readable.from([Buffer.from('<p><script/>caf\xe9</p>', 'latin1')])
    const action: Action = {
      find: 'café',
      replace: (_portion, { data }) => `thé 茶 ${data.url}`,
    }
    const { bytes } = await (await host(() => ({ headers, body }), action, STREAM)).get('/a?b')
    expect(bytes.toString('latin1')).toBe('<p><script/>thé &#33590; /a?b</p>')
  })

  test('limits.size bounds what is held back, not the page', async () => {
    let chunk = '<p>tea</p>'
    async function* slowly() {
      for (let count = 0; count < 8; count++) yield await sleep(1, chunk)
    }
    const options = { ...STREAM, limits: { size: 40 } }
    const { get } = await host(() => ({ body: Readable.from(slowly()) }), MARK, options)
    expect((await get()).text).toBe('<p><mark>tea</mark></p>'.repeat(8))
    chunk = 'tea and tea '
    expect(await get()).toMatchObject({ status: 500, text: '<p>TOO_LARGE, secret' })
  })

  test.each([
    ['HEAD', 'HEAD', 200, HTML, Buffer.from('tea')],
    ['a 204', 'GET', 204, HTML, undefined],
    ['a 304', 'GET', 304, HTML, undefined],
    ['a 206', 'GET', 206, { ...HTML, 'content-range': 'bytes 0-2/9' }, Buffer.from('tea')],
    ['a compressed page', 'GET', 200, { ...HTML, 'content-encoding': 'gzip' }, gzipSync('tea')],
    ['JSON', 'GET', 200, { 'content-type': 'application/json' }, Buffer.from('"tea"')],
  ])('answers %s as without the plugin', async (_what, method, status, given, bytes) => {
    const headers = { ...given, ...OF_THE_SOURCE }
    const answer = () => ({ status, headers, body: bytes && Readable.from([bytes]) })
    const [bare, plugged] = await Promise.all(
      [await host(answer), await host(answer, MARK, STREAM)].map(async ({ get }) => {
        const got = await get('/', { method })
        return { ...got, headers: { ...got.headers, date: '' } }
      }),
    )
    expect([plugged.status, plugged]).toEqual([status, bare])
  })
})
