import { join } from 'node:path'
import { OURS } from '../harness/builds.js'
import { figure, printTable, times } from '../harness/report.js'
import { askOnce } from '../harness/tasks.js'
import { median } from '../harness/timing.js'

export const title = 'Loading the package in a fresh process, and making one call'

const ROUNDS = 11

const ENTRIES = { import: 'dist/entries/index.mjs', require: 'dist/entries/index.cjs' }

/** Loads each module in turn, round after round, and gives each one's median times. */
async function timeLoading(loader, modules) {
  const timings = modules.map(() => [])
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, module] of modules.entries()) {
      const timing = await askOnce('import-process.js', { loader, ...module })
      // The first round only fills the file cache.
      if (round > 0) timings[index].push(timing)
    }
  }
  return timings.map((rounds) => ({
    loadMs: median(rounds.map(({ loadMs }) => loadMs)),
    totalMs: median(rounds.map(({ totalMs }) => totalMs)),
  }))
}

export async function measure({ against }) {
  const head = ['', 'Load, ms', 'cheerio/slim, ms', 'Ratio', 'Load and call, ms']
  if (against) head.push(`At ${against.label}, ms`, 'Ratio')
  const rows = [head]
  for (const [loader, entry] of Object.entries(ENTRIES)) {
    const entryOf = (build) => ({ specifier: join(build, entry), makesCall: true })
    const modules = [entryOf(OURS), { specifier: 'cheerio/slim' }]
    if (against) modules.push(entryOf(against.build))
    const [ours, slim, baseline] = await timeLoading(loader, modules)

    const row = [`\`${loader}\``, figure(ours.loadMs), figure(slim.loadMs)]
    row.push(times(ours.loadMs / slim.loadMs), figure(ours.totalMs))
    if (baseline) row.push(figure(baseline.totalMs), times(ours.totalMs / baseline.totalMs))
    rows.push(row)
  }
  printTable(rows)
}
