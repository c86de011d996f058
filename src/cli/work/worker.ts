// This is the module that each worker thread of the pool runs.
import { workerData } from 'piscina'
import type { Input } from '../files/inputs'
import { prepareJob, type Job, type JobSpec } from '../job/job'
import { processInput, type Outcome } from './page'

let prepared: Promise<Job> | undefined

export async function processBatch(inputs: Input[]): Promise<Outcome[]> {
  const job = await (prepared ??= prepareJob(workerData as JobSpec))
  return Promise.all(inputs.map((input) => processInput(input, job)))
}
