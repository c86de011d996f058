// Splits the inputs into batches, and has them processed in this thread or by workers.
import { statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import type { Input } from '../files/inputs'
import type { Job } from '../job/job'
import { processInput, type Outcome } from './page'

/**
 * A batch is small enough to bound memory and share work evenly, yet makes messages to workers
 * cheap.
 */
const BATCH_FILES = 32
const BATCH_BYTES = 1e6
/**
 * A worker pays off for this many bytes, which can be edited in the time that it takes to warm up.
 */
const BYTES_FOR_A_WORKER = 8e6

interface Batch {
  inputs: Input[]
  size: number
}

/** Gives each input with its outcome, in order and a batch at a time, with workers or without. */
export async function* processInputs(
  inputs: readonly Input[],
  job: Job,
): AsyncGenerator<[Input, Outcome][]> {
  const batches = toBatches(inputs)
  const workers = countWorkers(batches, job.flags.jobs)
  if (workers < 2) {
    const withOutcome = async (input: Input): Promise<[Input, Outcome]> => [
      input,
      await processInput(input, job),
    ]
    for (const batch of batches) yield Promise.all(batch.inputs.map(withOutcome))
    return
  }
  const { processInWorkers } = await import('./pool')
  let index = 0
  const inputsByBatch = batches.map((batch) => batch.inputs)
  for await (const outcomes of processInWorkers(inputsByBatch, job, workers)) {
    yield batches[index++].inputs.map((input, at) => [input, outcomes[at]])
  }
}

function sizeOf({ path, kind, bytes }: Input): number {
  try {
    return kind === 'page' ? (bytes?.length ?? statSync(path).size) : 0
  } catch {
    // Reading the file will fail too, and that error is reported in its turn.
    return 0
  }
}

function toBatches(inputs: readonly Input[]): Batch[] {
  const batches: Batch[] = []
  for (const input of inputs) {
    let batch = batches.at(-1)
    if (!batch || batch.inputs.length >= BATCH_FILES || batch.size >= BATCH_BYTES) {
      batch = { inputs: [], size: 0 }
      batches.push(batch)
    }
    batch.inputs.push(input)
    batch.size += sizeOf(input)
  }
  return batches
}

/** Gives the number of workers to start. If it is below 2, this thread does the work itself. */
function countWorkers(batches: readonly Batch[], jobs: number | undefined): number {
  const size = batches.reduce((sum, batch) => sum + batch.size, 0)
  const wanted = jobs ?? Math.min(availableParallelism(), Math.floor(size / BYTES_FOR_A_WORKER))
  return Math.min(wanted, batches.length)
}
