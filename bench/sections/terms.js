import { count, duration, figure, printTable } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'

export const title = '`terms()` with two-word phrases that occur in the pages'

const SIZES = [10, 10_000]

export async function measure({ sample }) {
  const [preparing, ...timings] = await timeTasks([
    task('terms.js', 'preparing', sample, SIZES.at(-1)),
    ...SIZES.flatMap((size) =>
      [true, false].map((wraps) => task('terms.js', 'withTerms', sample, size, wraps)),
    ),
  ])
  printTable([
    ['', 'Matches', 'Wrapped, ms', 'Only found, ms'],
    ...SIZES.map((size, index) => {
      const [wrapped, found] = timings.slice(2 * index)
      const matches = count(wrapped.facts.matches)
      return [`${count(size)} terms`, matches, duration(wrapped), duration(found)]
    }),
  ])
  const { terms, coldMs } = preparing.facts
  console.log(`Preparing ${count(terms)} terms takes ${figure(coldMs)} ms the first time, and`)
  console.log(`${figure(preparing.ms)} ms after that.\n`)
}
