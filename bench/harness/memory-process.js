// The process in which measureMemory() runs a task.
import { peakBytes } from './peak-memory.cjs'
import { prepare } from './tasks.js'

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
  const start = performance.now()
  globalThis.result = await hold()
  const seconds = (performance.now() - start) / 1000
  const peak = peakBytes()
  const held = collectAndRead().live - before.live
  globalThis.work.verify?.(globalThis.result)
  process.send({ seconds, peak: peak / 1e6, added: (peak - before.rss) / 1e6, held: held / 1e6 })
})
