import { checkGrowth, count, duration, printTable } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'
import { CASES } from '../jobs/growth.js'

export const title = 'Awkward markup at ten times the size'

export async function measure({ grow }) {
  const sizes = [3000 * grow, 30_000 * grow]
  const rows = [['', ...sizes.map((size) => `${count(size)} times, ms`), 'Growth']]
  for (const name of Object.keys(CASES)) {
    const [small, large] = await timeTasks(
      sizes.map((size) => task('growth.js', 'editing', name, size)),
      { rounds: 5, turnMs: 60, budgetMs: 1000 },
    )
    rows.push([name, duration(small), duration(large), checkGrowth(name, small, large)])
  }
  printTable(rows)
}
