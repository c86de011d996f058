// A contender is `{ label, task }`. One of ours may have a `rival`: the same in the other build.
import { OURS } from './builds.js'
import { race } from './race.js'
import { fail, times } from './report.js'
import { task } from './task.js'

/** This build's contender for a job of jobs/ours.js, and then that of `--against`, if given. */
export function ours({ sample, against }, how, label = `\`${how.door}\``) {
  const taskIn = (build) => task('ours.js', 'ours', sample, { ...how, build })
  const own = { label, task: taskIn(OURS) }
  if (!against) return [own]
  const rival = { label: `${label} at ${against.label}`, task: taskIn(against.build) }
  return [Object.assign(own, { rival }), rival]
}

export function peer({ sample }, label, ...source) {
  return { label, task: task('over-pages.js', 'peer', sample, ...source), isPeer: true }
}

/** Races contenders, and gives each its `ms`, `spread` and `outputs`. */
export async function raceAll({ sample }, contenders, options) {
  const timings = await race(
    contenders.map(({ task }) => task),
    options,
  )
  timings.forEach(({ ms, spread, facts }, at) =>
    Object.assign(contenders[at], { ms, spread }, facts),
  )
  for (const { outputs, rival } of contenders.filter(({ rival }) => rival)) {
    const differing = sample.filter((_, index) => outputs[index] !== rival.outputs[index])
    rival.same = `${sample.length - differing.length} of ${sample.length}`
    if (differing.length > 0) fail(`${rival.label} gives another output, first for ${differing[0]}`)
  }
}

/** The heads and the cells of the columns that `--against` adds to a table. */
export const rivalHeads = ({ against }) => (against ? [`To ${against.label}`, 'Same output'] : [])

export function rivalCells({ against }, { ms, rival }) {
  if (rival) return [times(rival.ms / ms), rival.same]
  return against ? ['', ''] : []
}
