import { baselineCells, baselineHeads, ours, timeContenders } from '../harness/contenders.js'
import { duration, fail, printTable, times } from '../harness/report.js'

export const title = 'Ten actions against one that edits the same matches'

export async function measure(settings) {
  const rows = [['', 'ms', 'To one action', ...baselineHeads(settings)]]
  for (const api of ['compile()', 'Fibrio()']) {
    const ones = ours(settings, { job: 'one', api }, `\`${api}\`, one action`)
    const tens = ours(settings, { job: 'ten', api }, `\`${api}\`, ten actions`)
    await timeContenders(settings, [...ones, ...tens], { rounds: 7 })
    const [[one], [ten]] = [ones, tens]
    if (ten.outputs.some((output, index) => output !== one.outputs[index])) {
      fail(`${ten.label} give another output than one`)
    }
    rows.push(
      [one.label, duration(one), '', ...baselineCells(settings, one)],
      [ten.label, duration(ten), times(ten.ms / one.ms), ...baselineCells(settings, ten)],
    )
  }
  printTable(rows)
}
