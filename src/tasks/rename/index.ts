// Renames whole words wherever a reader or a search engine sees them.
import type { Reading } from '../../api/sets'
import { defineTask, type Task } from '../../api/task'
import { entriesOf, patternOf, type TermRecord } from '../../api/terms'
import { argumentError, describeValue, isRegExp } from '../../api/validate/values'
import { conditionalComments } from '../../engine/embedded/comments'
import { feedHtml } from '../../engine/embedded/feeds'
import { rangeReadingAs } from '../../engine/idempotent/replaced-text'
import type { HitFilter } from '../../engine/match/match'
import { nodeIndexAt } from '../../engine/read/contexts'
import type { View } from '../../engine/read/reader'
import type { Entry } from '../../patterns/terms/entries'
import { checkTaskOptions, sharedKeys, type MatchingTaskOptions } from '../options'
import { NOT_PROSE, Prose } from '../prose'
import { feedDataTest, visibleAttributes, visibleReading } from '../visible-text'
import { isInIdentifier } from './identifiers'
import { OTHER_SCRIPTS, proseOfJsonLd } from './json-ld'
import { NameMatcher, newNameFor, type NameEntry } from './names'

/**
 * The options of `rename()`. In `when`, `mat.groups.term` is the old name as it was listed.
 *
 * @example const options: RenameOptions = { except: '.history' }
 */
export type RenameOptions = MatchingTaskOptions

/**
 * Renames a whole word or phrase wherever a reader or a search engine sees it. Code, addresses and
 * identifiers keep the old name.
 *
 * @example
 * compile(rename('Acme', 'Apex'))('<title>ACME</title>Acme’s <code>Acme</code>')
 * // '<title>APEX</title>Apex’s <code>Acme</code>'
 */
export function rename(from: string, to: string, options?: RenameOptions): Task
/**
 * Renames several names at once. A record has the old name as its `term`, and the new one as its `value`.
 *
 * @example compile(rename({ Acme: 'Apex', kettle: 'boiler' }))('Acme Kettle') // 'Apex Boiler'
 */
export function rename(
  map:
    | Readonly<Record<string, string>>
    | ReadonlyMap<string, string>
    | readonly (string | TermRecord)[]
    | ReadonlySet<TermRecord>,
  options?: RenameOptions,
): Task
export function rename(first: unknown, second?: unknown, third?: unknown): Task {
  const isOneName = typeof first === 'string'
  const entries = checkNames(isOneName ? [[first, second]] : entriesOfMap(first))
  const given = isOneName ? third : second
  const options = (given === undefined ? {} : given) as RenameOptions
  checkTaskOptions('rename', options, ['when'])
  const matcher = new NameMatcher(entries)
  return defineTask('rename', [entries, options], ({ xml }) => [
    {
      keys: {
        ...sharedKeys(options, NOT_PROSE),
        find: patternOf(matcher),
        replace: '$<value>',
        mode: 'align',
      },
      reading: readingFor(xml),
      hooks: {
        attributes: visibleAttributes(),
        filterFor: (_run, view) => renameFilter(matcher, view),
      },
    },
  ])
}

function entriesOfMap(map: unknown): Entry[] {
  if (typeof map === 'object' && map !== null && !isRegExp(map)) return entriesOf(map)
  throw argumentError('The first argument of rename()', 'a name, or a map of names', map)
}

function checkNames(entries: readonly Entry[]): NameEntry[] {
  const newNames = new Map<string, string>()
  return entries.map(([from, to, fields]) => {
    if (from.trim() === '') throw argumentError('An old name', 'a string that is not blank', from)
    if (typeof to !== 'string' || to.trim() === '') {
      const what = `The new name for ${describeValue(from)}`
      throw argumentError(what, 'a string that is not blank', to)
    }
    const earlier = newNames.get(from) ?? to
    if (earlier !== to) {
      const both = `${describeValue(earlier)} and ${describeValue(to)}`
      throw new TypeError(`${describeValue(from)} has two new names: ${both}`)
    }
    newNames.set(from, to)
    return [from, to, fields]
  })
}

/** A rename reads JSON-LD and Outlook's comments, beside all that a reader sees. */
function readingFor(xml: boolean): Reading {
  const { avoided, boundaries } = visibleReading(xml)
  return {
    avoided: [...avoided.filter((selector) => selector !== 'script'), OTHER_SCRIPTS],
    boundaries,
    formats: () => [proseOfJsonLd(), conditionalComments, ...(xml ? [feedHtml] : [])],
  }
}

/** Lets through the hits that are words of prose, and gives each its new name. */
function renameFilter(matcher: NameMatcher, view: View): HitFilter {
  const prose = new Prose(view)
  const isFeedData = feedDataTest()
  return {
    allows(hit): boolean {
      const { context, start, found } = hit
      if (!prose.includes(hit) || !prose.isAtWordEdges(hit)) return false
      if (isInIdentifier(hit, prose)) return false
      if (isFeedData(context.nodes[nodeIndexAt(context, start)])) return false
      hit.newText = newNameFor(found)
      // The matcher misses a new name that is no whole word, as `緑茶 Pro` is in `緑茶 Pro2`.
      return !rangeReadingAs(hit, hit.newText, matcher)
    },
  }
}
