// A contender is `{ label, task }`. One of ours may have a `baseline`: the same in the other build.
import { OURS } from './builds.js'
import { fail, times } from './report.js'
import { task } from './tasks.js'
import { timeTasks } from './timing.js'

/** This build's contender for a job of jobs/pages.js, and then that of `--against`, if given. */
export function ours({ sample, against }, how, label = `\`${how.api}\``) {
  const taskIn = (build) => task('pages.js', 'ours', sample, { ...how, build })
  const own = { label, task: taskIn(OURS) }
  if (!against) return [own]
  const baseline = { label: `${label} at ${against.label}`, task: taskIn(against.build) }
  return [Object.assign(own, { baseline }), baseline]
}

export function peer({ sample }, label, ...source) {
  return { label, task: task('pages.js', 'peer', sample, ...source), isPeer: true }
}

/** Times contenders, and gives each its `ms`, `spread` and `outputs`. */
export async function timeContenders({ sample }, contenders, options) {
  const timings = await timeTasks(
    contenders.map(({ task }) => task),
    options,
  )
  timings.forEach(({ ms, spread, facts }, at) =>
    Object.assign(contenders[at], { ms, spread }, facts),
  )
  for (const { outputs, baseline } of contenders.filter(({ baseline }) => baseline)) {
    const differing = sample.filter((_, index) => outputs[index] !== baseline.outputs[index])
    baseline.same = `${sample.length - differing.length} of ${sample.length}`
    if (differing.length > 0)
      fail(`${baseline.label} gives another output, first for ${differing[0]}`)
  }
}

/** The heads and the cells of the columns that `--against` adds to a table. */
export const baselineHeads = ({ against }) =>
  against ? [`To ${against.label}`, 'Same output'] : []

export function baselineCells({ against }, { ms, baseline }) {
  if (baseline) return [times(baseline.ms / ms), baseline.same]
  return against ? ['', ''] : []
}
