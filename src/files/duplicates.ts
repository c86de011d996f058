// Tells the user when a file gives one term two different values.
import { isDeepStrictEqual } from 'node:util'
import { Folding } from '../patterns/terms/folding'
import { noteEach, findTermKey, type Note, type Row } from './rows'

/** How the terms will be matched. With `ignoreCase`, `Tea` and `tea` are one term. */
export interface FoldingOptions {
  ignoreCase?: boolean
  ignoreDiacritics?: boolean
}

export function describeConflict(term: string, first: Place, second: Place, kept: Place): string {
  return `lines ${first.line} and ${second.line} give "${term}" different values; line ${kept.line} counts`
}

type Place = Pick<Row, 'line'>

/**
 * Notes each row that has no effect, because an earlier row has the same term with other values.
 */
export function noteDuplicates(rows: readonly Row[], options: FoldingOptions, note: Note): void {
  if (!rows.some(({ fields }) => fields)) return
  const folding = Folding.of(options.ignoreCase === true, options.ignoreDiacritics === true)
  const firstByTerm = new Map<string, Row>()
  const notes: string[] = []
  for (const row of rows) {
    const key = folding.foldTerm(row.term).join()
    const first = firstByTerm.get(key)
    if (!first) firstByTerm.set(key, row)
    else if (!isDeepStrictEqual(valuesOf(first), valuesOf(row))) {
      notes.push(describeConflict(first.term, first, row, first))
    }
  }
  noteEach(notes, note)
}

/**
 * Gives a row's fields without the one that holds the term, which may differ in case or accents.
 */
function valuesOf({ term, fields = {} }: Row): object {
  const termKey = findTermKey(Object.keys(fields))
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => name !== termKey || value !== term),
  )
}
