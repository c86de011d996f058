import { Child } from './tasks.js'

const MIN_ROUNDS = 3

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

/**
 * Times tasks against each other, and gives `{ ms, spread, facts }` for each: the median time of
 * a run, how far the typical turn was from it, and what its check returned.
 *
 * Each task has its own process, so that none collects another's garbage or runs code that was
 * optimized for another; several peers share a tokenizer. They take turns, one at a time, so that
 * a change in the machine's load falls on all. A slow one is left out once it has used `budgetMs`.
 * Tasks that have the same `group` share a process. With `sharing`, the path of a runtime, all take
 * their turns in one process of that.
 */
export async function timeTasks(
  tasks,
  { rounds = 9, turnMs = 200, budgetMs = 4000, sharing } = {},
) {
  const shared = sharing && new Child('timing-process.js', [], sharing)
  const groups = new Map()
  const entries = tasks.map((task, id) => {
    const group = task.group ?? id
    if (!groups.has(group)) groups.set(group, shared ?? new Child('timing-process.js'))
    return { id, task, child: groups.get(group), times: [], spent: 0 }
  })
  try {
    for (const entry of entries) {
      const { id, task, child } = entry
      entry.facts = (await child.ask({ id, task, forMs: 3 * turnMs })).facts
    }
    for (let round = 0; round < rounds; round++) {
      for (const entry of entries) {
        if (round >= MIN_ROUNDS && entry.spent > budgetMs) continue
        const { elapsed, runs } = await entry.child.ask({ id: entry.id, forMs: turnMs })
        entry.times.push(elapsed / runs)
        entry.spent += elapsed
      }
    }
  } finally {
    await Promise.all(entries.map(({ child }) => child.close()))
  }
  return entries.map(({ times, facts }) => {
    const ms = median(times)
    return { ms, spread: median(times.map((time) => Math.abs(time - ms))) / ms, facts }
  })
}
