import type { Match } from '../../index'
import { printable, type Paint } from './text'

/** A match as --list shows it. Text that an earlier action inserted has no line or column. */
export interface Listed {
  line: number | null
  column: number | null
  text: string
}

export function toListed({ location }: Match, text: string): Listed {
  return { line: location?.line ?? null, column: location?.column ?? null, text }
}

/** Actions run one after another, but a reader goes through the page once. */
function inPageOrder(matches: Listed[]): Listed[] {
  const last = Number.MAX_SAFE_INTEGER
  return matches.sort((a, b) => (a.line ?? last) - (b.line ?? last) || a.column! - b.column!)
}

export function formatList(path: string, matches: Listed[], paint: Paint): string {
  const name = paint('magenta', printable(path))
  return inPageOrder(matches)
    .map(({ line, column, text }) => {
      const place = paint('green', `${line ?? 0}:${column ?? 0}`)
      return `${name}:${place}: ${printable(text.replace(/[\t\n\f\r ]+/g, ' '))}\n`
    })
    .join('')
}

export function formatJsonLines(path: string, matches: Listed[]): string {
  return inPageOrder(matches)
    .map((match) => {
      const text = match.text.replace(/\p{Surrogate}/gu, '\ufffd')
      return `${JSON.stringify({ path, ...match, text })}\n`
    })
    .join('')
}
