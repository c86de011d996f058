import type { Input } from '../files/inputs'
import type { Job } from '../job/job'
import { countWorkers, toBatches } from './batches'
import { processInput, type Outcome } from './page'

/** Gives each input with its outcome, in order and a batch at a time, with workers or without. */
export async function* outcomesOf(
  inputs: readonly Input[],
  job: Job,
): AsyncGenerator<[Input, Outcome][]> {
  const batches = toBatches(inputs)
  const workers = countWorkers(batches, job.flags.jobs)
  if (workers < 2) {
    const pair = async (one: Input): Promise<[Input, Outcome]> => [
      one,
      await processInput(one, job),
    ]
    for (const batch of batches) yield Promise.all(batch.inputs.map(pair))
    return
  }
  const { inWorkers } = await import('./pool')
  let index = 0
  for await (const outcomes of inWorkers(batches, job, workers)) {
    yield batches[index++].inputs.map((input, at) => [input, outcomes[at]])
  }
}
