import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))
const PEAK = fileURLToPath(new URL('tell-peak.cjs', import.meta.url))

/** Runs the built command, and gives its `seconds` and the `peak` of the whole process in MB. */
export function runCommand(args, nodeFlags = []) {
  const start = performance.now()
  const argv = [...nodeFlags, '-r', PEAK, COMMAND, ...args]
  const { status, signal, output } = spawnSync(process.execPath, argv, {
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  })
  if (status !== 0 && status !== 1) throw new Error(`The command ended with ${signal ?? status}`)
  return { seconds: (performance.now() - start) / 1000, peak: Number(output[3]) / 1e6 }
}
