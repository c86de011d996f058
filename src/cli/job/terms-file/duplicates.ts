import { isDeepStrictEqual } from 'node:util'
import { Folding } from '../../../patterns/terms/folding'
import type { Flags } from '../../flags'
import { noteEach, termNameIn, type Note, type Row } from './rows'

export function conflict(term: string, first: Place, second: Place, kept: Place): string {
  return `lines ${first.line} and ${second.line} give "${term}" different values; line ${kept.line} counts`
}

interface Place {
  line: number
}

/** Notes the rows that an earlier one hides, because their terms read alike. */
export function noteDuplicates(rows: readonly Row[], flags: Flags, note: Note): void {
  if (!rows.some(({ fields }) => fields)) return
  const folding = Folding.of(flags.ignoreCase === true, flags.ignoreDiacritics === true)
  const firsts = new Map<string, Row>()
  const notes: string[] = []
  for (const row of rows) {
    const key = folding.foldTerm(row.term).join()
    const first = firsts.get(key)
    if (!first) firsts.set(key, row)
    else if (!isDeepStrictEqual(valuesOf(first), valuesOf(row))) {
      notes.push(conflict(first.term, first, row, first))
    }
  }
  noteEach(notes, note)
}

/** The fields without the one that holds the term, whose spelling may differ. */
function valuesOf({ term, fields = {} }: Row): object {
  const termName = termNameIn(Object.keys(fields))
  return Object.fromEntries(
    Object.entries(fields).filter(([name, value]) => name !== termName || value !== term),
  )
}
