import { sizeOf } from '../harness/pages.js'
import { count, duration, figure, printTable, speed, times } from '../harness/report.js'
import { askOnce, task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'
import { PATTERN } from '../jobs/job.js'

export const title = `HTMLToolbox: a loop that replaces each \`${PATTERN}\`, then \`getHTML(null)\``

const ORIGINAL = 'htmltoolbox 1.2.3'
const PAGE_LIMIT_S = 10

// The size is the larger of the two.
const SHAPES = [
  ['A long page', 'longPage', 10_000, 'kB'],
  ['One text node', 'oneTextNode', 100_000, 'matches'],
  ['One parent', 'oneParent', 100_000, 'matches'],
]

// The original needs minutes for the longest pages, so it gets one pass and a limit for each page.
// A page on which it is stopped, or throws, counts as done: its true time can only be longer.
async function measureSpeed(sample) {
  const [ours] = await timeTasks([task('toolbox.js', 'overPages', sample)])
  const { facts: original } = await askOnce('timing-process.js', {
    task: task('toolbox.js', 'original', sample, PAGE_LIMIT_S * 1000),
    forMs: 0,
  })
  const bytes = sizeOf(sample)
  printTable([
    ['', 'MB/s', 'To the original', 'Matches'],
    [
      '`fibrio-ts/html-toolbox`',
      speed(bytes, ours),
      times(original.ms / ours.ms),
      count(ours.facts.matches),
    ],
    [`${ORIGINAL}, at most`, figure(bytes / 1000 / original.ms), '', count(original.matches)],
  ])
  console.log(`The original threw on ${original.threw} of ${sample.length} pages, and was stopped`)
  console.log(`after ${PAGE_LIMIT_S} s on ${original.stopped}. Those pages count as done.\n`)
}

export async function measure({ sample, grow }) {
  await measureSpeed(sample)
  const rows = [['', 'ms', 'Growth']]
  for (const [label, name, size, unit] of SHAPES) {
    const large = name === 'longPage' ? size : size * grow
    const sizes = [large / 10, large]
    const timings = await timeTasks(
      sizes.map((one) => task('toolbox.js', name, one, sample)),
      { rounds: 7, budgetMs: 3000 },
    )
    const growth = timings[1].ms / timings[0].ms
    timings.forEach((timing, index) => {
      const name = `${label}, ${count(sizes[index])} ${unit}`
      rows.push([name, duration(timing), index === 0 ? '' : times(growth)])
    })
  }
  printTable(rows)
}
