const SECONDS = 5

/** Gives each run a new worker, so that none sees what another left, and any can be stopped. */
export class Runner {
  #worker
  #timer

  /** `show` gets `{ output, matches, diff }` or `{ error }`, for the latest run only. */
  constructor(show) {
    this.show = show
  }

  run(code, html) {
    this.stop()
    const worker = (this.#worker = new Worker('worker.js', { type: 'module' }))
    const finish = (result) => {
      if (worker !== this.#worker) return
      this.stop()
      this.show(result)
    }
    worker.onmessage = ({ data }) => finish(data)
    worker.onerror = ({ message }) => finish({ error: message ?? 'worker.js could not be loaded' })
    const error = `The action was stopped, since it had not ended after ${SECONDS} seconds`
    this.#timer = setTimeout(finish, SECONDS * 1000, { error })
    worker.postMessage({ code, html })
  }

  stop() {
    clearTimeout(this.#timer)
    this.#worker?.terminate()
    this.#worker = undefined
  }
}
