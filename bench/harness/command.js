import { spawnSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url))
const PEAK = fileURLToPath(new URL('peak.cjs', import.meta.url))

/** Runs the built command, and gives its `seconds` and the `peak` of the whole process in MB. */
export function runCommand(args) {
  const start = performance.now()
  const { status, output } = spawnSync(process.execPath, ['-r', PEAK, COMMAND, ...args], {
    stdio: ['ignore', 'ignore', 'inherit', 'pipe'],
  })
  if (status !== 0 && status !== 1) throw new Error(`The command ended with ${status}`)
  return { seconds: (performance.now() - start) / 1000, peak: Number(output[3]) / 1e6 }
}
