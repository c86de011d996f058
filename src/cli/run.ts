// One run of the command: prepare the job, find the inputs, then edit, save and report each of
// them.
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import type { Note } from '../files/rows'
import { lazy } from '../lazy'
import { causeOf, EXIT, withSubject } from './errors'
import { findInputs, siteRootOf, type Input } from './files/inputs'
import type { Save } from './files/save'
import { printsPage, savesPages, taskFlagOf, type Flags } from './flags'
import { withConfigFound } from './job/config'
import { prepareJob, type Job } from './job/job'
import { looksLikeLiteral } from './job/regex'
import { loadGlossary } from './job/terms'
import { LeftoverReport } from './output/leftover-report'
import { formatPlain } from './output/listings'
import { PageNotes } from './output/page-notes'
import { Reporter } from './output/reporter'
import { SiteDiff } from './output/site-diff'
import { TermReport } from './output/term-report'
import { hasColour, painter, printable } from './output/terminal'
import { processInputs } from './work/batches'
import { explainNoChange } from './work/no-change'
import { toFailure, type PageResult, type Outcome } from './work/page'

/** Does what the flags ask, and gives the exit status. Throws if it cannot start. */
export async function run(given: Flags): Promise<number> {
  const reporter = new Reporter(given.quiet === true)
  const flags = taskFlagOf(given)
    ? given
    : withConfigFound(given, (path, text) => reporter.note(path, text))
  const terms = flags.terms ?? flags.glossary
  const note = (text: string): void => reporter.note(terms!, text)
  if (!printsPage(flags)) tuneForManyPages()
  // The job comes first, so that a wrong flag is reported without waiting for standard input. Only a
  // glossary that is a part of the site needs the inputs sooner, to know the site's root.
  const getInputs = lazy(() => findInputs(flags, (path, cause) => reporter.fail(path, cause)))
  const findRoot = async (): Promise<string | undefined> =>
    flags.root ?? inferRoot(flags, await getInputs(), note)
  const glossary =
    terms === undefined ? undefined : await loadGlossary(terms, flags, note, findRoot)
  const job = await prepareJob({ flags, glossary, hasColour: hasColour(process.stdout) })
  const onlyFinds = flags.list || flags.plain || flags.check || (flags.report && !savesPages(flags))
  if (!job.edits && (!onlyFinds || flags.diff)) {
    const edits = flags.config ? 'an action wrap, replace or transform' : '--replace or --wrap'
    throw new Error(`nothing to do: give ${edits}, or use --list (see --help)`)
  }

  const inputs = await getInputs()
  const pageCount = inputs.filter(({ kind }) => kind === 'page').length
  // With nothing to edit, a task has nothing to report, and a copy of the site would only mislead.
  if (pageCount === 0 && reporter.errors > 0 && (printsPage(flags) || taskFlagOf(flags)))
    return EXIT.error
  if (printsPage(flags) && pageCount !== 1) {
    if (pageCount === 0) throw new Error('none of the paths is a page to edit')
    const choices = '--write, --out-dir, --diff, --check or --list'
    throw new Error(`${pageCount} pages cannot all go to standard output: give ${choices}`)
  }
  const save = savesPages(flags) ? await loadSaver(flags, inputs) : undefined

  let finished = 0
  const notes = new PageNotes(reporter)
  const diff = new SiteDiff()
  const termReport = flags.report ? new TermReport(glossary!) : undefined
  const leftoverReport = new LeftoverReport()
  const pagesRead: Input[] = []
  let firstWithMatch: Input | undefined
  for await (const batch of processInputs(inputs, job)) {
    // Only the main thread writes, because only it gets signals and can remove its temporary files.
    const saved = save && (await Promise.all(batch.map((pair) => saveOutcome(...pair, save, job))))
    let text = ''
    for (const [index, [input, unsaved]] of batch.entries()) {
      const outcome = saved?.[index] ?? unsaved
      if (outcome.leftovers) leftoverReport.add(savedPathOf(input, flags), outcome.leftovers)
      if ('error' in outcome) {
        reporter.fail(input.path, outcome.error)
        continue
      }
      notes.print(input, outcome)
      if (input.kind === 'page') {
        termReport?.add(input, outcome.termCounts!)
        pagesRead.push(input)
        if (outcome.matches > 0) firstWithMatch ??= input
        reporter.read++
        reporter.matches += outcome.matches
        if (outcome.changed) reporter.changed++
        if (printsPage(flags))
          await withSubject('standard output', () => reporter.print(outcome.output!))
        else if (flags.plain) text += formatPlain(input.path, outcome.report!, flags, inputs.length)
        else if (outcome.hunks) diff.add(input.path, outcome.hunks)
        else text += reportOn(input, outcome, job)
      }
    }
    await withSubject('standard output', () => reporter.print(text))
    // The exit status of --check needs every page, whether or not anyone still reads.
    if (reporter.isClosed && !flags.check) break
    finished += batch.length
    reporter.progress(finished, inputs.length)
  }
  await withSubject('standard output', () => reporter.print(diff.format(painter(job.hasColour))))
  if (termReport) {
    await withSubject('standard output', () =>
      reporter.print(termReport.format(flags.json === true)),
    )
  }

  if (reporter.read > 0 && reporter.changed === 0 && !flags.quiet && !reporter.isClosed) {
    explainNoChange(job, pagesRead, firstWithMatch, (subject, text) => reporter.note(subject, text))
  }
  if (reporter.read > 0 && reporter.matches === 0 && looksLikeLiteral(flags.regex ?? '')) {
    const advice = 'give the source alone, and -i to ignore case'
    reporter.note('--regex', `no match; the slashes and flags were searched for too: ${advice}`)
  }
  const isDryRun = job.edits && !savesPages(flags) && !printsPage(flags)
  if (job.leftovers && reporter.read > 0 && !reporter.isClosed) {
    const { summary, details } = leftoverReport.format(flags.rename!, isDryRun)
    reporter.note('--rename', summary, details)
  }
  reporter.close(isDryRun)
  if (reporter.errors > 0) return EXIT.error
  return flags.check && failsCheck(reporter, job) ? EXIT.changes : EXIT.ok
}

/** Pages that are named one by one may well be a part of a site, so their root gets a note. */
function inferRoot({ paths }: Flags, inputs: readonly Input[], note: Note): string | undefined {
  const root = siteRootOf(inputs)
  const named = new Set(paths)
  if (root !== undefined && inputs.every(({ path }) => named.has(path))) {
    note(`addresses count from ${root}; if that is not the site's root, give --root`)
  }
  return root
}

/** Gives the path of the file that holds an input's result. */
function savedPathOf({ path, outPath }: Input, { outDir }: Flags): string {
  return outDir === undefined ? path : join(outDir, outPath!)
}

/** The code that writes files is loaded only by a run that writes some. */
async function loadSaver(flags: Flags, inputs: readonly Input[]): Promise<Save> {
  const { toSaver } = await import('./files/save')
  return toSaver(flags, inputs)
}

/** Saves an input's output. If that fails, the error takes the place of the outcome. */
async function saveOutcome(input: Input, outcome: Outcome, save: Save, job: Job): Promise<Outcome> {
  try {
    if (!('error' in outcome)) await save(input, outcome.output)
    return outcome
  } catch (error) {
    return toFailure(causeOf(error), input, job)
  }
}

/** With an edit, --check fails if a page would change. With none, it fails if there is a match. */
function failsCheck(found: { changed: number | boolean; matches: number }, job: Job): boolean {
  return Boolean(job.edits ? found.changed : found.matches)
}

function reportOn({ path }: Input, result: PageResult, job: Job): string {
  const { check, quiet } = job.flags
  return result.report ?? (check && !quiet && failsCheck(result, job) ? `${printable(path)}\n` : '')
}

/**
 * Tunes V8, whose defaults suit a server that runs for days. The flags must be set before the first
 * full garbage collection, and hold for workers too. Only the command sets them, since it owns its
 * process.
 */
function tuneForManyPages(): void {
  // Each worker compiles the parser anew, and deep inlining takes more time than it saves in one
  // run.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200')
  // Nothing outlives its page, so a heap that is left to grow only fills with garbage.
  setFlagsFromString('--heap-growing-percent=30')
}
