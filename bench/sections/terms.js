import { race } from '../harness/race.js'
import { atMost, count, figure, plusMinus, printTable } from '../harness/report.js'
import { task } from '../harness/task.js'
import { PATTERN } from '../jobs/job.js'

export const title = 'terms() with two-word phrases that occur in the pages'

const MANY = 10_000

export async function measure({ sample }) {
  const withTerms = (size, wraps) => task('terms.js', 'withTerms', sample, size, wraps)
  const contenders = [
    [`wrap ${PATTERN}`, task('over-pages.js', 'overPages', sample, 'ours.js', 'compiled')],
    ['wrap 10 terms', withTerms(10, true)],
    [`wrap ${count(MANY)} terms`, withTerms(MANY, true)],
    ['only find 10 terms', withTerms(10, false)],
    [`only find ${count(MANY)} terms`, withTerms(MANY, false)],
  ]
  const timings = await race([
    ...contenders.map(([, one]) => one),
    task('terms.js', 'preparing', sample, MANY),
  ])
  const [job, few, many] = timings
  const { ms, spread, facts } = timings.at(-1)
  printTable([
    ['', 'ms', '', 'matches'],
    ...contenders.map(([label], index) => {
      const timing = timings[index]
      return [label, figure(timing.ms), plusMinus(timing.spread), count(timing.facts.matches)]
    }),
    [`prepare ${count(facts.terms)} terms again`, figure(ms), plusMinus(spread), ''],
  ])
  return [
    atMost(`${count(MANY)} terms to ${PATTERN}`, many.ms / job.ms, 2),
    atMost(`${count(MANY)} terms to 10`, many.ms / few.ms, 1.5),
    atMost('preparing them for the first time', facts.coldMs, 100, ' ms'),
  ]
}
