import { sizeOf } from '../harness/pages.js'
import { race } from '../harness/race.js'
import { atLeast, count, figure, plusMinus, printTable, times } from '../harness/report.js'
import { task } from '../harness/task.js'
import { PATTERN, WRAPPER } from '../jobs/job.js'

export const title = `wrap ${PATTERN} in ${WRAPPER}, string in, string out`

const OLDER = 'fibrio 0.1.2'

// A peer does the whole job. A round trip and a floor do only a part, and are no one's target.
const CONTENDERS = [
  ['ours', 'compile()', 'ours.js', 'compiled'],
  ['ours', 'Fibrio().wrap().html', 'ours.js', 'finder'],
  ['peer', 'node-html-parser', 'peers/node-html-parser.js'],
  ['peer', 'posthtml', 'peers/posthtml.js'],
  ['peer', 'html-rewriter-wasm', 'peers/html-rewriter-wasm.js'],
  ['peer', 'findAndReplaceDOMText on linkedom', 'peers/find-and-replace-dom-text.js'],
  ['peer', OLDER, 'peers/fibrio.js'],
  ['trip', 'cheerio, no edit', 'peers/cheerio.js'],
  ['trip', 'cheerio/slim, no edit', 'peers/cheerio.js', 'transformSlim'],
  ['floor', 'htmlparser2 parseDocument alone', 'peers/htmlparser2.js', 'parse'],
  ['floor', 'htmlparser2 tokenizer alone', 'peers/htmlparser2.js', 'tokenize'],
].map(([kind, label, module, name = 'transform']) => ({ kind, label, module, name }))

export async function measure({ sample }) {
  const timings = await race(
    CONTENDERS.map(({ module, name }) => task('over-pages.js', 'overPages', sample, module, name)),
  )
  const results = CONTENDERS.map((contender, index) => ({ ...contender, ...timings[index] }))
  const [fastest] = results.filter(({ kind }) => kind === 'peer').sort((a, b) => a.ms - b.ms)
  const older = results.find(({ label }) => label === OLDER)
  const megabytes = sizeOf(sample) / 1e6

  printTable([
    ['', 'MB/s', '', 'to fastest peer', 'matches', 'kept other bytes'],
    ...results.map(({ kind, label, ms, spread, facts }) => [
      label,
      figure(megabytes / (ms / 1000)),
      plusMinus(spread),
      times(fastest.ms / ms),
      kind === 'ours' || kind === 'peer' ? count(facts.matches) : '',
      kind === 'floor' ? '' : `${facts.kept} of ${sample.length}`,
    ]),
  ])
  return results
    .filter(({ kind }) => kind === 'ours')
    .flatMap(({ label, ms }) => [
      atLeast(`${label} to the fastest peer, ${fastest.label}`, fastest.ms / ms, 2),
      atLeast(`${label} to ${OLDER}`, older.ms / ms, 25),
    ])
}
