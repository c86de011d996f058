// The fetch plugin in a runtime that has the web's globals, and none of Node's.
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { createContext, runInContext } from 'node:vm'
import type fibrio from '../../../src/plugins/fetch'
import { HTML, MARK } from '../../support/http'

const WEB = {
  ...{ atob, btoa, crypto, URL, TextDecoder, TextEncoder },
  ...{ Headers, Response, ReadableStream, TransformStream },
}

/** Loads the built package as a bundler would. A module of Node's is no file, so it is an error. */
function loadForTheWeb(): typeof fibrio {
  const context = createContext({ ...WEB })
  const modules = new Map<string, { exports: unknown }>()
  function load(file: string): unknown {
    if (!modules.has(file)) {
      const module = { exports: {} }
      modules.set(file, module)
      const code = `(module, exports, require) => {${readFileSync(file, 'utf8')}\n}`
      const { resolve } = createRequire(file)
      runInContext(code, context)(module, module.exports, (name: string) => load(resolve(name)))
    }
    return modules.get(file)!.exports
  }
  return load(join(__dirname, '../../../dist/entries/fetch.cjs')) as typeof fibrio
}

const EDITED = '<p>é <mark>tea</mark>'
const TAG = `"${createHash('sha256').update(EDITED).digest('base64url').slice(0, 27)}"`

test.each([
  ["whole, with the tag that Node's servers give", false, TAG],
  ['as a stream', true, null],
])('edits a page %s', async (_how, stream, tag) => {
  const page = new Response('<p>é tea', { headers: { ...HTML, etag: '"source"' } })
  const response = await loadForTheWeb()(MARK, { stream })(page)
  expect([await response.text(), response.headers.get('etag')]).toEqual([EDITED, tag])
})
