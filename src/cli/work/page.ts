// Reads and edits one page, and works out what to print or save for it.
import { readFileSync } from 'node:fs'
import { decodeBytes } from '../../api/input'
import type { Decoded } from '../../document/bytes/decoded'
import type { Match } from '../../index'
import { causeOf } from '../errors'
import type { Input } from '../files/inputs'
import { isPage, isTemplate, otherLanguageOf, type OtherLanguage } from '../files/kinds'
import { printsPage, savesPages } from '../flags'
import type { Job } from '../job/job'
import { diffPage, type Hunk } from '../output/diff'
import { formatJsonLines, formatList, toListedMatch, type ListedMatch } from '../output/listings'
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
  /** A note about the page, which may explain a surprise but is no error. */
  note?: string
  /** A note about the whole site. It is printed for the first page that has one. */
  siteNote?: string
}

export type Outcome = PageResult | { error: string }

/** The jobs for which this thread has already found a site note, and need not look for another. */
const jobsWithSiteNote = new WeakSet<Job>()
/** For each job, the languages other than HTML of which this thread has warned. */
const notedLanguages = new WeakMap<Job, Set<OtherLanguage>>()

/** Reads and edits one page. It writes nothing, so it is safe to run again if a worker dies. */
export async function processInput(input: Input, job: Job): Promise<Outcome> {
  if (input.kind !== 'page') return { changed: false, matches: 0 }
  try {
    return await processPage(input, job)
  } catch (error) {
    return { error: causeOf(error, 'a callback') }
  }
}

async function processPage(
  { path, route, bytes: stdinBytes }: Input,
  job: Job,
): Promise<PageResult> {
  const { flags } = job
  const bytes = stdinBytes ? Buffer.from(stdinBytes) : readFileSync(path)
  const runner = job.runnerFor(path)
  const { encoding, xml, template } = runner.settings
  if (!stdinBytes && !isPage(path) && isBinary(bytes)) throw new Error('it is a binary file')
  if (isTemplate(path) && !template) refuseServerCode(decodeBytes(bytes, encoding, true, xml).text)

  const listed: ListedMatch[] = []
  const fields = flags.fields?.split(',').map((name) => name.trim())
  const onMatch = flags.list
    ? (match: Match, text: string): void => void listed.push(toListedMatch(match, text, fields))
    : undefined
  let before!: Decoded
  const onDecoded = (decoded: Decoded): void => void (before = decoded)
  const data: { path: string; route?: string; plain?: string } = { path, route }
  const { output, changed, matches } = await runner.runAsync(bytes, data, { onMatch, onDecoded })
  const result: PageResult = { changed, matches }
  const notes = [noteOtherLanguage(path, job)]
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
    notes.push(noteUnclosed(before.text, runner.settings))
  }
  result.note = notes.filter(Boolean).join('. Also, ') || undefined
  if (changed && !jobsWithSiteNote.has(job)) result.siteNote = noteHydration(before.text, readAfter)
  if (result.siteNote) jobsWithSiteNote.add(job)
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

/** Gives a note for the first file of each language that is not HTML. */
function noteOtherLanguage(path: string, job: Job): string | undefined {
  const language = otherLanguageOf(path)
  if (!language) return undefined
  const noted = notedLanguages.get(job) ?? new Set()
  if (noted.has(language)) return undefined
  notedLanguages.set(job, noted.add(language))
  return `this is ${language.name}, but it and others like it are read as HTML, so code and links may be edited and text missed; ${language.advice}`
}

function isBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 1024)
  return start.includes(0) && decodeBytes(start, undefined, false).text.includes('\0')
}
