// What every format of terms file is read into.
import type { TermRecord } from '../../../api/terms'
import type { Fields } from '../../../patterns/fields'

/** The terms of a file as `terms()` takes them: plain data, which a worker can be given. */
export type Glossary = readonly (string | TermRecord)[]

/** One term of a file. */
export interface Row {
  term: string
  line: number
  /** Its `value` and other fields, if it has any. One that is left empty is `null`. */
  fields?: Fields
}

/** Tells the user something about the file that is no error. */
export type Note = (text: string) => void

/** What the term's column or key may be named. Of several, the first in this list counts. */
export const TERM_NAMES = ['term', 'word', 'phrase', 'find', 'from', 'old']

export function termNameIn(names: readonly string[]): string | undefined {
  for (const wanted of TERM_NAMES) {
    const found = names.find((name) => name.toLowerCase() === wanted)
    if (found) return found
  }
  return undefined
}

/** Reads a term a line. */
export function rowsOfLines(text: string): Row[] {
  return text
    .split(/[\n\u0085\u2028\u2029]/)
    .map((line, index) => ({ term: line.trim(), line: index + 1 }))
    .filter(({ term }) => term !== '')
}

/** Gives the line of each offset. The offsets must come in order. */
export function lineCounter(text: string): (offset: number) => number {
  let line = 1
  let end = text.indexOf('\n')
  return (offset) => {
    for (; end >= 0 && end < offset; end = text.indexOf('\n', end + 1)) line++
    return line
  }
}

/** Notes the first few of many like things, so that they do not bury the rest of the output. */
export function noteEach(texts: readonly string[], note: Note): void {
  const shown = 10
  for (const text of texts.slice(0, shown)) note(text)
  if (texts.length > shown) note(`and ${texts.length - shown} more like that`)
}
