// Explains a run that changed nothing. It reads pages again, so a run that changes something does not
// pay for it.
import { readFileSync, statSync } from 'node:fs'
import type { Text } from 'domhandler'
import { loadPage } from '../../api/input'
import { isTask } from '../../api/task'
import { checkSelectionKeys } from '../../api/validate/selection-keys'
import { isElement } from '../../document/tree/traverse'
import { resolveScope } from '../../engine/read/selectors/scope'
import type { Action, Match } from '../../index'
import type { Input } from '../files/inputs'
import type { Job } from '../job/job'

type Note = (subject: string, text: string) => void

/** `firstWithMatch` is the first of the pages that had a match, if any had. */
export function explainNoChange(
  job: Job,
  pages: readonly Input[],
  firstWithMatch: Input | undefined,
  note: Note,
): void {
  const { actions, flags } = job
  // If the only action has matches, its `within` has selected something.
  if (!firstWithMatch || actions.length > 1) {
    for (const action of actions) {
      const within = flags.within ?? withinOf(action)
      if (within === undefined || pages.some((page) => maySelectIn(page, within, job))) continue
      const selectors = [within].flat().join(', ')
      const subject = flags.within ? '--within' : `${flags.config}: within`
      note(subject, `${selectors} matched no element on any page`)
    }
  }
  if (firstWithMatch && actions.some(shouldChangeItsMatches)) {
    note(firstWithMatch.path, `all matches were left alone: ${whyLeftAlone(firstWithMatch, job)}`)
  }
}

/** A task is sealed, but its JSON holds all that it was given, with its options last. */
function withinOf(action: Action): Action['within'] {
  if (!isTask(action)) return action.within
  const given = JSON.parse(JSON.stringify(action)).data.flat().at(-1)
  return (given?.options ?? given)?.within
}

/**
 * With a task, with `idempotent`, or with only a text as the replacement, no change means that the
 * pages are already right. That needs no note.
 */
function shouldChangeItsMatches({ wrap, replace, idempotent }: Action): boolean {
  return (
    !idempotent && (wrap !== undefined || (replace !== undefined && typeof replace !== 'string'))
  )
}

/** Gives undefined for a pipe, which can be read only once, and for a file that has gone. */
function readAgain({ path, bytes }: Input): Uint8Array | undefined {
  if (bytes) return bytes
  return statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path) : undefined
}

/** Whether these selectors match an element of the page, or the page cannot be read again. */
function maySelectIn(input: Input, selectors: Action['within'], job: Job): boolean {
  const bytes = readAgain(input)
  if (!bytes) return true
  const { settings } = job.runnerFor(input.path, bytes)
  const { within } = checkSelectionKeys({ within: selectors }, settings.xml)
  return resolveScope(loadPage(bytes, settings).page, [within!]).length > 0
}

function whyLeftAlone(input: Input, job: Job): string {
  const edits = job.actions.filter(({ wrap, replace }) => (wrap ?? replace) !== undefined)
  const possible = possibleReasons(edits)
  // A callback may have effects or cost money, so it is not called a second time.
  const bytes = !job.actions.some(hasCallback) && readAgain(input)
  if (!bytes) return possible
  let reason: string | undefined
  const onMatch = (match: Match): void => {
    reason ??= reasonFromPlace(match, edits, job) ?? possible
  }
  job.runnerFor(input.path, bytes).run(bytes, undefined, { onMatch })
  return reason ?? possible
}

/** A task may hold a callback, which cannot be seen from outside. */
function hasCallback(action: Action): boolean {
  return isTask(action) || Object.values(action).some((value) => typeof value === 'function')
}

/** Gives the reasons that the actions allow, for when a match's place shows none. */
function possibleReasons(edits: readonly Action[]): string {
  const reasons: string[] = []
  if (edits.some(({ wrap, replace }) => hasCallback({ wrap, replace }))) {
    reasons.push('a callback returned nothing')
  }
  if (edits.some(({ replace }) => replace !== undefined)) {
    reasons.push('the replacement is the text that is already there')
  }
  if (edits.some(({ wrap }) => wrap !== undefined)) {
    reasons.push('the wrapper cannot go there, as a link cannot go in a link')
  }
  return reasons.join(', or ') || 'no action that edits found any'
}

/** Gives the reason for which a match cannot be wrapped, if the elements around it show one. */
function reasonFromPlace(match: Match, edits: readonly Action[], job: Job): string | undefined {
  const node = match.portions[0]?.node
  if (!node || !edits.some(({ wrap }) => wrap !== undefined)) return undefined
  const { location } = match
  const subject = location ? `the first, at ${location.line}:${location.column},` : 'the first'
  const names = ancestorNames(node)
  if (/^(?:title|textarea|option|script|style)$/.test(names[0] ?? '')) {
    return `${subject} is in <${names[0]}>, which cannot hold a wrapper`
  }
  const wrapsInLink = edits.some(
    ({ wrap }) => typeof wrap === 'string' && /^a$|<a[\s>]/i.test(wrap),
  )
  if (!wrapsInLink || !names.includes('a')) return undefined
  const reason = `${subject} is in a link, which cannot hold another`
  if (!edits.some(({ once, limit }) => once || limit)) return reason
  const remedy = job.flags.config ? "except: 'a'" : '--except a'
  return `${reason}; such a match still uses up its turn, so give ${remedy}`
}

/** Gives the names of the elements around a text node, the innermost first. */
function ancestorNames(node: Text): string[] {
  const names: string[] = []
  for (let parent = node.parent; parent; parent = parent.parent) {
    if (isElement(parent)) names.push(parent.name)
  }
  return names
}
