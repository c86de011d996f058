// A server that sends one page in many content codings, and the judge of what a proxy makes of them.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import * as zlib from 'node:zlib'

const PAGES = ['<p>Green tea', `Green tea, ${Array.from({ length: 300 }, (_, n) => n * n)}`]

/** Each has a `Content-Encoding`, and the functions that were applied. */
const CODINGS = [
  ['gzip', zlib.gzipSync],
  ['GZIP', zlib.gzipSync],
  ['x-gzip', zlib.gzipSync],
  ['deflate', zlib.deflateSync],
  ['deflate', zlib.deflateRawSync],
  ['br', zlib.brotliCompressSync],
  ['BR', zlib.brotliCompressSync],
  ['gzip, gzip', zlib.gzipSync, zlib.gzipSync],
  ['deflate, gzip', zlib.deflateSync, zlib.gzipSync],
  ['gzip, br', zlib.gzipSync, zlib.brotliCompressSync],
  ['br, gzip', zlib.brotliCompressSync, zlib.gzipSync],
  ['identity, gzip', zlib.gzipSync],
]

const RESPONSES = PAGES.flatMap((page) =>
  CODINGS.map(([coding, ...steps]) => {
    const body = steps.reduce((bytes, compress) => compress(bytes), page)
    return { page, coding, body }
  }),
)

/** Serves the list of its paths at `/`, on a free port of this machine. The caller closes it. */
export async function serveCompressedPages() {
  const server = createServer((request, response) => {
    if (request.url === '/') return response.end(JSON.stringify(Object.keys(RESPONSES)))
    const { coding, body } = RESPONSES[request.url.slice(1)]
    response.writeHead(200, { 'content-type': 'text/html', 'content-encoding': coding }).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    address: `127.0.0.1:${server.address().port}`,
    close: () => server.close().closeAllConnections(),
  }
}

/** Takes what fixtures/web/codings.mjs prints. Every page must be decompressed and edited. */
export function assertReadable(json) {
  const answers = JSON.parse(json)
  assert.equal(answers.length, RESPONSES.length * 2)
  for (const { path, coding, text } of answers) {
    const sent = RESPONSES[path]
    assert.equal(coding, null, sent.coding)
    assert.equal(text, sent.page.replace('tea', '<mark>tea</mark>'), sent.coding)
  }
}
