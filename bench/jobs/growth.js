// Inputs on which the HTML standard's own algorithms, or a careless scan, take quadratic time.
import { ok } from 'node:assert'
import HTMLToolbox from '../../dist/entries/html-toolbox.mjs'
import Fibrio, { terms } from '../../dist/entries/index.mjs'
import { flatten } from './job.js'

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
}

export function editing(name, count) {
  const { page, edit, expected } = CASES[name](count)
  flatten(page)
  const run = () => flatten(edit(page))
  return { run, check: () => ok(run() === expected, 'The output is wrong') }
}
