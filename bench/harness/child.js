import { fork } from 'node:child_process'

/**
 * A script of this folder in a fresh process, which answers each message with one.
 * It inherits Node's flags, so `node --cpu-prof bench/run.js` writes a profile for each task.
 */
export class Child {
  #process
  #exit

  /** `execPath` names another runtime than this Node, which then gets only `flags`. */
  constructor(script, flags = [], execPath = undefined) {
    this.#process = fork(new URL(script, import.meta.url), {
      execPath,
      execArgv: execPath ? flags : [...process.execArgv, ...flags],
    })
    this.#exit = new Promise((resolve) => {
      this.#process.once('exit', (code, signal) => resolve(signal ?? `code ${code}`))
    })
  }

  ask(message) {
    return new Promise((resolve, reject) => {
      this.#process.once('message', resolve).send(message)
      this.#exit.then((cause) => reject(new Error(`A measured process ended with ${cause}`)))
    })
  }

  async close() {
    if (this.#process.connected) this.#process.disconnect()
    await this.#exit
  }
}

export async function askOnce(script, message, flags) {
  const child = new Child(script, flags)
  try {
    return await child.ask(message)
  } finally {
    await child.close()
  }
}
