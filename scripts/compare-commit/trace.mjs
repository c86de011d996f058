// Runs a case with one build, and writes down all that a user could observe. That record is a trace:
// a list of lines, one for each callback that was called and for each step's value or error.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { pathToFileURL } from 'node:url'
import { toSource } from './actions.mjs'
import * as hosts from './hosts.mjs'

const ENTRIES = {
  Fibrio: 'index',
  rehypePlugin: 'rehype',
  markdownItPlugin: 'markdown-it',
  expressPlugin: 'express',
  fastifyPlugin: 'fastify',
  fetchPlugin: 'fetch',
  findAndReplaceDOMText: 'find-and-replace-dom-text',
  Fibre: 'fibre',
  TextObserver: 'text-observer',
  HTMLToolbox: 'html-toolbox',
}
const MATCH_KEYS = [
  'idx',
  'index',
  'startIdx',
  'endIdx',
  'startIndex',
  'endIndex',
  'groups',
  'location',
  'data',
  'portions',
]
const PORTION_KEYS = [
  'text',
  'idx',
  'index',
  'idxInMat',
  'indexInMatch',
  'idxInNode',
  'indexInNode',
  'endIdxInNode',
  'endIndexInNode',
  'isEnd',
  'node',
]

const AsyncFunction = (async () => {}).constructor

/** Loads the public names of the package in `folder`, through both `import` and `require`. */
export async function loadPackage(folder) {
  const pathOf = (file) => join(folder, 'dist/entries', file)
  const { compile, terms, html } = createRequire(import.meta.url)(pathOf('index.cjs'))
  const names = { compile, terms, html }
  for (const [name, entry] of Object.entries(ENTRIES)) {
    names[name] = (await import(pathToFileURL(pathOf(`${entry}.mjs`)).href)).default
  }
  const { exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const web = await import(pathToFileURL(join(folder, exports['.'].import.default)).href)
  return { folder, names, webNames: { compile: web.compile, terms: web.terms, html: web.html } }
}

/** A match and its portions repeat the text around them, which would make a trace grow with its square. */
function abridge(text) {
  return text?.length > 400 ? `${text.slice(0, 100)}… ${text.length} …${text.slice(-100)}` : text
}

function describeKeys(object, keys) {
  const description = {}
  for (const key of keys) description[key] = describe(object[key])
  return description
}

/** The name of an error's nearest class that a user can name. A private subclass may be renamed. */
function publicClassOf(error) {
  let type = error.constructor
  while (type.name !== 'FibrioError' && globalThis[type.name] !== type)
    type = Object.getPrototypeOf(type)
  return type.name
}

/** Turns a value into JSON data. Of the package's own objects it reads only the documented keys. */
function describe(value) {
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null) return value
  if (value instanceof Uint8Array)
    return { [value.constructor.name]: Buffer.from(value).toString('latin1') }
  if (value instanceof Error)
    return { class: publicClassOf(value), ...describeKeys(value, ['name', 'code', 'message']) }
  if (Array.isArray(value)) {
    const items = Array.from(value, describe)
    if (!('input' in value)) return items
    return { match: items, input: abridge(value.input), ...describeKeys(value, MATCH_KEYS) }
  }
  if ('indexInMatch' in value) return describeKeys(value, PORTION_KEYS)
  if ('nodeType' in value)
    return { name: value.name, data: abridge(value.data), parent: value.parent?.name }
  if ('ohtml' in value) return { html: value.html }
  if (value instanceof Response) return { status: value.status, headers: [...value.headers] }
  // The server plugins give `route` as a key that is not enumerable.
  return describeKeys(
    value,
    'route' in value ? [...Object.keys(value), 'route'].sort() : Object.keys(value).sort(),
  )
}

function mapCallbacks(actions, change) {
  return actions.map((action) => {
    const entries = Object.entries(action).map(([key, value]) => [
      key,
      typeof value === 'function' ? change(value, key) : value,
    ])
    return Object.fromEntries(entries)
  })
}

function withPromises(actions) {
  return mapCallbacks(
    actions,
    (callback) =>
      async (...args) =>
        callback(...args),
  )
}

/** Cuts a string or bytes into chunks, whose lengths go round the list `lengths`. */
function cut(page, lengths) {
  const chunks = []
  for (let start = 0; start < page.length; start += chunks.at(-1).length) {
    chunks.push(page.slice(start, start + lengths[chunks.length % lengths.length]))
  }
  return chunks
}

/** Sends chunks through a web stream and joins its output. It notes how much is out after each chunk. */
async function pump(stream, chunks, note) {
  const received = []
  let length = 0
  const sink = new WritableStream({
    write(chunk) {
      received.push(chunk)
      length += chunk.length
    },
  })
  const write = async () => {
    const writer = stream.writable.getWriter()
    for (const chunk of chunks) {
      await writer.write(chunk)
      await setImmediate()
      note('length of the output so far', length)
    }
    await writer.close()
  }
  const [read] = await Promise.allSettled([stream.readable.pipeTo(sink), write()])
  if (read.status === 'rejected') throw read.reason
  return typeof chunks[0] === 'string' ? received.join('') : Buffer.concat(received)
}

/** The statements that define a case's `actions` and `options`. */
export function declarations({ actions, options }) {
  return [`actions = [${actions.map(toSource).join(', ')}]`, `options = ${toSource(options)}`]
}

/** Gives the case's trace as `lines`, and says whether the page was edited and whether a step threw. */
export async function traceCase(build, testCase) {
  const trace = { lines: [], edited: false, threw: false }
  const page = typeof testCase.page === 'string' ? testCase.page : Buffer.from(testCase.page)
  const note = (...values) => void trace.lines.push(JSON.stringify(values.map(describe)))
  const spy =
    (name, callback) =>
    (...args) => {
      note(`${name} is called`, ...args)
      return callback(...args)
    }

  // A step may use these names, and the variables `subject`, `result` and `tree`.
  const scope = {
    ...(testCase.usesWebBuild ? build.webNames : build.names),
    ...hosts,
    ...{ cut, withPromises, page, note, spy },
    pump: (stream, chunks) => pump(stream, chunks, note),
    spyOn: (actions) => mapCallbacks(actions, (callback, key) => spy(key, callback)),
    /** Marks a value as the case's output, so that the report can say how many cases edit their page. */
    output(value, unedited = page) {
      trace.edited ||= typeof value === 'string' ? value !== unedited : !unedited.equals(value)
      return value
    },
  }
  const program = `let actions, options, subject, result, tree
    ${declarations(testCase).join('\n')}
    actions = spyOn(actions)
    return [${testCase.steps.map((step) => `async () => (${step})`).join(',\n')}]`
  const steps = await new AsyncFunction(...Object.keys(scope), program)(...Object.values(scope))

  for (const [index, step] of steps.entries()) {
    try {
      note(`step ${index + 1} gives`, await step())
    } catch (error) {
      note(`step ${index + 1} throws`, error)
      trace.threw = true
      // Without the first step's subject the others cannot run. After any other error they go on.
      if (index === 0) break
    }
  }
  return trace
}
