// Works out a table's delimiter and header from its first lines.
import { parseUntilUnclosed, filledCells, type TableRow } from './table-cells'
import { findTermKey } from '../rows'

export interface Layout {
  delimiter: string
  /** The index of the header among the rows that are not empty, or -1 if there is no header. */
  header: number
}

/** Of delimiters that fit equally well, the one that is rarest in prose wins. */
const DELIMITERS = ['\t', ';', ',']
/** A terms file cannot hold a NUL, so with this delimiter each row is one cell. */
const NO_DELIMITER = '\0'
const SAMPLE_LINES = 200
const MAX_TITLE_ROWS = 8
const ADDRESS = /^(?:\/|https?:|#\w)/
const COLUMN_NAME =
  /^(?:value|url|link|href|note|title|definition|description|meaning|replace|replacement)$/i

/** Whether a cell after the first is a usual name for a column, such as `url`. */
export function hasColumnNames({ cells }: TableRow): boolean {
  return cells.slice(1).some((cell) => COLUMN_NAME.test(cell))
}

/** A header has a column for the term. It is the first row, or comes after a few rows of titles. */
function isHeader(row: TableRow, index: number, rows: readonly TableRow[]): boolean {
  const names = filledCells(row)
  if (names.length === 1) return index === 0 && names[0].toLowerCase() === 'term'
  // `word,/glossary#word` is an entry that happens to be about that word.
  if (!findTermKey(names) || names.some((name) => ADDRESS.test(name))) return false
  if (index === 0) return true
  if (index > MAX_TITLE_ROWS) return false
  const above = rows.slice(0, index).map(filledCells)
  if (hasColumnNames(row) && !above.flat().some((cell) => ADDRESS.test(cell))) return true
  // A row such as `old,new` may be a header or an entry. It is a header only if the rows above it
  // are narrower, as titles are.
  const hasEntries = rows.slice(index + 1).some(({ cells }) => cells.length > 1)
  return hasEntries && above.every(({ length }) => length < names.length)
}

/**
 * Picks the delimiter that gives the widest header, or else splits the most rows. `declared` is the
 * one that a `sep=` line names.
 */
export function detectLayout(text: string, declared: string | undefined): Layout {
  const sample = text.split('\n', SAMPLE_LINES).join('\n')
  const trials = (declared ? [declared] : DELIMITERS).map((delimiter) => {
    const { rows } = parseUntilUnclosed(sample, delimiter, 1)
    const header = rows.findIndex(isHeader)
    const columns = header < 0 ? 0 : rows[header].cells.length
    const splitRows = rows.filter(({ cells }) => cells.length > 1).length
    return { delimiter, header, columns, splitRows }
  })
  trials.sort((a, b) => b.columns - a.columns || b.splitRows - a.splitRows)
  const { delimiter, header, columns } = trials[0]
  return { delimiter: columns === 1 && !declared ? NO_DELIMITER : delimiter, header }
}
