// The process of one task in a race. The first message brings the task; each later one is a turn.
import { prepare } from './task.js'

const WARM_ENOUGH_MS = 2000

let work

async function warmUp(task, forMs) {
  work = await prepare(task)
  const start = performance.now()
  const facts = await work.check()
  // The check is the cold run, and can use up the whole warm-up before anything is optimized.
  if (performance.now() - start < WARM_ENOUGH_MS) await takeTurn(forMs)
  return { facts }
}

async function takeTurn(forMs) {
  const start = performance.now()
  for (let runs = 1; ; runs++) {
    await work.run()
    const elapsed = performance.now() - start
    if (elapsed >= forMs) return { elapsed, runs }
  }
}

process.on('message', async ({ task, forMs }) => {
  process.send(await (task ? warmUp(task, forMs) : takeTurn(forMs)))
})
