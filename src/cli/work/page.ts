import { readFileSync } from 'node:fs'
import { decodeBytes } from '../../api/input'
import type { Decoded } from '../../document/bytes/decoded'
import type { Match } from '../../index'
import { causeOf } from '../errors'
import type { Input } from '../files/inputs'
import { isPage, isTemplate } from '../files/kinds'
import { printsPage, savesPages } from '../flags'
import type { Job } from '../job/job'
import { formatDiff } from '../output/diff'
import { formatJsonLines, formatList, toListed, type Listed } from '../output/list'
import { painter } from '../output/text'
import { noteHydration } from './hydration'
import { noteEditedCode, refuseServerCode } from './template-code'

export interface Done {
  changed: boolean
  matches: number
  /** The new page, if it is to be printed or saved. */
  output?: Uint8Array
  /** What --diff, --list or --plain has to say. */
  report?: string
  /** What may explain a surprise, but is no error. */
  note?: string
  /** The same, but about the whole site, and so said for one page only. */
  siteNote?: string
}

export type Outcome = Done | { error: string }

/** The jobs for which this thread has found a site's note, and need look no further. */
const noted = new WeakSet<Job>()

/** Reads and edits one page. It writes nothing, so it is safe to run again if a worker dies. */
export async function processInput(input: Input, job: Job): Promise<Outcome> {
  if (input.kind !== 'page') return { changed: false, matches: 0 }
  try {
    return await processPage(input, job)
  } catch (error) {
    return { error: causeOf(error) }
  }
}

async function processPage({ path, route, bytes: given }: Input, job: Job): Promise<Done> {
  const { flags } = job
  const bytes = given ? Buffer.from(given) : readFileSync(path)
  const runner = job.runnerFor(path)
  const { encoding, xml, template } = runner.settings
  if (!given && !isPage(path) && isBinary(bytes)) throw new Error('it is a binary file')
  if (isTemplate(path) && !template) refuseServerCode(decodeBytes(bytes, encoding, true, xml).text)

  const listed: Listed[] = []
  const fields = flags.fields?.split(',').map((name) => name.trim())
  const onMatch = flags.list
    ? (match: Match, text: string): void => void listed.push(toListed(match, text, fields))
    : undefined
  let before!: Decoded
  const onDecoded = (decoded: Decoded): void => void (before = decoded)
  const data: { path: string; route?: string; plain?: string } = { path, route }
  const { output, changed, matches } = await runner.runWaiting(bytes, data, { onMatch, onDecoded })
  const done: Done = { changed, matches }
  if (!encoding && before.looksLikeUtf8) {
    done.note = `read as ${before.encoding}, as it declares, but it looks like UTF-8; if it is, give --encoding utf-8`
  }
  let after: string | undefined
  const readAfter = (): string => (after ??= decodeBytes(output, before.encoding, true).text)
  if (changed && !template) done.note ??= noteEditedCode(before.text, readAfter, flags)
  if (changed && !noted.has(job)) done.siteNote = noteHydration(before.text, readAfter)
  if (done.siteNote) noted.add(job)
  const paint = painter(job.hasColour)
  if (flags.plain) {
    done.report = data.plain
  } else if (flags.list) {
    done.report = flags.json ? formatJsonLines(path, listed) : formatList(path, listed, paint)
  } else if (flags.diff && changed) {
    done.report = formatDiff(path, before.text, readAfter(), paint)
  } else if (printsPage(flags) || (changed && savesPages(flags))) {
    done.output = output
  }
  return done
}

function isBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 1024)
  return start.includes(0) && decodeBytes(start, undefined, false).text.includes('\0')
}
