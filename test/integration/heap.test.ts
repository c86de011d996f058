// These start Node with a small heap, to show that a hostile page cannot end the process.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

it('refuses input far past a limit under a 512 MB heap', () => {
  const script = `
    const Fibrio = require('fibrio-ts')
    const codeOf = (html, xml) => { try { Fibrio(html, { xml }) } catch (error) { return error.code } }
    const fill = (piece) => piece.repeat(2 ** 26 / piece.length)
    console.log(
      ...['<div>', '<b>a', '<table><td>', '<svg>', '<template>'].map((piece) => codeOf(fill(piece))),
      codeOf(fill('<e>'), true),
      codeOf('<p>'.repeat(2 ** 26)),
    )`
  const flags = ['--max-old-space-size=512', '-e', script]
  const output = execFileSync(process.execPath, flags, { cwd: join(__dirname, '../..') })
  expect(String(output)).toBe(`${'TOO_DEEP '.repeat(6)}TOO_LARGE\n`)
}, 60_000)

/** The pages below are an eighth of those that a 512 MB heap has to take. */
function underSmallHeap(body: string): string {
  const script = `
    const Fibrio = require('fibrio-ts')
    const { compile, highlight, redact } = Fibrio
    const fill = (piece, megabytes) => piece.repeat((megabytes * 1e6) / piece.length)
    const MARK = { find: 'a', wrap: 'mark' }
    function* eachA(text) {
      for (const { index } of text.matchAll(/a/g)) yield { start: index, end: index + 1 }
    }
    async function streamed(compiled, page) {
      const chunks = ReadableStream.from(page.match(/[^]{1,16384}/g))
      let output = ''
      for await (const chunk of chunks.pipeThrough(compiled.stream())) output += chunk
      return output
    }
    ;(async () => ${body})().then(console.log, (error) => console.log(error.code ?? error))`
  const flags = ['--max-old-space-size=64', '-e', script]
  return String(execFileSync(process.execPath, flags, { cwd: join(__dirname, '../..') })).trim()
}

it.each([
  [
    'a replace that waits',
    `(await compile({ find: 'a', replace: async () => 'b' }).async(fill('<p>a', 0.125))).output`,
    `fill('<p>b', 0.125)`,
  ],
  [
    'a function as the pattern',
    `compile({ find: eachA, wrap: 'b' })(fill('<p>a', 0.5))`,
    `'<p><b>a</b>'.repeat(125_000)`,
  ],
  [
    'one long paragraph',
    `compile({ find: 'tea', wrap: 'b' })(fill('tea ', 0.75))`,
    `'<b>tea</b> '.repeat(187_500)`,
  ],
  [
    'one long paragraph in a stream',
    `await streamed(compile({ find: 'tea', replace: 'ale' }), fill('tea ', 0.75))`,
    `fill('ale ', 0.75)`,
  ],
])('finishes under a 64 MB heap: %s', (_name, edit, expected) => {
  expect(underSmallHeap(`${edit} === ${expected}`)).toBe('true')
})

it.each([
  ['inline elements', `compile(MARK)(fill('<i>a</i>', 2))`],
  ['inline elements in a stream', `streamed(compile(MARK), fill('<i>a</i>', 2))`],
  ['inline elements in a task', `compile(highlight('a'))(fill('<i>a</i>', 2))`],
  ['template code', `compile(MARK, { template: true })(fill('<div>{{a}}', 7.5))`],
  ['the changes of a transform', `Fibrio(fill('a b ', 2)).transform((text) => text.toUpperCase())`],
  ["a finder's edits", `Fibrio(fill('a ', 1)).wrap('a', 'b')`],
  ["a finder's matches", `Fibrio(fill('a ', 1)).find('a').match`],
  ['matches that wait', `compile({ find: 'a', replace: async () => 'b' }).async(fill('a ', 1))`],
  ['template code in a stream', `streamed(compile(MARK, { template: true }), fill('{{}}a', 2))`],
  ['what is excepted', `compile({ ...MARK, except: /b/g })(fill('b ', 4) + 'a')`],
  [
    'the attributes of a tag',
    `compile({ find: 'a', replace: 'b', attributes: true })('<p' + fill(' a', 4) + '>')`,
  ],
  ['the secrets of redact', `compile(redact(['tea']))(fill('tea ', 1))`],
  ['ranges', `compile({ find: eachA, wrap: 'b' })(fill('a', 2))`],
  ['the output', `compile({ find: 'a', replace: 'b'.repeat(2000) })(fill('<p>a<br>', 1))`],
])('refuses what would fill a 64 MB heap: %s', (_name, edit) => {
  expect(underSmallHeap(edit)).toBe('TOO_LARGE')
})

it('gives a finder back the memory of what it has read, reverted or refused', () => {
  const edit = `{
    const finder = Fibrio(fill('a ', 0.04) + fill('c', 0.5))
    for (let round = 0; round < 6; round++) finder.find('a').wrap('b').revert().match
    try { finder.wrap('c', 'b') } catch (error) { console.log(error.code) }
    return finder.replace('a', 'b').html === fill('b ', 0.04) + fill('c', 0.5)
  }`
  expect(underSmallHeap(edit)).toBe('TOO_LARGE\ntrue')
})

it('refuses 10,000 ranges that all cross, which would need 50 million wrappers', () => {
  const script = `
    const { compile } = require('fibrio-ts')
    const find = () => Array.from({ length: 1e4 }, (_, start) => ({ start, end: start + 1e4 }))
    const wrap = compile({ find, wrap: 'u', overlap: true })
    try { wrap('a'.repeat(2e4)) } catch (error) { console.log(error.code) }`
  const flags = ['--max-old-space-size=256', '-e', script]
  const output = execFileSync(process.execPath, flags, { cwd: join(__dirname, '../..') })
  expect(String(output)).toBe('TOO_LARGE\n')
}, 60_000)
