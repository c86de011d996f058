// Shares batches of inputs among worker threads.
import { join } from 'node:path'
import { Piscina } from 'piscina'
import { causeOf } from '../errors'
import type { Input } from '../files/inputs'
import type { JobSpec } from '../job/job'
import type { Outcome } from './page'

/**
 * How many batches are under way for each worker. More would keep the others busy for longer behind
 * a slow page, but hold more memory.
 */
const BATCHES_PER_WORKER = 4

/** Gives the outcomes of each batch, in the order of the batches, whichever ends first. */
export async function* processInWorkers(
  batches: readonly Input[][],
  { flags, glossary, hasColour }: JobSpec,
  workers: number,
): AsyncGenerator<Outcome[]> {
  const pool = new Piscina<Input[], Outcome[]>({
    filename: join(__dirname, '../cli/worker.js'),
    name: 'processBatch',
    workerData: { flags, glossary, hasColour } satisfies JobSpec,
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
      // The inputs are tried again one by one, so that only the page that kills a worker is given
      // up.
      const outcomes: Outcome[] = []
      for (const input of inputs) if (!isOver) outcomes.push(...(await run([input])))
      return outcomes
    }
  }

  const pending: Promise<Outcome[]>[] = []
  try {
    for (const inputs of batches) {
      pending.push(run(inputs))
      if (pending.length >= workers * BATCHES_PER_WORKER) yield pending.shift()!
    }
    while (pending.length > 0) yield pending.shift()!
  } finally {
    isOver = true
    await pool.destroy()
  }
}
