// Inputs on which the HTML standard's own algorithms, or a careless scan, take quadratic time.
import { ok } from 'node:assert'
import HTMLToolbox from '../../dist/entries/html-toolbox.mjs'
import Fibrio, { compile, terms } from '../../dist/entries/index.mjs'
import rehypeFibrio from '../../dist/entries/rehype.mjs'
import { flatten } from './job.js'
import { cut, pipe } from './streams.js'

/** A case that replaces one word, which comes after the markup in `start`. */
function wordAfter(start) {
  return {
    page: `${start} oak`,
    edit: (page) => Fibrio(page).replace('oak', 'elm').html,
    expected: `${start} elm`,
  }
}

function appendToEachMatch(page) {
  const toolbox = new HTMLToolbox(page)
  for (const { start_node } of toolbox.search('a')) toolbox.replace(`${start_node.value}b`)
  return toolbox.getHTML(null)
}

async function streamed(compiled, page) {
  let output = ''
  await pipe(cut(Buffer.from(page), 4096), compiled.stream(), (chunk) => (output += chunk))
  return output
}

/** Replaces each match with its line, in a tree that comes without the text of its file. */
function locateWithoutFile(value) {
  const start = { line: 1, column: 1, offset: 0 }
  const end = { line: value.split('\n').length, column: 1, offset: value.length }
  const tree = { type: 'root', children: [{ type: 'text', value, position: { start, end } }] }
  rehypeFibrio({ find: 'a', replace: (_, match) => `${match.location.line}` })(tree, {})
  return tree.children.map((node) => node.value).join('')
}

const RUBY = '<ruby>$&<rp>(</rp><rt>chá</rt><rp>)</rp></ruby>'

/** Gives ranges that each lie inside the one before, and all hold the middle of the text. */
function nestedRanges({ length }) {
  return Array.from({ length: length >> 1 }, (_, start) => ({ start, end: length - start }))
}

/** Each function makes a case in which its pattern is repeated about `count` times. */
export const CASES = {
  'Stray end tags under deep nesting': (count) =>
    wordAfter('<span>'.repeat(Math.min(count / 2, 19_000)) + '</i></li>'.repeat(count)),
  'Misnested formatting': (count) => wordAfter('<b><i><p></b></i></p>'.repeat(count / 4)),
  'Less-than signs': (count) => wordAfter('< '.repeat(count)),
  'Comments after end tags of the body': (count) => wordAfter('</body><!-- --!>'.repeat(count)),
  'Attributes of one tag': (count) =>
    wordAfter(`<p ${Array.from({ length: count }, (_, index) => `a${index}`).join(' ')}>`),
  'A long doctype': (count) => wordAfter(`<!doctype html ${'//DTD HTML 4.01 T'.repeat(count)}>`),
  'Character references': (count) => wordAfter('&amp;&notit&#x'.repeat(count)),
  'Removals after a `&#` that starts no reference': (count) => ({
    page: `&#${'a_'.repeat(count)}`,
    edit: (page) => Fibrio(page).replace('_', '').html,
    expected: `&#${'a'.repeat(count)}`,
  }),
  'Combining marks on one letter, under `terms()`': (count) => ({
    ...wordAfter(`o${'\u0301\u0323'.repeat(count)}`),
    edit: (page) => Fibrio(page).replace(terms(['oak']), 'elm').html,
  }),
  "HTMLToolbox, reading each match's node in one text": (count) => ({
    page: 'a  '.repeat(count),
    edit: appendToEachMatch,
    expected: 'ab  '.repeat(count),
  }),
  'Nested ranges across a tag, with `overlap`': (count) => ({
    page: `${'&lt;'.repeat(count)}<wbr>${'&gt;'.repeat(count)}`,
    edit: compile({ find: nestedRanges, wrap: 'u', overlap: true, mode: 'whole' }),
    expected: `${'<u>&lt;'.repeat(count)}<wbr>${'&gt;</u>'.repeat(count)}`,
  }),
  "A stream with `within: 'p:nth-child(2)'`": (count) => ({
    page: '<p>oak</p>'.repeat(count),
    edit: (page) =>
      streamed(compile({ find: 'oak', replace: 'elm', within: 'p:nth-child(2)' }), page),
    expected: `<p>oak</p><p>elm</p>${'<p>oak</p>'.repeat(count - 2)}`,
  }),
  '`idempotent` with a ruby stencil, in one long `ruby`': (count) => {
    const page = `<ruby>${'茶<rp>(</rp><rt>chá</rt><rp>)</rp>'.repeat(count / 2)}</ruby>`
    return { page, edit: compile({ find: '茶', wrap: RUBY, idempotent: true }), expected: page }
  },
  "`mat.location` under rehype, without the file's text": (count) => ({
    page: 'a\n'.repeat(count),
    edit: locateWithoutFile,
    expected: Array.from({ length: count }, (_, index) => `${index + 1}\n`).join(''),
  }),
}

export function editing(name, count) {
  const { page, edit, expected } = CASES[name](count)
  flatten(page)
  const run = async () => flatten(await edit(page))
  return { run, check: async () => ok((await run()) === expected, 'The output is wrong') }
}
