import { createMarkCounter } from './check-output.js'
import { baselineCells, baselineHeads } from './contenders.js'
import { readPages, sizeOf } from './pages.js'
import { count, fail, printTable, speed, times } from './report.js'

// A peer that reads one text node at a time, or that writes entities anew, finds a few more or fewer.
const TOLERANCE = 0.05

/**
 * Prints the timings of the common job, and fails a contender that did not do it. The first is ours.
 * `parts` are those that do only a part of the job, and so are not checked.
 */
export function printMarksTable(settings, contenders, parts = []) {
  const { sample } = settings
  const countMarks = createMarkCounter(readPages(sample))
  const results = contenders.map(({ outputs }) => countMarks(outputs))
  const fastest = Math.min(...contenders.filter(({ isPeer }) => isPeer).map(({ ms }) => ms))
  const cellsOf = (one) => [
    ...[one.label, speed(sizeOf(sample), one), times(fastest / one.ms)],
    ...baselineCells(settings, one),
  ]
  printTable([
    [
      ...['', 'MB/s', 'To the fastest peer', ...baselineHeads(settings)],
      ...['Matches', 'Pages with their text kept', 'With their other bytes kept'],
    ],
    ...contenders.map((one, index) => {
      const { matches, text, bytes } = results[index]
      return [...cellsOf(one), ...[matches, text, bytes].map(count)]
    }),
    ...parts.map((one) => [...cellsOf(one), '', '', '']),
  ])
  const [own] = results
  if (own.matches === 0) fail('no match was wrapped')
  if (Math.min(own.text, own.bytes) < sample.length) fail(`${contenders[0].label} changed a page`)
  results.forEach(({ matches }, index) => {
    if (Math.abs(matches - own.matches) <= own.matches * TOLERANCE) return
    fail(`${contenders[index].label} wrapped ${count(matches)} matches, not ${count(own.matches)}`)
  })
}
