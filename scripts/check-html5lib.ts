// Usage: npm run check:html5lib -- DIR
// Wraps, replaces and removes text in every input of the html5lib tree-construction files (*.dat)
// under DIR, and has parse5 judge the results. Each input is read as a whole page, and is also
// streamed a character at a time.
// Exits with 1 if a target is missed, and with 2 if there is nothing to check.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import Fibrio from '../src'
import { readPage, type Page } from '../test/support/judge'
import { matchesIn } from '../test/support/judge/contexts'
import { parsePage, textInside } from '../test/support/judge/tree'
import { chunksOf, streamed } from '../test/support/streams'
import { tryReplace, tryWrap, WRAPPER, type Trial } from '../test/support/trials'

const WORDS = /\w+/g
const TARGETS = { bytes: 1, tree: 0.995, words: 0.9 }

const EDITS: Record<string, (page: Page) => Trial> = {
  'wrap words': (page) => tryWrap(page, WORDS),
  'wrap all text': (page) => tryWrap(page, /[^]+/g),
  'replace words': (page) => tryReplace(page, WORDS, '<i>&lt;'),
  'replace characters': (page) => tryReplace(page, /\S/gu, '<i>&lt;'),
  'remove words': (page) => tryReplace(page, WORDS, ''),
  'remove spaces': (page) => tryReplace(page, /\s/g, ''),
}

const STREAMED = [
  { find: WORDS, wrap: WRAPPER },
  { find: /[^]+/g, wrap: WRAPPER, mode: 'whole' as const },
  { find: /\S/gu, replace: '<i>&lt;' },
  { find: WORDS, replace: '' },
  { find: /\s/g, replace: '' },
]

function streamsAlike(html: string): boolean {
  return STREAMED.every(
    (action) =>
      streamed(action, {}, chunksOf(html, [1])) === Fibrio(html).action(action).process().html,
  )
}

function readInputs(folder: string): { name: string; html: string }[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.dat'))
    .sort()
    .flatMap((file) => {
      const cases = readFileSync(join(folder, file), 'utf8').matchAll(
        /(?<=^|\n)#data\n([^]*?)\n?(?<=\n)#errors\n/g,
      )
      return Array.from(cases, ([, html], index) => ({ name: `${file} #${index + 1}`, html }))
    })
}

/** How many of the words that parse5 shows as prose the library finds, and how many it wraps. */
function countWords(page: Page) {
  const shown = matchesIn(page.runs, WORDS).flatMap((matches) => matches.map(([word]) => word))
  const fib = Fibrio(page.html).find(WORDS)
  const matched = fib.match.map(([word]) => word)
  const found = shown.filter((word) => {
    const index = matched.indexOf(word)
    return index >= 0 && matched.splice(index, 1).length > 0
  })
  let inWrappers = textInside(parsePage(fib.wrap(WRAPPER).html), WRAPPER)
  const wrapped = found.filter((word) => inWrappers !== (inWrappers = inWrappers.replace(word, '')))
  return { shown: shown.length, found: found.length, wrapped: wrapped.length }
}

const share = (part: number, whole: number) =>
  `${part} of ${whole} (${((100 * part) / whole).toFixed(2)}%)`

function check(inputs: { name: string; html: string }[]): boolean {
  const tallies = Object.keys(EDITS).map((edit) => ({
    edit,
    bytes: 0,
    tree: 0,
    steered: 0,
    text: 0,
  }))
  const words = { shown: 0, found: 0, wrapped: 0 }
  let alike = 0
  for (const { name, html } of inputs) {
    if (streamsAlike(html)) alike++
    else console.log(`${name}, stream:`, JSON.stringify(html))
    const page = readPage(html)
    for (const tally of tallies) {
      const { output, keepsBytes, tree, isTextRight } = EDITS[tally.edit](page)
      if (keepsBytes) tally.bytes++
      if (tree === 'same') tally.tree++
      if (tree === 'steered') tally.steered++
      if (isTextRight) tally.text++
      if (keepsBytes && tree !== 'changed' && isTextRight) continue
      const fault = !keepsBytes ? 'bytes' : tree === 'changed' ? 'tree' : 'text'
      console.log(`${name}, ${tally.edit}, ${fault}:`, JSON.stringify(html), JSON.stringify(output))
    }
    const { shown, found, wrapped } = countWords(page)
    words.shown += shown
    words.found += found
    words.wrapped += wrapped
  }

  const total = inputs.length
  console.log(`${total} inputs`)
  for (const { edit, bytes, tree, steered, text } of tallies) {
    console.log(`\n${edit}`)
    console.log(`  bytes kept            ${share(bytes, total)}`)
    console.log(`  same tree             ${share(tree, total)}`)
    console.log(`  same, or as it must   ${share(tree + steered, total)}`)
    console.log(`  expected text         ${share(text, total)}`)
  }
  console.log(`\nwords of prose found    ${share(words.found, words.shown)}`)
  console.log(`words of prose wrapped  ${share(words.wrapped, words.shown)}`)
  console.log(`the same from a stream  ${share(alike, total)}`)
  return (
    alike === total &&
    words.found >= TARGETS.words * words.shown &&
    tallies.every(
      ({ bytes, tree, steered }) =>
        bytes >= TARGETS.bytes * total && tree + steered >= TARGETS.tree * total,
    )
  )
}

const args = process.argv.slice(2)
const inputs = args.length === 1 ? readInputs(args[0]) : []
if (inputs.length === 0) {
  console.error('Usage: check-html5lib.ts DIR, where DIR is a folder with .dat files under it')
  process.exitCode = 2
} else if (!check(inputs)) {
  process.exitCode = 1
}
