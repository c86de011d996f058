import { sizeOf } from '../harness/pages.js'
import { count, printTable, speed, times } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'
import { LENGTH } from '../jobs/teasers.js'

export const title = `\`slice\`: ${LENGTH} characters of each page, in whole words and with an ellipsis`

export async function measure({ sample }) {
  const contenders = [
    ['A teaser with `slice`', task('teasers.js', 'teaser', sample)],
    ['Twenty excerpts with `slice`', task('teasers.js', 'excerpts', sample, 20)],
    ['A teaser with truncate-html 1.2.2', task('teasers.js', 'truncateHtml', sample)],
  ]
  const timings = await timeTasks(contenders.map(([, one]) => one))
  const peer = timings.at(-1)
  const rows = timings.map((timing, index) => [
    contenders[index][0],
    speed(sizeOf(sample), timing),
    timing === peer ? '' : times(peer.ms / timing.ms),
    count(timing.facts.cutCount),
  ])
  printTable([['', 'MB/s', 'To truncate-html', 'Pages cut'], ...rows])
}
