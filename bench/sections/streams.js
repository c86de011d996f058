import { proseOf } from '../harness/check-output.js'
import { readPages, sizeOf } from '../harness/pages.js'
import { checkGrowth, duration, printTable, speed } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'
import { chooseWords } from '../jobs/glossary.js'
import { PATTERN } from '../jobs/job.js'
import { HELD } from '../jobs/streams.js'

export const title = '`.stream()`'

const CHUNK = 16 * 1024
const DRIP = 8

async function compareWithWhole(sample) {
  const jobs = {
    [`\`${PATTERN}\``]: { job: 'one' },
    'The glossary': { job: 'glossary', words: chooseWords(readPages(sample).map(proseOf)) },
  }
  const rows = [['', 'Whole, MB/s', 'In chunks of 16 kB, MB/s', 'Share']]
  for (const [label, how] of Object.entries(jobs)) {
    for (const kind of ['bytes', 'strings']) {
      const timings = await timeTasks(
        [0, CHUNK].map((size) => task('streams.js', 'overPages', sample, how, kind, size)),
        { rounds: 11 },
      )
      const share = `${Math.round((100 * timings[0].ms) / timings[1].ms)}%`
      rows.push([`${label}, ${kind}`, ...timings.map((one) => speed(sizeOf(sample), one)), share])
    }
  }
  printTable(rows)
}

async function measureDripping(grow) {
  const sizes = [200 * grow, 2000 * grow]
  const rows = [[`${DRIP} bytes at a time`, ...sizes.map((size) => `${size} kB, ms`), 'Growth']]
  for (const name of Object.keys(HELD)) {
    const [small, large] = await timeTasks(
      sizes.map((size) => task('streams.js', 'dripping', name, size * 1000, DRIP)),
      { rounds: 5, budgetMs: 2000 },
    )
    const label = `One ${name}`
    rows.push([label, duration(small), duration(large), checkGrowth(label, small, large)])
  }
  printTable(rows)
}

export async function measure({ sample, grow }) {
  await compareWithWhole(sample)
  await measureDripping(grow)
}
