import { wellFormed } from '../../document/syntax/chars'
import type { Match } from '../../index'
import { fieldOf, isPrintable } from '../../patterns/fields'
import { printable, type Paint } from './text'

/** A match as --list shows it. Text that an earlier action inserted has no line or column. */
export interface Listed {
  line: number | null
  column: number | null
  text: string
  /** Those that --fields names, and that the match has. */
  fields?: Record<string, string>
}

export function toListed({ location, groups }: Match, text: string, names?: string[]): Listed {
  const values = names?.flatMap((name): [string, string][] => {
    const value = fieldOf(groups, name)
    if (value === undefined || value === null) return []
    if (!isPrintable(value)) throw new Error(`--fields: ${name} is an object, which does not print`)
    return [[name, String(value)]]
  })
  const fields = values && Object.fromEntries(values)
  return { line: location?.line ?? null, column: location?.column ?? null, text, fields }
}

/** Actions run one after another, but a reader goes through the page once. */
function inPageOrder(matches: Listed[]): Listed[] {
  const last = Number.MAX_SAFE_INTEGER
  return matches.sort((a, b) => (a.line ?? last) - (b.line ?? last) || a.column! - b.column!)
}

export function formatList(path: string, matches: Listed[], paint: Paint): string {
  const name = paint('magenta', printable(path))
  return inPageOrder(matches)
    .map(({ line, column, text, fields = {} }) => {
      const place = paint('green', `${line ?? 0}:${column ?? 0}`)
      const values = Object.values(fields).join(', ')
      const said = values ? `${text} (${values})` : text
      return `${name}:${place}: ${printable(said.replace(/[\t\n\f\r ]+/g, ' '))}\n`
    })
    .join('')
}

export function formatJsonLines(path: string, matches: Listed[]): string {
  return inPageOrder(matches)
    .map((match) => {
      const text = wellFormed(match.text)
      return `${JSON.stringify({ path, ...match, text })}\n`
    })
    .join('')
}
