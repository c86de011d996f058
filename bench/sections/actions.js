import { ours, raceAll, rivalCells, rivalHeads } from '../harness/contenders.js'
import { duration, fail, printTable, times } from '../harness/report.js'

export const title = 'Ten actions against one that edits the same matches'

export async function measure(settings) {
  const rows = [['', 'ms', 'To one action', ...rivalHeads(settings)]]
  for (const door of ['compile()', 'Fibrio()']) {
    const ones = ours(settings, { job: 'one', door }, `\`${door}\`, one action`)
    const tens = ours(settings, { job: 'ten', door }, `\`${door}\`, ten actions`)
    await raceAll(settings, [...ones, ...tens], { rounds: 7 })
    const [[one], [ten]] = [ones, tens]
    if (ten.outputs.some((output, index) => output !== one.outputs[index])) {
      fail(`${ten.label} give another output than one`)
    }
    rows.push(
      [one.label, duration(one), '', ...rivalCells(settings, one)],
      [ten.label, duration(ten), times(ten.ms / one.ms), ...rivalCells(settings, ten)],
    )
  }
  printTable(rows)
}
