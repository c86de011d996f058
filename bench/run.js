// Usage: npm run bench -- DIR [--only SECTION,...] [--every N] [--grow N]
// Measures the built package on the HTML pages under DIR. A missed target is printed, but is no
// failure: a busy machine can cause one. Exits with 2 on bad arguments.
import { availableParallelism, cpus, loadavg } from 'node:os'
import { orUsage, readArguments } from './harness/arguments.js'
import { installPeers } from './harness/install.js'
import { listPages, sizeOf } from './harness/pages.js'
import { figure, printTargets } from './harness/report.js'
import * as actions from './sections/actions.js'
import * as importing from './sections/import.js'
import * as memory from './sections/memory.js'
import * as scale from './sections/scale.js'
import * as speed from './sections/speed.js'
import * as terms from './sections/terms.js'
import * as toolbox from './sections/toolbox.js'
import * as transform from './sections/transform.js'
import * as workers from './sections/workers.js'

// A section exports a `title`, and `measure({ folder, sample, grow })`, which prints its figures
// and returns its targets. `sample` holds the paths of the chosen pages.
const SECTIONS = {
  speed,
  actions,
  import: importing,
  scale,
  memory,
  terms,
  toolbox,
  transform,
  workers,
}

const USAGE = `Usage: npm run bench -- DIR [--only SECTION,...] [--every N] [--grow N]
  --only   some of: ${Object.keys(SECTIONS).join(', ')}
  --every  take every Nth page under DIR (default: 30)
  --grow   make the generated shapes of scale N times as large (default: 1)`

function readSettings() {
  const { names, folder, every, grow } = readArguments('section', Object.keys(SECTIONS), {
    every: 30,
    grow: 1,
  })
  const sample = listPages(folder).filter((_, index) => index % every === 0)
  if (sizeOf(sample) === 0) throw new Error(`There are no HTML pages under ${folder}`)
  return { names, folder, sample, grow }
}

async function run({ names, folder, sample, grow }) {
  installPeers()
  console.log(`Node.js ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}`)
  console.log(`${sample.length} pages, ${figure(sizeOf(sample) / 1e6)} MB`)

  const targets = []
  for (const name of names) {
    console.log(`\n${name}: ${SECTIONS[name].title}\n`)
    const own = await SECTIONS[name].measure({ folder, sample, grow })
    printTargets(own)
    targets.push(...own)
  }

  const met = targets.filter(({ isMet }) => isMet).length
  const conditions = `${Math.round(process.uptime())} s, load average ${loadavg()[0].toFixed(1)}`
  console.log(`\n${met} of ${targets.length} targets met (${conditions})`)
}

await run(orUsage(readSettings, USAGE))
