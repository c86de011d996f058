import { join } from 'node:path'
import { Piscina } from 'piscina'
import { causeOf } from '../errors'
import type { Input } from '../files/inputs'
import type { Recipe } from '../job/job'
import type { Batch } from './batches'
import type { Outcome } from './page'

/** Batches under way for each worker. More would hide a slow page better, and hold more memory. */
const AHEAD = 4

/** Gives the outcomes of each batch, in the order of the batches, whichever ends first. */
export async function* inWorkers(
  batches: readonly Batch[],
  { flags, glossary, hasColour }: Recipe,
  workers: number,
): AsyncGenerator<Outcome[]> {
  const pool = new Piscina<Input[], Outcome[]>({
    filename: join(__dirname, '../cli/worker.js'),
    name: 'processBatch',
    workerData: { flags, glossary, hasColour } satisfies Recipe,
    minThreads: workers,
    maxThreads: workers,
    stricterFIFO: true,
    recordTiming: false,
  })
  // A worker that dies with no batch in hand has lost nothing, and the pool starts another.
  pool.on('error', () => {})
  let isOver = false

  async function run(inputs: Input[]): Promise<Outcome[]> {
    try {
      return await pool.run(inputs)
    } catch (error) {
      if (inputs.length === 1) return [{ error: `its worker failed: ${causeOf(error)}` }]
      // One by one, so that only the page that kills a worker is given up.
      const outcomes: Outcome[] = []
      for (const input of inputs) if (!isOver) outcomes.push(...(await run([input])))
      return outcomes
    }
  }

  const pending: Promise<Outcome[]>[] = []
  try {
    for (const { inputs } of batches) {
      pending.push(run(inputs))
      if (pending.length >= workers * AHEAD) yield pending.shift()!
    }
    while (pending.length > 0) yield pending.shift()!
  } finally {
    isOver = true
    await pool.destroy()
  }
}
