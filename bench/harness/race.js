import { Child } from './child.js'
import { median } from './median.js'

const MIN_ROUNDS = 3

/**
 * Times tasks against each other, and gives `{ ms, spread, facts }` for each: the median time of
 * a run, how far the typical turn was from it, and what its check returned.
 *
 * Each task has its own process, so that none collects another's garbage or runs code that was
 * optimized for another; several peers share a tokenizer. They take turns, one at a time, so that
 * a change in the machine's load falls on all. A slow one sits out once it has used `budgetMs`.
 * With `sharing`, the path of a runtime, all take their turns in one process of that instead.
 */
export async function race(tasks, { rounds = 9, turnMs = 200, budgetMs = 4000, sharing } = {}) {
  const shared = sharing && new Child('racer.js', [], sharing)
  const racers = tasks.map((task, id) => {
    return { id, task, child: shared ?? new Child('racer.js'), times: [], spent: 0 }
  })
  try {
    for (const racer of racers) {
      const { id, task, child } = racer
      racer.facts = (await child.ask({ id, task, forMs: 3 * turnMs })).facts
    }
    for (let round = 0; round < rounds; round++) {
      for (const racer of racers) {
        if (round >= MIN_ROUNDS && racer.spent > budgetMs) continue
        const { elapsed, runs } = await racer.child.ask({ id: racer.id, forMs: turnMs })
        racer.times.push(elapsed / runs)
        racer.spent += elapsed
      }
    }
  } finally {
    await Promise.all(racers.map(({ child }) => child.close()))
  }
  return racers.map(({ times, facts }) => {
    const ms = median(times)
    return { ms, spread: median(times.map((time) => Math.abs(time - ms))) / ms, facts }
  })
}
