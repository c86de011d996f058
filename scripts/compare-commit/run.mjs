// Compares this checkout's built package with the build of an earlier commit, through the public API.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { setFlagsFromString } from 'node:v8'
import { orUsage, resolveTyped } from '../../bench/harness/arguments.js'
import { buildCommit, OURS } from '../../bench/harness/builds.js'
import { listPages } from '../../bench/harness/pages.js'
import { GENERATED_PARTS } from './cases.mjs'
import { generateCommandCase, traceCommand } from './command.mjs'
import {
  compareCase,
  firstDifference,
  formatCase,
  formatDifference,
  shrink,
} from './difference.mjs'
import { createRandom } from './random.mjs'
import { realPageCases } from './real-pages.mjs'
import { loadPackage } from './trace.mjs'

const DEFAULTS = { commit: 'e9d7b86', every: '1', runs: '300', seed: '1', shrink: '5' }
const PARTS = [...Object.keys(GENERATED_PARTS), 'command', 'pages']
const USAGE = `Usage: node scripts/compare-commit/run.mjs [options]

Compares the package in dist/ with an earlier build. Build this checkout first.

  --commit REF   The commit to build and compare with (default ${DEFAULTS.commit})
  --build DIR    A checkout that is already built, in place of --commit
  --pages DIR    Also runs jobs on the HTML pages in this folder
  --every N      Takes only every Nth of those pages
  --runs N       Generated cases for compile(); the other parts get a share (default ${DEFAULTS.runs})
  --seed N       Another seed gives other cases (default ${DEFAULTS.seed})
  --shrink N     How many differences are cut down to a small case (default ${DEFAULTS.shrink})
  --only PARTS   Some of: ${PARTS.join(',')}

The exit status is 1 if anything differs, and 2 if the comparison could not start.`

function readSettings() {
  const names = ['build', 'pages', 'only', ...Object.keys(DEFAULTS)]
  const { values } = parseArgs({
    options: Object.fromEntries(names.map((name) => [name, { type: 'string' }])),
  })
  if (values.build && values.commit) throw new Error('Give --commit or --build, not both')
  const settings = { ...DEFAULTS, ...values }
  for (const name of ['every', 'runs', 'seed', 'shrink']) {
    if (!/^[1-9]\d*$/.test(settings[name]))
      throw new Error(`--${name} takes a whole number, 1 or more`)
    settings[name] = Number(settings[name])
  }

  settings.parts =
    values.only?.split(',') ?? PARTS.filter((part) => part !== 'pages' || values.pages)
  const unknown = settings.parts.find((part) => !PARTS.includes(part))
  if (unknown !== undefined) throw new Error(`There is no part "${unknown}"`)
  settings.paths = values.pages ? listPages(resolveTyped(values.pages)) : []
  if (settings.parts.includes('pages') && !settings.paths.length) {
    throw new Error('--pages must name a folder with HTML pages')
  }
  const requireBuilt = (folder) => {
    if (!existsSync(join(folder, 'dist/entries/index.mjs')))
      throw new Error(`${folder} is not built`)
    return folder
  }
  requireBuilt(OURS)
  settings.build = requireBuilt(
    values.build ? resolveTyped(values.build) : buildCommit(settings.commit),
  )
  return settings
}

/** Yields each case of a part with its name. A case depends only on the seed and on that name. */
function* casesOf(part, { seed, runs, paths, every }) {
  if (part === 'pages') {
    for (const [index, path] of paths.filter((_, index) => index % every === 0).entries()) {
      const random = createRandom(`${seed} pages ${index}`)
      for (const testCase of realPageCases(path, index + seed, random))
        yield { name: path, testCase }
    }
    return
  }
  const { share, generate } = GENERATED_PARTS[part] ?? {
    share: 1,
    generate: generateCommandCase,
  }
  for (let index = 0; index < (runs * share) / 100; index++) {
    const name = `${part} ${index}`
    yield { name, testCase: generate(createRandom(`${seed} ${name}`), index + seed - 1) }
  }
}

function compareCommand(builds, testCase) {
  const before = traceCommand(builds.before, testCase)
  const after = traceCommand(builds.after, testCase)
  return { ...before, difference: firstDifference(before.lines, after.lines) }
}

async function printDifference(name, testCase, difference) {
  console.log(`\nDifference in ${name}`)
  if (testCase.args) {
    console.log(`  fibrio ${testCase.args.map((arg) => JSON.stringify(arg)).join(' ')}`)
    if (testCase.args.includes('--config'))
      console.log(`  ${JSON.stringify(testCase.files['config.mjs'])}`)
    const path = /site\/\d+\.x?html/.exec(difference.before)?.[0]
    if (path) console.log(`  ${path} = ${JSON.stringify(String(testCase.files[path]))}`)
  } else if (shrinksLeft-- > 0) {
    const smallest = await shrink(builds, testCase, difference)
    console.log(`${formatCase(smallest.testCase)}\n${formatDifference(smallest.difference)}`)
    return
  }
  console.log(formatDifference(difference))
}

const settings = orUsage(readSettings, USAGE)
// In a short run, V8's optimizing compiler costs more CPU time than it saves.
if (settings.runs <= Number(DEFAULTS.runs) && !settings.pages) setFlagsFromString('--no-opt')
const builds = { before: await loadPackage(settings.build), after: await loadPackage(OURS) }
let shrinksLeft = settings.shrink

const table = {}
for (const part of settings.parts) {
  const counts = { cases: 0, edited: 0, threw: 0, differences: 0 }
  const start = performance.now()
  for (const { name, testCase } of casesOf(part, settings)) {
    const compare = part === 'command' ? compareCommand : compareCase
    const { edited, threw, difference } = await compare(builds, testCase)
    counts.cases++
    if (edited) counts.edited++
    if (threw) counts.threw++
    if (difference) {
      counts.differences++
      await printDifference(name, testCase, difference)
    }
  }
  table[part] = {
    cases: counts.cases,
    '% that edit': Math.round((100 * counts.edited) / counts.cases),
    '% with an error': Math.round((100 * counts.threw) / counts.cases),
    seconds: Math.round((performance.now() - start) / 100) / 10,
    differences: counts.differences,
  }
}

console.table(table)
const total = (column) => Object.values(table).reduce((sum, row) => sum + row[column], 0)
console.log(
  `${total('differences')} differences in ${total('cases')} cases, with seed ${settings.seed}`,
)
process.exitCode = total('differences') ? 1 : 0
