import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { measureMemory, runCommand } from '../harness/memory.js'
import { fail, figure, printTable } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { FLAGS } from '../jobs/job.js'
import { DENSE, densePage, isDenseOutput } from '../jobs/large.js'

export const title = 'Large pages: one cold run, and the peak of the whole process'

const DENSE_MB = 60
const JOINED_MB = 20
const HEAP_MB = 512
const SMALL_HEAP = [`--max-old-space-size=${HEAP_MB}`]

function throughCommand(name, size) {
  const temp = mkdtempSync(join(tmpdir(), 'fibrio-bench-'))
  try {
    const path = join(temp, 'page.html')
    writeFileSync(path, densePage(name, size))
    const result = runCommand([...FLAGS, '--write', path], SMALL_HEAP)
    if (isDenseOutput(readFileSync(path, 'utf8'), name, size)) return result
    throw new Error('The output is wrong')
  } finally {
    rmSync(temp, { recursive: true })
  }
}

export async function measure({ sample }) {
  const rows = [['', 'Heap limit, MB', 's', 'Peak, MB']]
  async function add(label, heap, run) {
    try {
      const { seconds, peak } = await run()
      rows.push([label, `${heap}`, figure(seconds), figure(peak)])
    } catch (error) {
      fail(`${label}: ${error.message}`)
    }
  }

  for (const name of Object.keys(DENSE)) {
    const [label, size] = [`${DENSE_MB} MB of ${name}`, DENSE_MB * 1e6]
    const compiled = task('large.js', 'dense', name, size)
    await add(`${label}, \`compile()\``, HEAP_MB, () => measureMemory(compiled, SMALL_HEAP))
    await add(`${label}, the command`, HEAP_MB, () => throughCommand(name, size))
  }
  for (const api of ['compile()', 'Fibrio()']) {
    const joined = task('large.js', 'joined', sample, JOINED_MB * 1e6, api)
    await add(`${JOINED_MB} MB of pages, \`${api}\``, '', () => measureMemory(joined))
  }
  const bodies = task('large.js', 'bodies', sample, 1e9, 16 * 1024)
  await add("1 GB of pages' bodies, `.stream()`", '', () => measureMemory(bodies))
  printTable(rows)
}
