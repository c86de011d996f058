// The package as a bundler takes it for a runtime that has the web's globals, and none of Node's.
import { join } from 'node:path'
import { createContext, runInContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { buildSync, type BuildOptions } from 'esbuild'
import { parseFragment } from 'parse5'
import Fibrio from '../../src'
import { lazy } from '../../src/lazy'

const ROOT = join(__dirname, '../..')
const WEB = {
  ...{ atob, btoa, crypto, URL, TextDecoder, TextEncoder },
  ...{ Headers, Request, Response, ReadableStream, TransformStream },
}

// Each test bundles the package, which is slow on a busy machine.
jest.setTimeout(60_000)

function bundle(contents: string, options: BuildOptions = {}): string {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'iife',
    globalName: 'bundled',
    ...options,
    write: false,
  })
  expect(warnings).toEqual([])
  return outputFiles[0].text
}

/** Like workerd, it makes no code from strings. */
function load(code: string, globals: object = {}) {
  const context = createContext({ ...WEB, ...globals }, { codeGeneration: { strings: false } })
  // As in a real runtime, the bytes that the web's classes give are of the program's own class.
  context.Uint8Array = Uint8Array
  return runInContext(`${code};bundled`, context)
}

test('a bundle of compile and terms is under 110 kB gzipped', () => {
  const code = bundle(`export { compile, terms } from 'fibrio-ts'`, { format: 'esm' })
  expect(gzipSync(code).length).toBeLessThan(110_000)
})

describe('a bundle holds only the tasks that it imports', () => {
  const TASKS = ['autolink', 'glossary', 'highlight', 'redact', 'rename', 'translate', 'typography']

  /** The files of dist/web/tasks/ that leave code in a bundle of these names. */
  function taskFiles(names: string): string[] {
    const { metafile } = buildSync({
      stdin: { contents: `export { ${names} } from 'fibrio-ts'`, resolveDir: ROOT },
      ...{ absWorkingDir: ROOT, bundle: true, format: 'esm', metafile: true, write: false },
    })
    return Object.entries(Object.values(metafile!.outputs)[0].inputs)
      .filter(([file, { bytesInOutput }]) => file.includes('/tasks/') && bytesInOutput > 0)
      .map(([file]) => file.replace('dist/web/tasks/', ''))
  }

  test.each(['compile, terms, html', 'default'])('none for %s', (names) => {
    expect(taskFiles(names)).toEqual([])
  })

  test.each(TASKS)('%s', (task) => {
    const files = taskFiles(`compile, ${task}`)
    expect(TASKS.filter((name) => files.includes(`${name}/index.mjs`))).toEqual([task])
  })
})

// The web build has short names for its own properties, and the Node build has not.
describe('one build takes the values that the other has made', () => {
  const builds = {
    web: lazy(() => load(bundle(`export * from 'fibrio-ts'`))),
    Node: () => require('fibrio-ts'),
  }

  test.each([
    ['web', 'Node'],
    ['Node', 'web'],
  ] as const)('from %s to %s', (from, to) => {
    const { glossary, highlight, html, rename, terms } = builds[from]()
    const run = (action: unknown) => builds[to]().compile(action)('<p>Green <b>tea</b>, teas')
    expect(run({ find: terms({ tea: { url: '/t' } }), wrap: html`<a href="$<url>"></a>` })).toBe(
      '<p>Green <b><a href="/t">tea</a></b>, teas',
    )
    expect(run({ find: 'teas', replace: html`${'<'}${html.raw('<I>x')}` })).toBe(
      '<p>Green <b>tea</b>, &lt;<I>x</I>',
    )
    expect(run(rename('green', 'black'))).toBe('<p>Black <b>tea</b>, teas')
    expect(run(highlight('green'))).toBe('<p><mark>Green</mark> <b>tea</b>, teas')
    expect(run(glossary({ green: '/g' }))).toBe(
      '<p><a class="glossary" href="/g">Green</a> <b>tea</b>, teas',
    )
  })
})

test.each<[string, BuildOptions]>([
  ['a browser', { platform: 'browser' }],
  ['a worker', { platform: 'neutral', conditions: ['workerd', 'worker', 'browser'] }],
  ['no platform', { platform: 'neutral' }],
])('every feature works in a bundle for %s', async (_name, options) => {
  const { runChecks } = load(bundle(`export * from './fixtures/web/checks.mjs'`, options))
  const { actual, expected } = await runChecks()
  expect(actual).toEqual(expected)
})

test('a program that uses require bundles for a browser too', () => {
  const { Fibrio } = load(bundle(`export const Fibrio = require('fibrio-ts')`))
  const { bytes } = Fibrio(Uint8Array.of(0xde, 0xc1), { encoding: 'koi8-r' }).replace('ч', 'д')
  expect([...bytes]).toEqual([0xc4, 0xc1])
})

test('every entry but the one that reads files comes from the one web build, and has the names that it has on Node', () => {
  const entries = Object.keys(require('../../package.json').exports).filter(
    (key) => !['./package.json', './files'].includes(key),
  )
  for (const entry of entries) {
    const [web, node] = (['neutral', 'node'] as const).map(
      (platform) =>
        buildSync({
          absWorkingDir: ROOT,
          entryPoints: [`fibrio-ts${entry.slice(1)}`],
          ...{ platform, bundle: true, format: 'esm', external: ['node:*'] },
          ...{ metafile: true, write: false, logLevel: 'error' },
        }).metafile!,
    )
    expect(Object.keys(web.inputs).filter((file) => !file.startsWith('dist/web/'))).toEqual([])
    expect(Object.values(web.outputs)[0].exports).toEqual(Object.values(node.outputs)[0].exports)
  }
})

describe('in a bundle', () => {
  let code: string
  beforeAll(() => void (code = bundle(`export { default as Fibrio } from 'fibrio-ts'`)))

  test.each([
    ['web', () => load(code).Fibrio],
    ['Node', () => Fibrio],
  ])('every named reference reads in the %s build as in parse5, whatever follows', (_, build) => {
    const list = bundle(`export * from 'character-entities'`)
    const names = Object.keys(load(list).characterEntities)
    expect(names.length).toBe(2125)
    const text = names.flatMap((name) => [';', '', 'X', '0;', '='].map((end) => `&${name}${end}`))
    const page = `<pre title="${text.join(' ')}">${text.join(' ')}</pre>`
    const [pre] = parseFragment(page).childNodes as {
      attrs?: { value: string }[]
      childNodes?: object[]
    }[]
    const read = build()(page).context.find('pre')
    expect(pre.childNodes).toMatchObject([{ value: read.text() }])
    expect(read.attr('title')).toBe(pre.attrs![0].value)
  })

  test('a finder has the members that it has on Node', () => {
    const membersOf = (finder: object) => Object.getOwnPropertyNames(Object.getPrototypeOf(finder))
    expect(membersOf(load(code).Fibrio(''))).toEqual(membersOf(Fibrio('')))
  })

  test('bytes come back as a plain Uint8Array', () => {
    expect(load(code).Fibrio(Uint8Array.of(97)).bytes.constructor).toBe(Uint8Array)
  })

  test('an encoding that is not of the web is refused', () => {
    expect(() => load(code).Fibrio('', { encoding: 'cp437' })).toThrow(
      'encoding: "cp437" is not an encoding of the web, and outside Node no other can be read',
    )
  })

  test('where TextDecoder reads only UTF-8, a page that needs tables is refused', () => {
    class OnlyUtf8 extends TextDecoder {
      constructor(label = 'utf-8', options?: object) {
        super(label === 'utf-8' ? label : 'no such encoding', options)
      }
    }
    const { Fibrio } = load(code, { TextDecoder: OnlyUtf8 })
    const read = (charset: string) =>
      Fibrio(Buffer.from(`<meta charset=${charset}>\xc3\xa9`, 'latin1')).plain
    expect([read('utf-8'), read('windows-1252')]).toEqual(['é', 'Ã©'])
    expect(() => read('koi8-r')).toThrow(
      expect.objectContaining({
        code: 'ENCODING',
        message: "This runtime's TextDecoder cannot read koi8-r; use UTF-8",
      }),
    )
  })
})
