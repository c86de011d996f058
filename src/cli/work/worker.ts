// This is the module that each worker thread of the pool runs.
import { parentPort, workerData } from 'node:worker_threads'
import type { Input } from '../files/inputs'
import { prepareJob, type Job, type JobSpec } from '../job/job'
import { processInput, type Outcome } from './page'

/** A worker's answer to a batch. It is `stuck` if a callback's promise can never settle. */
export type Reply = Outcome[] | 'stuck'

const port = parentPort!
let prepared: Promise<Job> | undefined

function reply(message: Reply): void {
  port.ref()
  port.postMessage(message)
}

async function processBatch(inputs: Input[]): Promise<Outcome[]> {
  const job = await (prepared ??= prepareJob(workerData as JobSpec))
  return Promise.all(inputs.map((input) => processInput(input, job)))
}

port.on('message', (inputs: Input[]) => {
  // During a batch, only its own work keeps the thread alive, so `beforeExit` means that it is stuck.
  port.unref()
  // A rejection ends the worker, and the pool reports that.
  void processBatch(inputs).then(reply)
})
process.on('beforeExit', () => reply('stuck'))
