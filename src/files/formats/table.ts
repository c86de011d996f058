// Reads a terms file in CSV or TSV, with or without a header.
import { parseCells, filledCells, type Table, type TableRow } from './table-cells'
import { detectLayout, hasColumnNames } from './table-layout'
import {
  holdsAddresses,
  listLines,
  noteEach,
  readLines,
  findTermKey,
  TERM_KEYS,
  type Note,
  type Row,
} from '../rows'

/** Excel names the delimiter in a first line such as `sep=;`. */
const SEP_LINE = /^"?sep=([^\n"])"?[,;\t ]*(?=\n|$)/i
const HEADER_ADVICE = `a header needs a column named ${TERM_KEYS.join(', ').replace(/, (?=\w+$)/, ' or ')}`

/** Whether a table with no header holds terms and their values. With `guess`, its cells decide. */
export type ExpectsValues = boolean | 'guess'

/** With no header, the rows are terms and values if those are expected. Else each line is a term. */
export function readTable(source: string, expectsValues: ExpectsValues, note: Note): Row[] {
  const text = source.replace(SEP_LINE, '')
  const { delimiter, header } = detectLayout(text, SEP_LINE.exec(source)?.[1])
  if (header < 0 && !expectsValues) return readAsLines(text, delimiter, note)
  const table = parseCells(text, delimiter)
  if (header < 0 && expectsValues === 'guess' && !looksLikePairs(table.rows, text, note)) {
    return readAsLines(text, delimiter, note)
  }
  refuseDamagedRows(table, header)
  const { rows } = table
  if (header < 0) return readAsPairs(rows, note)
  const wideTitle = rows
    .slice(0, header)
    .find((row) => filledCells(row).length >= filledCells(rows[header]).length)
  if (wideTitle)
    note(
      `line ${wideTitle.line} is skipped as a title, above the header on line ${rows[header].line}`,
    )
  return readUnderHeader(rows[header], rows.slice(header + 1), note)
}

/**
 * Tells a table of two columns from a list in which a few terms have a comma, as `Washington, D.C.`
 * does. It is a table if the second cells are addresses, or if most rows have one.
 */
function looksLikePairs(rows: readonly TableRow[], text: string, note: Note): boolean {
  if (holdsAddresses(rows.map(({ cells }) => cells[1]))) return true
  if (rows.filter(({ cells }) => cells.length > 1).length * 2 <= rows.length) return false
  // Names such as `Smith, Jo` have a space after the comma, and cells seldom do.
  if (/[\t;]|,(?! )/.test(text)) return true
  if (rows.some(({ cells }) => cells.length === 1)) return false
  note('read as terms and their values; if each line is one term, add a first line "term"')
  return true
}

/** Throws one error that names all the damaged rows, so that they can be mended in one go. */
function refuseDamagedRows({ rows, unclosedLines }: Table, header: number): void {
  const problems: string[] = []
  if (unclosedLines.length > 0) {
    problems.push(`${listLines(unclosedLines)}: a quote opens a cell, but none closes it`)
  }
  const width = header < 0 ? Infinity : rows[header].cells.length
  const long = rows.slice(header + 1).filter(({ cells }) => cells.slice(width).some(Boolean))
  if (long.length > 0) {
    const subject = `${listLines(long.map(({ line }) => line))} ${long.length === 1 ? 'has' : 'have'}`
    problems.push(
      `${subject} more cells than the header's ${width}; put quotes around a cell that holds the delimiter`,
    )
  }
  if (problems.length > 0) throw new Error(problems.join('; '))
}

function readAsLines(text: string, delimiter: string, note: Note): Row[] {
  const rows = readLines(text)
  const tableLike = rows.find(({ term }) => term.includes(delimiter) || /^".*"$/.test(term))
  if (tableLike) {
    const has = /^"[^"]*"$/.test(tableLike.term) ? 'quotes' : 'several cells'
    note(`read as a term a line, though line ${tableLike.line} has ${has}; ${HEADER_ADVICE}`)
  }
  return rows
}

function readAsPairs(rows: readonly TableRow[], note: Note): Row[] {
  if (rows.length > 0 && hasColumnNames(rows[0])) {
    note(`line ${rows[0].line} is read as a term and its value; ${HEADER_ADVICE}`)
  }
  const long = rows.filter(({ cells }) => cells.slice(2).some(Boolean))
  noteEach(
    long.map(({ line }) => `line ${line}: with no header, only the first two cells are read`),
    note,
  )
  return dropRowsWithoutTerm(rows, 0, note).map(({ cells, line }) => ({
    term: cells[0],
    line,
    fields: cells.length > 1 ? { value: cells[1] || null } : undefined,
  }))
}

function readUnderHeader(header: TableRow, rows: readonly TableRow[], note: Note): Row[] {
  const names = header.cells.map((cell) => cell.toLowerCase().replace(/\s+/g, ' '))
  const termColumn = names.indexOf(findTermKey(names)!)
  const columns = new Map<string, number>()
  names.forEach((name, column) => {
    if (columns.has(name))
      note(`line ${header.line}: of the columns named "${name}", the first counts`)
    else if (name !== '') columns.set(name, column)
  })
  // With no column named `value`, the first column beside the term's is the value.
  const firstField = [...columns.values()].find((column) => column !== termColumn)
  const hasImpliedValue = !columns.has('value') && firstField !== undefined
  if (hasImpliedValue) columns.set('value', firstField)

  // Files that were joined have their header again further down.
  const isHeader = ({ cells }: TableRow): boolean =>
    firstField !== undefined && header.cells.every((name, column) => name === cells[column])
  const entries = rows.filter((row) => !isHeader(row))
  return dropRowsWithoutTerm(entries, termColumn, note).map(({ cells, line }) => {
    const fields = Array.from(columns, ([name, column]) => [name, cells[column] || null])
    return {
      term: cells[termColumn],
      line,
      fields: firstField === undefined ? undefined : Object.fromEntries(fields),
      hasImpliedValue,
    }
  })
}

function dropRowsWithoutTerm(rows: readonly TableRow[], column: number, note: Note): TableRow[] {
  const termless = rows.filter(({ cells }) => !cells[column])
  noteEach(
    termless.map(({ line }) => `line ${line} has no term, so it is skipped`),
    note,
  )
  return rows.filter(({ cells }) => cells[column])
}
