import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { askOnce } from './tasks.js'

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))
const PEAK = fileURLToPath(new URL('peak-memory.cjs', import.meta.url))

/** Runs the built command, and gives its `seconds` and the `peak` of the whole process in MB. */
export function runCommand(args, nodeFlags = []) {
  const start = performance.now()
  const argv = [...nodeFlags, '-r', PEAK, COMMAND, ...args]
  const { status, signal, output } = spawnSync(process.execPath, argv, {
    env: { ...process.env, PEAK_MEMORY_FD: '3' },
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  })
  if (status !== 0 && status !== 1) throw new Error(`The command ended with ${signal ?? status}`)
  return { seconds: (performance.now() - start) / 1000, peak: Number(output[3]) / 1e6 }
}

/**
 * Runs a task once in a fresh process, and gives its memory in MB:
 * `peak`, the most that the whole process had resident; `added`, how much of that the run added;
 * and `held`, what its result keeps alive after a collection. `seconds` is how long the run took.
 * `flags` are for Node.
 */
export function measureMemory(task, flags = []) {
  return askOnce('memory-process.js', task, ['--expose-gc', ...flags])
}
