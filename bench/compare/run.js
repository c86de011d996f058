// Usage: npm run compare -- DIR [--only LIBRARY,...] [--every N] [--generated N] [--seed N]
// Runs the same jobs with each entry and with the library that it follows, on the HTML pages under
// DIR and on generated ones. Exits with 1 if a difference is unexplained, and 2 on bad arguments.
import { readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import { orUsage, readArguments } from '../harness/arguments.js'
import { installPeers } from '../harness/install.js'
import { listPages } from '../harness/pages.js'
import { generatePages } from './support/generate.js'
import { compare, printTally } from './support/tally.js'

// Each is a file in this folder; support/tally.js says what it exports. They are loaded only once
// the originals are installed.
// prettier-ignore
const LIBRARIES = [
  'fibrio',
  'find-and-replace-dom-text',
  'fibre',
  'html-toolbox',
]

// Some originals take time that grows with the square of a page's size.
const MAX_KB = 64

const USAGE = `Usage: npm run compare -- DIR [--only LIBRARY,...] [--every N] [--generated N] [--seed N]
  --only       some of: ${LIBRARIES.join(', ')}
  --every      take every Nth page of up to ${MAX_KB} kB under DIR (default: 50)
  --generated  how many pages to generate (default: 300)
  --seed       the same seed gives the same pages (default: 1)`

function readSettings() {
  const { names, folder, every, generated, seed } = readArguments('library', LIBRARIES, {
    every: 50,
    generated: 300,
    seed: 1,
  })
  const real = listPages(folder)
    .filter((path) => statSync(path).size <= MAX_KB * 1000)
    .filter((_, index) => index % every === 0)
    .map((path) => ({ name: relative(folder, path), html: readFileSync(path, 'utf8') }))
  if (real.length === 0)
    throw new Error(`There are no HTML pages of up to ${MAX_KB} kB under ${folder}`)
  return { names, real, generated, seed }
}

async function run({ names, real, generated, seed }) {
  installPeers()
  for (const name of names) {
    const library = await import(`./${name}.js`)
    const made = (library.generatePages ?? generatePages)(generated, seed)
    console.log(`\n${library.title}: ${real.length} real pages, ${made.length} generated\n`)
    const tallies = { real: compare(library, real), generated: compare(library, made) }
    printTally(library, tallies)
    if (Object.values(tallies).some(({ unexplained }) => unexplained.length)) process.exitCode = 1
  }
}

await run(orUsage(readSettings, USAGE))
