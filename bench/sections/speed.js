import { ours, peer, timeContenders } from '../harness/contenders.js'
import { printMarksTable } from '../harness/marks-table.js'
import { PATTERN, WRAPPER } from '../jobs/job.js'

export const title = `Wrap \`${PATTERN}\` in \`${WRAPPER}\`, string in, string out`

const PEERS = [
  ['html5parser, with a splice per text node', 'html5parser'],
  ['posthtml', 'posthtml'],
  ['node-html-parser', 'node-html-parser'],
  ['parse5-html-rewriting-stream', 'parse5-html-rewriting-stream'],
  ['html-rewriter-wasm', 'html-rewriter-wasm'],
  ['findAndReplaceDOMText on linkedom', 'find-and-replace-dom-text'],
  ['rehype', 'rehype'],
  ['fibrio 0.1.2', 'fibrio'],
]

const PARTS = [
  ['cheerio, with no edit', 'cheerio'],
  ['cheerio/slim, with no edit', 'cheerio', 'transformSlim'],
  ["htmlparser2's `parseDocument` alone", 'htmlparser2', 'parse'],
  ["htmlparser2's tokenizer alone", 'htmlparser2', 'tokenize'],
]

export async function measure(settings) {
  const own = ['compile()', 'Fibrio()'].flatMap((api) => ours(settings, { job: 'one', api }))
  const [peers, parts] = [PEERS, PARTS].map((list) => list.map((one) => peer(settings, ...one)))
  await timeContenders(settings, [...own, ...peers, ...parts])
  printMarksTable(settings, [...own, ...peers.sort((a, b) => a.ms - b.ms)], parts)
}
