const SECONDS = 5

/**
 * Gives each run a new worker, so that none sees what another left, and any can be stopped. A worker
 * first downloads the libraries that the code imports. Only the run itself is timed.
 */
export class Runner {
  #worker
  /** Whether the worker has been given code to run. Until then it can serve the next run too. */
  #isUsed = false
  #request
  #lastId = 0
  #timer
  #onResult
  #onProgress

  /** `onResult` gets `{ output, matches, diff }` or `{ error }`, for the latest run only. */
  constructor(onResult, onProgress) {
    this.#onResult = onResult
    this.#onProgress = onProgress
  }

  run(code, html) {
    this.stop()
    this.#request = { id: ++this.#lastId, code, html }
    this.#worker ??= this.#newWorker()
    this.#onProgress('Loading…')
    this.#worker.postMessage({ step: 'load', id: this.#request.id, code })
  }

  /** A download goes on, or typing on a slow line would start it anew with each key. */
  stop() {
    clearTimeout(this.#timer)
    this.#request = undefined
    if (this.#isUsed) this.#endWorker()
  }

  #endWorker() {
    this.#worker.terminate()
    this.#worker = undefined
    this.#isUsed = false
  }

  #newWorker() {
    const worker = new Worker('worker.js', { type: 'module' })
    worker.onmessage = ({ data }) => {
      if (data.id === this.#request?.id) this.#receive(data)
    }
    worker.onerror = ({ message }) => {
      if (worker !== this.#worker) return
      this.#finish({ error: message ?? 'worker.js could not be downloaded' })
    }
    return worker
  }

  #receive({ step, result, slowCause }) {
    const request = this.#request
    if (step === 'loaded') {
      this.#isUsed = true
      this.#onProgress('Running…')
      this.#worker.postMessage({ step: 'run', ...request })
      this.#timer = setTimeout(() => this.#timeOut(slowCause), SECONDS * 1000)
    } else if (step === 'waiting') {
      request.waitedAt = performance.now()
    } else if (step === 'comparing') {
      clearTimeout(this.#timer)
      this.#onProgress('Comparing…')
    } else {
      this.#finish(result)
    }
  }

  #timeOut(slowCause) {
    // A worker that is stuck in a loop or a RegExp cannot report that it is waiting.
    const isWaiting = performance.now() - this.#request.waitedAt < 1500
    const cause = isWaiting ? 'It was waiting for a promise that may never settle.' : slowCause
    this.#finish({ error: `The action was stopped after ${SECONDS} seconds. ${cause}` })
  }

  #finish(result) {
    const isAwaited = this.#request !== undefined
    // A worker remembers a download that has failed, so even an unused one is ended here.
    this.#endWorker()
    this.stop()
    if (isAwaited) this.#onResult(result)
  }
}
