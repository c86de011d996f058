import { race } from '../harness/race.js'
import { atMost, count, figure, plusMinus, printTable } from '../harness/report.js'
import { task } from '../harness/task.js'

export const title = 'ten actions against one that edits the same matches'

const DOORS = [
  ['compile()', 'compiled', 'compiledTen'],
  ['Fibrio()', 'finder', 'finderTen'],
]

export async function measure({ sample }) {
  const rows = [['', 'ms', '', 'matches']]
  const row = (label, { ms, spread, facts }) =>
    rows.push([label, figure(ms), plusMinus(spread), count(facts.matches)])
  const targets = []
  for (const [label, ...names] of DOORS) {
    const [one, ten] = await race(
      names.map((name) => task('over-pages.js', 'overPages', sample, 'ours.js', name)),
      { rounds: 7 },
    )
    row(`${label}, one action`, one)
    row(`${label}, ten actions`, ten)
    targets.push(atMost(`${label}, ten to one`, ten.ms / one.ms, 3))
  }
  printTable(rows)
  return targets
}
