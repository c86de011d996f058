import { atMost } from '../harness/report.js'
import { task } from '../harness/task.js'
import { weigh } from '../harness/weigh.js'

export const title = 'the peak of the whole process on a 20 MB page, joined from real ones'

const DOORS = { 'compile()': 'compiled', 'Fibrio().wrap().html': 'finder' }

export async function measure({ sample }) {
  const targets = []
  for (const [label, door] of Object.entries(DOORS)) {
    const { peak } = await weigh(task('long-page.js', 'longPage', sample, 20e6, door))
    targets.push(atMost(label, peak, 600, ' MB'))
  }
  return targets
}
