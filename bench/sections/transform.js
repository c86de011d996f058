import { figure, printTable, times } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'
import { TRANSFORMS } from '../jobs/transforms.js'

export const title = '`transform` on one context of 100 kB, and on one of 1 MB'

export async function measure() {
  const rows = [['', '100 kB, ms', '1 MB, ms', 'Growth']]
  for (const name of Object.keys(TRANSFORMS)) {
    const [small, large] = await timeTasks(
      [1e5, 1e6].map((length) => task('transforms.js', 'transforming', name, length)),
      { rounds: 5, budgetMs: 2000 },
    )
    rows.push([name, figure(small.ms), figure(large.ms), times(large.ms / small.ms)])
  }
  printTable(rows)
}
