// Usage: npx ts-node -T scripts/check-pages.ts DIR
// Wraps two patterns in every HTML page under DIR and has parse5 judge the results. Each page
// is also streamed, as bytes in chunks of odd lengths, and has each sentence wrapped by its offsets.
// Exits with 1 if a page fails a check, and with 2 if there is nothing to check.
import { isUtf8 } from 'node:buffer'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join, relative } from 'node:path'
import Fibrio from '../src'
import { judgeWrap, readPage, type Page, type WrapVerdict } from '../test/support/judge'
import { chunksOf, streamed } from '../test/support/streams'
import { rangeFaults } from '../test/support/trials'

type Check = keyof WrapVerdict['faults'] | 'stream'

const PATTERNS = [/\bthe\b/gi, /\w+/g]
const WRAPPER = 'x-hit'
const CHECKS: Record<Check, string> = {
  bytes: 'same bytes without the wrappers',
  tree: 'same parse5 tree, wrappers aside',
  count: 'same number of matches as parse5',
  wrapped: 'wrappers hold just those matches',
  revert: 'reverts to the input',
  stream: 'the same bytes from a stream',
}

function listPages(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.html?$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
}

function wrapAndJudge(page: Page, pattern: RegExp) {
  const finder = Fibrio(page.html).find(pattern)
  const matches = finder.match.length
  const output = finder.wrap(WRAPPER).html
  const reverted = finder.revert().html
  return { matches, ...judgeWrap(page, { pattern, wrapper: WRAPPER, output, matches, reverted }) }
}

function streamFault(bytes: Buffer, find: RegExp): string | undefined {
  const cut = streamed({ find, wrap: WRAPPER }, {}, chunksOf(bytes, [1, 7, 100, 1460, 3, 16384]))
  return Fibrio(bytes)
    .wrap(find, WRAPPER)
    .bytes.equals(cut as Buffer)
    ? undefined
    : 'it differs'
}

const segmenter = new Intl.Segmenter('en', { granularity: 'sentence' })

/** Line by line, since each step of a segmenter takes time for the whole of its text. */
function sentencesIn(text: string) {
  const starts = [...text.matchAll(/.+/g)].flatMap((line) =>
    Array.from(segmenter.segment(line[0]), ({ index }) => line.index + index),
  )
  // Only those after a full stop start a range, so that many ranges run across blocks.
  const cuts = [0, ...starts.filter((at) => /[.!?]\s*$/.test(text.slice(Math.max(0, at - 4), at)))]
  return cuts.map((start, index) => ({ start, end: cuts[index + 1] ?? text.length }))
}

function checkPages(folder: string, paths: string[]): boolean {
  const tallies = PATTERNS.map((pattern) => ({
    pattern,
    found: 0,
    expected: 0,
    passed: { bytes: 0, tree: 0, count: 0, wrapped: 0, revert: 0, stream: 0 },
  }))
  const checks = Object.keys(CHECKS) as Check[]
  const failed = new Set<string>()
  let size = 0
  let keepSentences = 0

  for (const path of paths) {
    const bytes = readFileSync(path)
    size += bytes.length
    // Both decodings are lossless here, so equal strings mean equal bytes.
    const page = readPage(bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1'))
    const faults = rangeFaults(page, sentencesIn)
    if (faults.length === 0) keepSentences++
    else {
      failed.add(path)
      console.log(`${relative(folder, path)} sentences: ${faults.join(', ')}`)
    }
    for (const tally of tallies) {
      const report = (fault: string) => {
        failed.add(path)
        console.log(`${relative(folder, path)} ${tally.pattern} ${fault}`)
      }
      try {
        const { matches, expectedMatches, ...verdict } = wrapAndJudge(page, tally.pattern)
        const faults = { ...verdict.faults, stream: streamFault(bytes, tally.pattern) }
        tally.found += matches
        tally.expected += expectedMatches
        for (const check of checks) {
          if (faults[check]) report(`${check}: ${faults[check]}`)
          else tally.passed[check]++
        }
      } catch (error) {
        report(`threw ${String(error)}`)
      }
    }
  }

  console.log(`${paths.length} pages, ${(size / 1e6).toFixed(1)} MB, ${failed.size} with a fault`)
  for (const { pattern, found, expected, passed } of tallies) {
    console.log(`\n${pattern}: ${found} matches, ${expected} in parse5's trees`)
    for (const check of checks) {
      console.log(`  ${CHECKS[check].padEnd(34)}${passed[check]} of ${paths.length}`)
    }
  }
  console.log(
    `\nSentences keep bytes and tree, and read right: ${keepSentences} of ${paths.length}`,
  )
  return failed.size === 0
}

const args = process.argv.slice(2)
const paths = args.length === 1 ? listPages(args[0]) : []
if (paths.length === 0) {
  console.error('Usage: check-pages.ts DIR, where DIR is a folder with .html pages under it')
  process.exitCode = 2
} else if (!checkPages(args[0], paths)) {
  process.exitCode = 1
}
