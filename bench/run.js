// Usage: npm run bench -- DIR [--only SECTION,...] [--against COMMIT] [--every N] [--grow N]
// Measures the built package on the HTML pages under DIR, and prints the figures as Markdown.
// Exits with 1 if a result is wrong or time grows much faster than the input, and with 2 on bad arguments.
import { availableParallelism, constants, cpus, loadavg } from 'node:os'
import { orUsage, readArguments } from './harness/arguments.js'
import { buildCommit, findBaseline } from './harness/builds.js'
import { installPeers } from './harness/install.js'
import { listPages, sizeOf } from './harness/pages.js'
import { figure } from './harness/report.js'

// Each is a file in sections/ that exports a `title`, and `measure({ folder, sample, grow, against })`,
// which prints its figures. `sample` holds the paths of the chosen pages.
const SECTIONS = [
  'tasks',
  'speed',
  'glossary',
  'bun',
  'streams',
  'first-byte',
  'memory',
  'actions',
  'terms',
  'import',
  'scale',
  'growth',
  'transform',
  'slice',
  'toolbox',
  'command',
]

/** The other libraries are installed only for the sections that run them. */
const SECTIONS_WITH_PEERS = ['tasks', 'speed', 'bun', 'slice', 'toolbox']

const USAGE = `Usage: npm run bench -- DIR [--only SECTION,...] [--against COMMIT] [--every N] [--grow N]
  --only     some of: ${SECTIONS.join(', ')}
  --against  a commit, or a folder with a build, to run beside this one in tasks, speed, glossary,
             bun, actions and import; its output has to be the same
  --every    take every Nth page under DIR (default: 30)
  --grow     make the generated shapes of streams, scale, growth and toolbox N times as large (default: 1)`

function readSettings() {
  const counts = { every: 30, grow: 1 }
  const { names, folder, every, grow, against } = readArguments('section', SECTIONS, counts, [
    'against',
  ])
  const sample = listPages(folder).filter((_, index) => index % every === 0)
  if (sizeOf(sample) === 0) throw new Error(`There are no HTML pages under ${folder}`)
  return {
    names,
    folder,
    sample,
    grow,
    against: against === undefined ? undefined : findBaseline(against),
  }
}

async function run({ names, ...settings }) {
  const { sample, against } = settings
  if (names.some((name) => SECTIONS_WITH_PEERS.includes(name))) installPeers()
  if (against) against.build ??= buildCommit(against.commit)
  console.log(`Node.js ${process.version}, ${availableParallelism()} cores, ${cpus()[0]?.model}.`)
  console.log(`The sample is ${sample.length} pages, ${figure(sizeOf(sample) / 1e6)} MB.\n`)

  for (const name of names) {
    const { title, measure } = await import(`./sections/${name}.js`)
    const start = performance.now()
    console.log(`## ${title}\n`)
    await measure(settings)
    const seconds = Math.round((performance.now() - start) / 1000)
    console.error(`(${name} took ${seconds} s; load average ${loadavg()[0].toFixed(1)})\n`)
  }
}

// Else an interrupt would skip the handler that removes the build of --against.
process.once('SIGINT', () => process.exit(128 + constants.signals.SIGINT))

await run(orUsage(readSettings, USAGE))
