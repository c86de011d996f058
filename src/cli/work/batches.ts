import { statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import type { Input } from '../files/inputs'

/** Small enough to bound memory and share out evenly, large enough to make messages cheap. */
const BATCH_FILES = 32
const BATCH_BYTES = 1e6
/** About as much as can be edited in the time that a worker takes to start and warm up. */
const BYTES_FOR_A_WORKER = 8e6

export interface Batch {
  inputs: Input[]
  size: number
}

function sizeOf({ path, kind, bytes }: Input): number {
  try {
    return kind === 'page' ? (bytes?.length ?? statSync(path).size) : 0
  } catch {
    // Reading it will fail too, and be reported in its turn.
    return 0
  }
}

export function toBatches(inputs: readonly Input[]): Batch[] {
  const batches: Batch[] = []
  for (const input of inputs) {
    let batch = batches.at(-1)
    if (!batch || batch.inputs.length >= BATCH_FILES || batch.size >= BATCH_BYTES) {
      batches.push((batch = { inputs: [], size: 0 }))
    }
    batch.inputs.push(input)
    batch.size += sizeOf(input)
  }
  return batches
}

/** Below 2, the work is done with no workers. */
export function countWorkers(batches: readonly Batch[], jobs: number | undefined): number {
  const size = batches.reduce((sum, batch) => sum + batch.size, 0)
  const wanted = jobs ?? Math.min(availableParallelism(), Math.floor(size / BYTES_FOR_A_WORKER))
  return Math.min(wanted, batches.length)
}
