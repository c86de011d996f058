// The jobs that people run, each as a ratio to the fastest other library on the simple job.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { OURS } from '../harness/builds.js'
import { proseOf } from '../harness/check-output.js'
import { baselineCells, baselineHeads, ours, peer, timeContenders } from '../harness/contenders.js'
import { BUN } from '../harness/install.js'
import { listPages, readPages, sizeOf } from '../harness/pages.js'
import { count, fail, figure, printTable, speed, times } from '../harness/report.js'
import { median } from '../harness/timing.js'
import { chooseWords } from '../jobs/glossary.js'
import { PATTERN } from '../jobs/job.js'

export const title = 'The tasks, string in, string out'

const APART = { addBdry: ':apart' }
const COMMON_TERMS = ['Python', 'table', 'index']
const ABSENT_TERMS = ['Acme Corp', 'green tea', 'Zanzibar']
const RARE_NAME = 'Knuth'
const COMMAND_ROUNDS = 3
const SIMPLE_JOB = { job: 'one', api: 'compile()' }

/** A task runs in this build only, since a build that it is compared with may have no tasks. */
function jobsFor(words) {
  return [
    { label: "`rename('Python', 'Apex')`", job: 'rename', isTask: true },
    { label: "`highlight('table index')`", job: 'highlight', isTask: true },
    { label: `\`glossary()\`, ${words.length} terms`, job: 'glossaryTask', words, isTask: true },
    { label: '3 common terms, `:apart`', job: 'terms', words: COMMON_TERMS, options: APART },
    { label: `${words.length} terms, \`:apart\``, job: 'terms', words, options: APART },
    { label: '3 terms that are on no page', job: 'terms', words: ABSENT_TERMS, isAbsent: true },
    { label: `\`${PATTERN}\``, job: 'one' },
  ]
}

/**
 * Each contender shares its process with the peer, and with nothing else. Of two builds of this
 * library in one process, the one that is loaded second can be a third slower.
 */
function withPeer(settings, contender, group) {
  const html5parser = peer(settings, 'html5parser', 'html5parser')
  contender.task.group = html5parser.task.group = `process ${group}`
  return Object.assign(contender, { html5parser })
}

async function compareWithPeer(settings) {
  const pages = readPages(settings.sample)
  const contenders = jobsFor(chooseWords(pages.map(proseOf)))
    .flatMap(({ label, isTask, isAbsent = false, ...how }) => {
      const against = isTask ? undefined : settings.against
      const both = ours({ ...settings, against }, { ...how, api: 'compile()' }, label)
      return both.map((one) => Object.assign(one, { isAbsent }))
    })
    .map((one, index) => withPeer(settings, one, index))
  await timeContenders(
    settings,
    contenders.flatMap((one) => [one, one.html5parser]),
    { rounds: 9, turnMs: 150 },
  )

  console.log(`In each row, html5parser wraps \`${PATTERN}\` in the same process.\n`)
  const size = sizeOf(settings.sample)
  const heads = ['MB/s', 'html5parser, MB/s', 'To html5parser', ...baselineHeads(settings)]
  const rows = [['', ...heads, 'Pages changed']]
  for (const one of contenders) {
    const { label, html5parser, isAbsent, outputs } = one
    const changed = outputs.filter((output, index) => output !== pages[index]).length
    if (isAbsent && changed > 0) fail(`${label}: ${changed} pages have one`)
    const cells = [speed(size, one), speed(size, html5parser), times(html5parser.ms / one.ms)]
    rows.push([label, ...cells, ...baselineCells(settings, one), count(changed)])
  }
  printTable(rows)
}

async function compareWithBun(settings) {
  const [own] = ours({ ...settings, against: undefined }, SIMPLE_JOB)
  const rewriter = peer(settings, "Bun's `HTMLRewriter`", 'bun-html-rewriter')
  await timeContenders(settings, [own, rewriter], { sharing: BUN })
  const size = sizeOf(settings.sample)
  printTable([
    ['In one Bun process', 'MB/s', '`HTMLRewriter`, MB/s', 'To `HTMLRewriter`'],
    [`\`${PATTERN}\``, speed(size, own), speed(size, rewriter), times(rewriter.ms / own.ms)],
  ])
}

function findRareName(build, folder) {
  const { bin } = JSON.parse(readFileSync(join(build, 'package.json'), 'utf8'))
  const flags = ['--find', RARE_NAME, '--list', '--quiet', '--jobs', '1']
  const start = performance.now()
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(build, bin.fibrio), ...flags, folder],
    {
      stdio: ['ignore', 'pipe', 'inherit'],
      encoding: 'utf8',
    },
  )
  if (status !== 0) throw new Error(`The command of ${build} ended with ${status}`)
  return { seconds: (performance.now() - start) / 1000, listing: stdout }
}

function compareCommands({ folder, against }) {
  const builds = against ? [OURS, against.build] : [OURS]
  const rounds = Array.from({ length: COMMAND_ROUNDS }, () =>
    builds.map((build) => findRareName(build, folder)),
  )
  const [own, other] = builds.map((_, at) => median(rounds.map((round) => round[at].seconds)))
  const [{ listing }, baseline] = rounds[0]
  if (baseline && baseline.listing !== listing) fail(`${against.label} lists other matches`)
  const heads = against ? [`${against.label}, s`, `To ${against.label}`] : []
  const cells = against ? [figure(other), times(other / own)] : []
  const label = `\`--find ${RARE_NAME} --list --jobs 1\``
  printTable([
    [`The command on ${figure(sizeOf(listPages(folder)) / 1e6)} MB`, 's', ...heads, 'Matches'],
    [label, figure(own), ...cells, count(listing.split('\n').length - 1)],
  ])
}

export async function measure(settings) {
  await compareWithPeer(settings)
  await compareWithBun(settings)
  compareCommands(settings)
}
