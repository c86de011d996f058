// The process in which timeTasks() runs a task. The first message with an `id` brings the task.
// Each later one asks for a turn, in which the task is repeated for `forMs` milliseconds.
import { prepare } from './tasks.js'

const WARM_ENOUGH_MS = 2000

const works = new Map()

async function warmUp(id, task, forMs) {
  const work = await prepare(task)
  works.set(id, work)
  const start = performance.now()
  const facts = await work.check()
  // The check is the cold run, and can use up the whole warm-up before anything is optimized.
  if (performance.now() - start < WARM_ENOUGH_MS) await takeTurn(work, forMs)
  return { facts }
}

async function takeTurn(work, forMs) {
  const start = performance.now()
  for (let runs = 1; ; runs++) {
    await work.run()
    const elapsed = performance.now() - start
    if (elapsed >= forMs) return { elapsed, runs }
  }
}

process.on('message', async ({ id, task, forMs }) => {
  process.send(await (task ? warmUp(id, task, forMs) : takeTurn(works.get(id), forMs)))
})
