// The process behind weigh().
import { prepare } from './task.js'

function collectAndRead() {
  // The first collection frees buffers in the background, and the second waits for that.
  globalThis.gc()
  globalThis.gc()
  const { rss, heapUsed, external } = process.memoryUsage()
  return { rss, live: heapUsed + external }
}

process.on('message', async (task) => {
  // Globals, so that both the input and the result are alive at the last reading.
  globalThis.work = await prepare(task)
  const { run, hold = run } = globalThis.work
  const before = collectAndRead()
  globalThis.result = await hold()
  const peak = process.resourceUsage().maxRSS * 1024
  const held = collectAndRead().live - before.live
  process.send({ peak: peak / 1e6, added: (peak - before.rss) / 1e6, held: held / 1e6 })
})
