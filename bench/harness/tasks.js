// A task names some work in a form that can be sent to another process. The named export takes
// `args`, prepares what is not to be measured, and returns:
//   run()    does the work once, and returns what a caller would still hold afterwards
//   check()  does it too, and returns facts about the result or throws if it is wrong
//   hold()   is used in place of run() to measure memory, for work that lets go of its memory before it ends
//   verify(result)  throws if that run's result is wrong, for work that is too long to do twice
import { fork } from 'node:child_process'

/** `module` is a path in the jobs folder. */
export function task(module, name, ...args) {
  return { module, name, args }
}

export async function prepare({ module, name, args }) {
  const exported = await import(`../jobs/${module}`)
  return exported[name](...args)
}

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
