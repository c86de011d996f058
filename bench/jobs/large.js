// Inputs that are large enough to be run only once, while their memory is measured.
import { ok } from 'node:assert'
import { readFileSync } from 'node:fs'
import { OURS } from '../harness/builds.js'
import { joinPages } from '../harness/pages.js'
import { flatten, markSource, unwrap } from './job.js'
import { transformOf } from './pages.js'
import { cut, pipe } from './streams.js'

const jobThrough = (api) => transformOf({ build: OURS, api, job: 'one' })

/** How a page of many small nodes opens, and what it repeats. */
export const DENSE = {
  'table rows': ['<table>', '<tr><td>1024</td><td>the cat</td><td>a mat</td></tr>\n'],
  '`<p><i>a</i> the`': ['', '<p><i>a</i> the'],
}

/** The page, or with `edit` what it should become. */
export function densePage(name, size, edit = (piece) => piece) {
  const [opening, piece] = DENSE[name]
  return flatten(opening + edit(piece).repeat(size / piece.length))
}

export const isDenseOutput = (output, name, size) => output === densePage(name, size, markSource)

export async function dense(name, size) {
  const [compiled, html] = [await jobThrough('compile()'), densePage(name, size)]
  return {
    run: () => flatten(compiled(html)),
    verify: (output) => ok(isDenseOutput(output, name, size), 'The output is wrong'),
  }
}

export async function joined(paths, size, api) {
  const [transform, html] = [await jobThrough(api), joinPages(paths, size)]
  return {
    run: () => flatten(transform(html)),
    verify: (output) =>
      ok(output !== html && unwrap(output) === unwrap(html), 'The output is wrong'),
  }
}

function bodyOf(path) {
  const page = readFileSync(path, 'latin1')
  const [, body = page] = /<body\b[^>]*>([^]*?)(?:<\/body|$)/i.exec(page) ?? []
  return Buffer.from(body, 'latin1')
}

/** One page of `size` bytes or a little more, which goes round the pages' bodies and is never whole. */
export async function bodies(paths, size, chunkSize) {
  const compiled = await jobThrough('compile()')
  const opening = Buffer.from('<!DOCTYPE html><meta charset="utf-8"><body>')
  const round = Buffer.concat(paths.map(bodyOf))
  const rounds = Math.ceil(size / round.length)
  function* chunks() {
    yield opening
    for (let done = 0; done < rounds; done++) {
      // Copies, as a file or a socket would give, so that a chunk which is held on to shows.
      for (const chunk of cut(round, chunkSize)) yield Buffer.from(chunk)
    }
  }
  return {
    async run() {
      let length = 0
      await pipe(chunks(), compiled.stream(), (chunk) => (length += chunk.length))
      return length
    },
    verify(length) {
      const edited = compiled(Buffer.concat([opening, round])).length - opening.length
      ok(length === opening.length + rounds * edited, 'The output has the wrong length')
    },
  }
}
