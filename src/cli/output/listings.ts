// Formats what --list and --plain print.
import { wellFormed } from '../../document/syntax/chars'
import type { Match } from '../../index'
import { fieldOf, isPrintable } from '../../patterns/fields'
import type { Flags } from '../flags'
import { printable, type Paint } from './terminal'

/** A match as --list shows it. Text that an earlier action inserted has no line or column. */
export interface ListedMatch {
  line: number | null
  column: number | null
  text: string
  /** The groups or fields that --fields names, if the match has them. */
  fields?: Record<string, string>
}

export function toListedMatch(
  { location, groups }: Match,
  text: string,
  names?: string[],
): ListedMatch {
  const values = names?.flatMap((name): [string, string][] => {
    const value = fieldOf(groups, name)
    if (value === undefined || value === null) return []
    if (!isPrintable(value)) throw new Error(`--fields: ${name} is an object, which does not print`)
    return [[name, String(value)]]
  })
  const fields = values && Object.fromEntries(values)
  return { line: location?.line ?? null, column: location?.column ?? null, text, fields }
}

/** Sorts matches by their place in the page. They were found one action after another. */
function inPageOrder(matches: ListedMatch[]): ListedMatch[] {
  const last = Number.MAX_SAFE_INTEGER
  return matches.sort((a, b) => (a.line ?? last) - (b.line ?? last) || a.column! - b.column!)
}

export function formatList(path: string, matches: ListedMatch[], paint: Paint): string {
  const name = paint('magenta', printable(path))
  return inPageOrder(matches)
    .map(({ line, column, text, fields = {} }) => {
      const place = paint('green', `${line ?? 0}:${column ?? 0}`)
      const values = Object.values(fields).join(', ')
      const shown = values ? `${text} (${values})` : text
      return `${name}:${place}: ${printable(shown.replace(/[\t\n\f\r ]+/g, ' '))}\n`
    })
    .join('')
}

export function formatJsonLines(path: string, matches: ListedMatch[]): string {
  return inPageOrder(matches)
    .map((match) => {
      const text = wellFormed(match.text)
      return `${JSON.stringify({ path, ...match, text })}\n`
    })
    .join('')
}

/**
 * Formats the text of one of `count` pages for --plain. Several pages each get a heading, as from
 * `head`.
 */
export function formatPlain(path: string, plain: string, { json }: Flags, count: number): string {
  const text = wellFormed(plain)
  if (json) return `${JSON.stringify({ path, text })}\n`
  return count > 1 ? `==> ${printable(path)} <==\n${text}\n\n` : `${text}\n`
}
