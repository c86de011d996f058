// Every format of terms file is read into rows. This file has that type, and what the formats
// share.
import type { TermRecord } from '../api/terms'
import type { Fields } from '../patterns/fields'

/**
 * The terms of a file as `terms()` takes them. They are plain data, so a worker can be sent them.
 */
export type Glossary = readonly (string | TermRecord)[]

/** One term of a file. */
export interface Row {
  term: string
  line: number
  /** The term's `value` and other fields, if it has any. A field that is left empty is `null`. */
  fields?: Fields
  /** Whether `value` is a copy of another field, because the table has no column of that name. */
  hasImpliedValue?: boolean
}

/** Tells the user something about the file that is no error. */
export type Note = (text: string) => void

/**
 * The names that the term's column or key may have. If a file has several, the first here counts.
 */
export const TERM_KEYS = ['term', 'word', 'phrase', 'find', 'from', 'old']

/** Picks the column or key that holds the term, as `Word` from `Word` and `URL`. */
export function findTermKey(names: readonly string[]): string | undefined {
  for (const wanted of TERM_KEYS) {
    const found = names.find((name) => name.toLowerCase() === wanted)
    if (found) return found
  }
  return undefined
}

const ADDRESS = /^(?:\.{0,2}\/|#\S|https?:\/\/|mailto:|[^\s#]+\.html?(?:#|$))/i

/** Tells whether most of a column's cells that are not empty are addresses. */
export function holdsAddresses(cells: readonly (string | null | undefined)[]): boolean {
  const filled = cells.filter(Boolean)
  return filled.filter((cell) => ADDRESS.test(cell!)).length * 2 > filled.length
}

/** Reads each line that is not blank as one term. */
export function readLines(text: string): Row[] {
  return text
    .split(/[\n\u0085\u2028\u2029]/)
    .map((line, index) => ({ term: line.trim(), line: index + 1 }))
    .filter(({ term }) => term !== '')
}

/** Makes a function that gives the line number of an offset. It must be given rising offsets. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1
  let end = text.indexOf('\n')
  return (offset) => {
    for (; end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++
    return line
  }
}

/** How many lines a message names, and how many similar notes are given. */
const MOST_SHOWN = 10

/** Names lines for a message, as in `line 2` or `lines 2, 5 and 9`. */
export function listLines(lines: readonly number[]): string {
  if (lines.length === 1) return `line ${lines[0]}`
  const names = lines.slice(0, MOST_SHOWN).map(String)
  if (lines.length > MOST_SHOWN) names.push(`${lines.length - MOST_SHOWN} more`)
  return `lines ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`
}

/**
 * Gives only the first few of many similar notes, so that they do not bury the rest of the output.
 */
export function noteEach(texts: readonly string[], note: Note): void {
  for (const text of texts.slice(0, MOST_SHOWN)) note(text)
  if (texts.length > MOST_SHOWN) note(`and ${texts.length - MOST_SHOWN} more like that`)
}
