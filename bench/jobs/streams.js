import { ok } from 'node:assert'
import { readFileSync } from 'node:fs'
import { OURS } from '../harness/builds.js'
import { flatten } from './job.js'
import { transformOf } from './pages.js'

export function* cut(input, size) {
  const method = typeof input === 'string' ? 'slice' : 'subarray'
  for (let at = 0; at < input.length; at += size) yield input[method](at, at + size)
}

/** Writes chunks to a web `TransformStream` as fast as it takes them, and gives `take` its output. */
export async function pipe(chunks, { readable, writable }, take) {
  async function write(writer) {
    for (const chunk of chunks) await writer.write(chunk)
    await writer.close()
  }
  async function read(reader) {
    for (let next; !(next = await reader.read()).done;) take(next.value)
  }
  await Promise.all([write(writable.getWriter()), read(readable.getReader())])
}

const compiledFor = (how) => transformOf({ build: OURS, api: 'compile()', ...how })

// A string is not paid for until it is flat.
const use = (output) => typeof output === 'string' && flatten(output)
const toBytes = (chunks) => Buffer.concat(chunks.map((chunk) => Buffer.from(chunk)))

function whole(compiled, inputs) {
  const run = () => inputs.forEach((input) => use(compiled(input)))
  return { run, check: run }
}

function streamed(compiled, inputs, chunkSize) {
  const stream = (input, take) => pipe(cut(input, chunkSize), compiled.stream(), take)
  return {
    async run() {
      for (const input of inputs) await stream(input, use)
    },
    async check() {
      for (const input of inputs) {
        const chunks = []
        await stream(input, (chunk) => chunks.push(chunk))
        ok(toBytes(chunks).equals(toBytes([compiled(input)])), 'A whole run gives another output')
      }
    },
  }
}

/** Each page in a stream of its own, or whole if there is no `chunkSize`. `kind` is of the input. */
export async function overPages(paths, how, kind, chunkSize) {
  const inputs = paths.map((path) => readFileSync(path, kind === 'strings' ? 'utf8' : null))
  return (chunkSize ? streamed : whole)(await compiledFor(how), inputs, chunkSize)
}

/** What a stream has to hold back until it ends: how it opens, what it repeats, how it closes. */
export const HELD = {
  paragraph: ['<p>', 'the cat, ', '</p>'],
  'paragraph with inline tags': ['<p>', 'the <i>cat</i>, ', '</p>'],
  comment: ['<!--', 'the - cat -- ', '-->'],
  script: ['<script>', 'if (the < cat) a("</b>"); ', '</script>'],
}

export async function dripping(name, size, chunkSize) {
  const [opening, piece, closing] = HELD[name]
  const page = `<meta charset="utf-8">${opening}${piece.repeat(size / piece.length)}${closing}the end`
  return streamed(await compiledFor({ job: 'one' }), [Buffer.from(page)], chunkSize)
}
