// Works out a table's delimiter and header from its first lines.
import { cellsOf, filled, type Cells } from './cells'
import { termNameIn } from './rows'

export interface Layout {
  delimiter: string
  /** The header's place among the rows that are not empty, or -1. */
  header: number
}

/** Of delimiters that fit equally well, the one that is rarest in prose wins. */
const DELIMITERS = ['\t', ';', ',']
/** No text holds this, so with it each row is one cell. */
const NO_DELIMITER = '\0'
const SAMPLE_LINES = 200
const MAX_TITLE_ROWS = 8
const ADDRESS = /^(?:\/|https?:|#\w)/
const COLUMN_NAME =
  /^(?:value|url|link|href|note|title|definition|description|meaning|replace|replacement)$/i

export function namesColumns({ cells }: Cells): boolean {
  return cells.slice(1).some((cell) => COLUMN_NAME.test(cell))
}

function isHeader(row: Cells, index: number, rows: readonly Cells[]): boolean {
  const names = filled(row)
  if (names.length === 1) return index === 0 && names[0].toLowerCase() === 'term'
  // `word,/glossary#word` is an entry that happens to be about that word.
  if (!termNameIn(names) || names.some((name) => ADDRESS.test(name))) return false
  if (index === 0) return true
  if (index > MAX_TITLE_ROWS) return false
  const above = rows.slice(0, index).map(filled)
  if (namesColumns(row) && !above.flat().some((cell) => ADDRESS.test(cell))) return true
  // Otherwise only its shape tells a title from the entries above one such as `old,new`.
  const hasEntries = rows.slice(index + 1).some(({ cells }) => cells.length > 1)
  return hasEntries && above.every(({ length }) => length < names.length)
}

export function layoutOf(text: string, declared: string | undefined): Layout {
  const trials = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const rows = cellsOf(text, delimiter, SAMPLE_LINES)
    const header = rows.findIndex(isHeader)
    const columns = header < 0 ? 0 : rows[header].cells.length
    return { delimiter, header, columns, cut: rows.filter(({ cells }) => cells.length > 1).length }
  })
  const [{ delimiter, header, columns }] = trials.sort(
    (a, b) => b.columns - a.columns || b.cut - a.cut,
  )
  return { delimiter: columns === 1 && !declared ? NO_DELIMITER : delimiter, header }
}
