import { askOnce } from '../harness/child.js'
import { median } from '../harness/median.js'
import { figure, printTable, times } from '../harness/report.js'

export const title = 'Loading the package in a fresh process'

const ROUNDS = 7

// The paths are those in the package's `exports`, as seen from the script that loads them.
const ENTRIES = {
  import: '../../dist/entries/index.mjs',
  require: '../../dist/entries/index.cjs',
}

export async function measure() {
  const rows = [['', 'fibrio-ts, ms', 'cheerio/slim, ms', 'Ratio']]
  for (const [loader, entry] of Object.entries(ENTRIES)) {
    const time = (specifier) => askOnce('importer.js', { loader, specifier })
    const rounds = []
    for (let round = 0; round <= ROUNDS; round++) {
      rounds.push([await time(entry), await time('cheerio/slim')])
    }
    // The first round only fills the file cache.
    const [ours, slim] = [0, 1].map((side) => median(rounds.slice(1).map((pair) => pair[side])))
    rows.push([`\`${loader}\``, figure(ours), figure(slim), times(ours / slim)])
  }
  printTable(rows)
}
