// Shares batches of inputs among worker threads.
//
// A library's pool holds each worker's message port open, so a worker there cannot notice that it
// waits for a promise that nothing will settle. That is why the command has its own.
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { causeOf, NEVER_SETTLES } from '../errors'
import type { Input } from '../files/inputs'
import type { JobSpec } from '../job/job'
import type { Outcome } from './page'
import type { Reply } from './worker'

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
  const pool = new Pool({ flags, glossary, hasColour }, workers)

  async function run(inputs: Input[]): Promise<Reply> {
    try {
      return await pool.run(inputs)
    } catch (error) {
      if (inputs.length === 1) return [{ error: `its worker failed: ${causeOf(error)}` }]
      // The inputs are tried again one by one, so that only the page that kills a worker is given
      // up.
      const outcomes: Outcome[] = []
      for (const input of inputs) {
        const reply = await run([input])
        if (reply === 'stuck') return reply
        outcomes.push(...reply)
      }
      return outcomes
    }
  }

  const pending: Promise<Reply>[] = []
  async function nextOutcomes(): Promise<Outcome[]> {
    const reply = await pending.shift()!
    if (reply === 'stuck') throw new Error(NEVER_SETTLES)
    return reply
  }

  try {
    for (const inputs of batches) {
      pending.push(run(inputs))
      if (pending.length >= workers * BATCHES_PER_WORKER) yield nextOutcomes()
    }
    while (pending.length > 0) yield nextOutcomes()
  } finally {
    await pool.close()
  }
}

interface Request {
  inputs: Input[]
  resolve(reply: Reply): void
  reject(error: unknown): void
}

/** Gives each worker one batch at a time, first come first served, and replaces a worker that dies. */
class Pool {
  private readonly spec: JobSpec
  private readonly size: number
  /** Each living worker, with the request that it is working on. */
  private readonly workers = new Map<Worker, Request | undefined>()
  private readonly queue: Request[] = []
  private isClosed = false

  constructor(spec: JobSpec, size: number) {
    this.spec = spec
    this.size = size
  }

  /** Rejects if the worker dies before it answers. */
  run(inputs: Input[]): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.queue.push({ inputs, resolve, reject })
      this.dispatch()
    })
  }

  async close(): Promise<void> {
    this.isClosed = true
    await Promise.all([...this.workers.keys()].map((worker) => worker.terminate()))
  }

  private dispatch(): void {
    while (!this.isClosed && this.queue.length > 0) {
      const worker = this.freeWorker()
      if (!worker) return
      const request = this.queue.shift()!
      this.workers.set(worker, request)
      worker.postMessage(request.inputs)
    }
  }

  private freeWorker(): Worker | undefined {
    for (const [worker, request] of this.workers) if (!request) return worker
    return this.workers.size < this.size ? this.startWorker() : undefined
  }

  private startWorker(): Worker {
    const worker = new Worker(join(__dirname, '../cli/worker.js'), { workerData: this.spec })
    const onDeath = (error: unknown): void => {
      this.workers.get(worker)?.reject(error)
      this.workers.delete(worker)
      this.dispatch()
    }
    worker.on('message', (reply: Reply) => {
      const request = this.workers.get(worker)
      if (!request) return
      request.resolve(reply)
      this.workers.set(worker, undefined)
      this.dispatch()
    })
    worker.on('error', onDeath)
    worker.on('exit', (code) => onDeath(new Error(`worker exited with code: ${code}`)))
    return worker
  }
}
