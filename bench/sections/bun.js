import { execFileSync } from 'node:child_process'
import { ours, peer, timeContenders } from '../harness/contenders.js'
import { BUN } from '../harness/install.js'
import { printMarksTable } from '../harness/marks-table.js'
import { PATTERN, WRAPPER } from '../jobs/job.js'

export const title = `Wrap \`${PATTERN}\` in \`${WRAPPER}\`, in one Bun process`

export async function measure(settings) {
  console.log(`Bun ${execFileSync(BUN, ['--version'], { encoding: 'utf8' })}`)
  const contenders = [
    ...ours(settings, { job: 'one', api: 'compile()' }),
    peer(settings, "Bun's `HTMLRewriter`", 'bun-html-rewriter'),
  ]
  await timeContenders(settings, contenders, { sharing: BUN, rounds: 15 })
  printMarksTable(settings, contenders)
}
