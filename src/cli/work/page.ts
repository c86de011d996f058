// Reads and edits one page, and works out what to print or save for it.
import { readFileSync } from 'node:fs'
import { decodeBytes } from '../../api/input'
import type { Decoded } from '../../document/bytes/decoded'
import type { Match } from '../../index'
import { causeOf } from '../errors'
import { isBinary } from '../files/content'
import type { Input } from '../files/inputs'
import { isPage, isTemplate, otherLanguageOf } from '../files/kinds'
import { printsPage, savesPages } from '../flags'
import type { Job } from '../job/job'
import type { Leftovers } from '../leftovers/count'
import { diffPage, type Hunk } from '../output/diff'
import { formatJsonLines, formatList, toListedMatch, type ListedMatch } from '../output/listings'
import type { TermCounts } from '../output/term-report'
import { painter } from '../output/terminal'
import { noteFeedAddresses } from './feed-addresses'
import { noteHydration } from './hydration'
import { noteEditedCapture, noteEditedCode, refuseServerCode } from './template-code'
import { noteUnclosed } from './unclosed'

export interface PageResult {
  changed: boolean
  matches: number
  /** The new page, if it is to be printed or saved. */
  output?: Uint8Array
  /** The changes that --diff shows. */
  hunks?: Hunk[]
  /** The text that --list or --plain prints for the page. */
  report?: string
  /** The matches of each term, for --report. */
  termCounts?: TermCounts
  /** Where the old name of --rename remains in the file. */
  leftovers?: Leftovers
  /** A note about the page, which may explain a surprise but is no error. */
  note?: string
  /** A note about the whole site. It is printed for the first page that has one. */
  siteNote?: string
}

export type Outcome = PageResult | { error: string; leftovers?: Leftovers }

/** The jobs for which this thread has already found a site note, and need not look for another. */
const jobsWithSiteNote = new WeakSet<Job>()

/** Reads and edits one page. It writes nothing, so it is safe to run again if a worker dies. */
export async function processInput(input: Input, job: Job): Promise<Outcome> {
  if (input.kind !== 'page') return { changed: false, matches: 0, ...(await search(input, job)) }
  try {
    return await processPage(input, job)
  } catch (error) {
    return toFailure(causeOf(error, 'a callback'), input, job)
  }
}

/** Gives the outcome of a file that failed. Such a file keeps the old name of --rename. */
export async function toFailure(cause: string, input: Input, job: Job): Promise<Outcome> {
  const { leftovers } = await search(input, job)
  return { error: cause, leftovers }
}

/** Searches a file that is not edited for the old name of --rename. */
async function search(
  { path, kind, bytes }: Input,
  job: Job,
): Promise<Pick<PageResult, 'leftovers' | 'note'>> {
  if (!job.leftovers || kind === 'link' || bytes) return {}
  try {
    return { leftovers: await job.leftovers.inFile(path) }
  } catch (error) {
    return { note: `it could not be searched for the old name: ${causeOf(error)}` }
  }
}

async function processPage(
  { path, route, sitePath, bytes: stdinBytes }: Input,
  job: Job,
): Promise<PageResult> {
  const { flags } = job
  const bytes = stdinBytes ? Buffer.from(stdinBytes) : readFileSync(path)
  const runner = job.runnerFor(path, bytes)
  const { encoding, xml, template } = runner.settings
  if (!stdinBytes && !isPage(path) && isBinary(bytes)) throw new Error('it is a binary file')
  if (isTemplate(path) && !template) refuseServerCode(decodeBytes(bytes, encoding, true, xml).text)

  const listed: ListedMatch[] = []
  const fields = flags.fields?.split(',').map((name) => name.trim())
  const termCounts: TermCounts | undefined = flags.report ? new Map() : undefined
  const noteMatch = (match: Match, text: string): void => {
    if (termCounts) termCounts.set(match.groups.term, (termCounts.get(match.groups.term) ?? 0) + 1)
    else listed.push(toListedMatch(match, text, fields))
  }
  const onMatch = flags.list || flags.report ? noteMatch : undefined
  let before!: Decoded
  const onDecoded = (decoded: Decoded): void => void (before = decoded)
  const data: { path: string; route?: string; plain?: string } = { path, route }
  // This key is for tasks, which write relative links by it. A callback that lists the keys misses it.
  Object.defineProperty(data, 'sitePath', { value: sitePath })
  let isSkipped = false
  const onSkipped = (): void => void (isSkipped = true)
  const extras = { onMatch, onDecoded, onSkipped }
  const { output, changed, matches } = await runner.runAsync(bytes, data, extras)
  const result: PageResult = { changed, matches, termCounts }
  const notes: (string | undefined)[] = []
  if (!encoding && before.looksLikeUtf8) {
    notes.push(
      `read as ${before.encoding}, as it declares, but it looks like UTF-8; if it is, give --encoding utf-8`,
    )
  }
  let after: string | undefined
  const readAfter = (): string => (after ??= decodeBytes(output, before.encoding, true).text)
  // A source in another language has its own note, and advice about HTML would only mislead.
  if (!otherLanguageOf(path)) {
    if (changed && !template) notes.push(noteEditedCode(before.text, readAfter, flags))
    if (changed && (template || before.text.includes('{%')))
      notes.push(noteEditedCapture(before.text, readAfter))
    if (changed && xml) notes.push(noteFeedAddresses(before.text, readAfter))
    // A page that can hold no match has none in an unclosed element either.
    if (!isSkipped) notes.push(noteUnclosed(before.text, runner.settings, job))
  }
  result.note = notes.filter(Boolean).join('. Also, ') || undefined
  if (changed && !jobsWithSiteNote.has(job)) result.siteNote = noteHydration(before.text, readAfter)
  if (result.siteNote) jobsWithSiteNote.add(job)
  result.leftovers = job.leftovers?.inPage(changed ? readAfter() : before.text, xml)
  const paint = painter(job.hasColour)
  if (flags.plain) {
    result.report = data.plain
  } else if (flags.list) {
    result.report = flags.json ? formatJsonLines(path, listed) : formatList(path, listed, paint)
  } else if (flags.diff && changed) {
    result.hunks = diffPage(before.text, readAfter(), paint)
  } else if (printsPage(flags) || (changed && savesPages(flags))) {
    result.output = output
  }
  return result
}
