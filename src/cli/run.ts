import { about, causeOf, EXIT } from './errors'
import { findInputs, type Input } from './files/inputs'
import { toSaver, type Save } from './files/saver'
import { printsPage, savesPages, type Flags } from './flags'
import { withConfigFound } from './job/config'
import { prepareJob, type Job } from './job/job'
import { looksLikeLiteral } from './job/regex'
import { loadGlossary } from './job/terms'
import { formatPlain } from './output/plain'
import { Reporter } from './output/reporter'
import { hasColour, printable } from './output/text'
import { outcomesOf } from './work/outcomes'
import type { Done, Outcome } from './work/page'
import { tuneForManyPages } from './work/tuning'

/** Does what the flags ask, and gives the exit status. Throws if it cannot start. */
export async function run(given: Flags): Promise<number> {
  const reporter = new Reporter(given.quiet === true)
  const flags = withConfigFound(given, (path, text) => reporter.note(path, text))
  const { terms } = flags
  const note = (text: string): void => reporter.note(terms!, text)
  if (!printsPage(flags)) tuneForManyPages()
  // The job comes first, so that a wrong flag is reported without waiting for standard input.
  const glossary = terms === undefined ? undefined : await loadGlossary(terms, flags, note)
  const job = await prepareJob({ flags, glossary, hasColour: hasColour(process.stdout) })
  if (!job.edits && !flags.list && !flags.plain && (!flags.check || flags.diff)) {
    const edits = flags.config ? 'an action wrap, replace or transform' : '--replace or --wrap'
    throw new Error(`nothing to do: give ${edits}, or use --list (see --help)`)
  }

  const inputs = await findInputs(flags, (path, cause) => reporter.fail(path, cause))
  if (printsPage(flags) && inputs.length !== 1) {
    if (reporter.errors > 0 && inputs.length === 0) return EXIT.error
    if (inputs.length === 0) throw new Error('none of the paths is a page to edit')
    const choices = '--write, --out-dir, --diff, --check or --list'
    throw new Error(`${inputs.length} pages cannot all go to standard output: give ${choices}`)
  }
  const save = await toSaver(flags, inputs)

  let done = 0
  let hasSiteNote = false
  for await (const batch of outcomesOf(inputs, job)) {
    // Only this thread writes, because only it hears a signal and can remove its temporary files.
    const saved = save && (await Promise.all(batch.map((pair) => afterSaving(...pair, save))))
    let text = ''
    for (const [index, [input, unsaved]] of batch.entries()) {
      const outcome = saved?.[index] ?? unsaved
      if ('error' in outcome) reporter.fail(input.path, outcome.error)
      else if (input.kind === 'page') {
        if (outcome.note) reporter.note(input.path, outcome.note)
        if (outcome.siteNote && !hasSiteNote) reporter.note(input.path, outcome.siteNote)
        hasSiteNote ||= outcome.siteNote !== undefined
        reporter.read++
        reporter.matches += outcome.matches
        if (outcome.changed) reporter.changed++
        if (printsPage(flags)) await about('standard output', () => reporter.print(outcome.output!))
        else if (flags.plain) text += formatPlain(input.path, outcome.report!, flags, inputs.length)
        else text += reportOn(input, outcome, job)
      }
    }
    await about('standard output', () => reporter.print(text))
    // The exit status of --check needs every page, whether or not anyone still reads.
    if (reporter.isClosed && !flags.check) break
    reporter.progress((done += batch.length), inputs.length)
  }

  if (reporter.read > 0 && reporter.matches === 0 && looksLikeLiteral(flags.regex ?? '')) {
    const advice = 'give the source alone, and -i to ignore case'
    reporter.note('--regex', `no match; the slashes and flags were searched for too: ${advice}`)
  }
  reporter.close(job.edits && !savesPages(flags) && !printsPage(flags))
  if (reporter.errors > 0) return EXIT.error
  return flags.check && failsCheck(reporter, job) ? EXIT.changes : EXIT.ok
}

async function afterSaving(input: Input, outcome: Outcome, save: Save): Promise<Outcome> {
  try {
    if (!('error' in outcome)) await save(input, outcome.output)
    return outcome
  } catch (error) {
    return { error: causeOf(error) }
  }
}

/** With no edit, --check is a test that the text is not there. */
function failsCheck(found: { changed: number | boolean; matches: number }, job: Job): boolean {
  return Boolean(job.edits ? found.changed : found.matches)
}

function reportOn({ path }: Input, done: Done, job: Job): string {
  const { check, quiet } = job.flags
  return done.report ?? (check && !quiet && failsCheck(done, job) ? `${printable(path)}\n` : '')
}
