import { askOnce } from '../harness/child.js'
import { sizeOf } from '../harness/pages.js'
import { race } from '../harness/race.js'
import { atLeast, atMost, count, figure, plusMinus, printTable, times } from '../harness/report.js'
import { task } from '../harness/task.js'
import { PATTERN } from '../jobs/job.js'

export const title = `HTMLToolbox: a loop that replaces each ${PATTERN}, then getHTML(null)`

const ORIGINAL = 'htmltoolbox 1.2.3'
const PAGE_LIMIT_S = 10

// The size is the larger of the two.
const SHAPES = [
  ['a long page', 'longPage', 10_000, 'kB'],
  ['one text node', 'oneTextNode', 100_000, 'matches'],
  ['one parent', 'oneParent', 100_000, 'matches'],
]

// The original needs minutes for the longest pages, so it gets one pass and a limit for each page.
// A page on which it is stopped, or throws, counts as done: its true time can only be longer.
async function measureSpeed(sample) {
  const [ours] = await race([task('toolbox.js', 'overPages', sample)])
  const { facts: original } = await askOnce('racer.js', {
    task: task('toolbox.js', 'original', sample, PAGE_LIMIT_S * 1000),
    forMs: 0,
  })
  const speed = (ms) => figure(sizeOf(sample) / 1000 / ms)
  printTable([
    ['', 'MB/s', '', 'matches'],
    ['fibrio-ts/html-toolbox', speed(ours.ms), plusMinus(ours.spread), count(ours.facts.matches)],
    [`${ORIGINAL}, at most`, speed(original.ms), '', count(original.matches)],
  ])
  console.log(
    `  The original threw on ${original.threw} of ${sample.length} pages, and was stopped`,
  )
  console.log(`  after ${PAGE_LIMIT_S} s on ${original.stopped}. Those pages count as done.\n`)
  return atLeast(`to ${ORIGINAL}`, original.ms / ours.ms, 50)
}

export async function measure({ sample, grow }) {
  const targets = [await measureSpeed(sample)]
  const rows = [['', 'ms', '', 'growth']]
  for (const [label, name, size, unit] of SHAPES) {
    const large = name === 'longPage' ? size : size * grow
    const sizes = [large / 10, large]
    const timings = await race(
      sizes.map((one) => task('toolbox.js', name, one, sample)),
      { rounds: 7, budgetMs: 3000 },
    )
    const growth = timings[1].ms / timings[0].ms
    timings.forEach(({ ms, spread }, index) => {
      const name = `${label}, ${count(sizes[index])} ${unit}`
      rows.push([name, figure(ms), plusMinus(spread), index === 0 ? '' : times(growth)])
    })
    targets.push(atMost(`${label}, time`, growth, 15))
  }
  printTable(rows)
  return targets
}
