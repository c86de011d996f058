import { cellsOf, filled, type Cells } from './cells'
import { layoutOf, namesColumns } from './layout'
import { noteEach, rowsOfLines, termNameIn, TERM_NAMES, type Note, type Row } from './rows'

/** Excel's way to name the delimiter. */
const SEP_LINE = /^"?sep=([^\n"])"?[,;\t ]*(?=\n|$)/i
const HEADER_ADVICE = `a header needs a column named ${TERM_NAMES.join(', ').replace(/, (?=\w+$)/, ' or ')}`

/** Reads CSV or TSV. `usesValue` tells whether rows with no header are terms and values. */
export function rowsOfTable(whole: string, usesValue: boolean, note: Note): Row[] {
  const text = whole.replace(SEP_LINE, '')
  const { delimiter, header } = layoutOf(text, SEP_LINE.exec(whole)?.[1])
  if (header < 0 && !usesValue) return asLines(text, delimiter, note)
  const rows = cellsOf(text, delimiter)
  if (header < 0) return asPairs(rows, note)
  const widest = rows
    .slice(0, header)
    .find((row) => filled(row).length >= filled(rows[header]).length)
  if (widest)
    note(`line ${widest.line} is skipped as a title, above the header on line ${rows[header].line}`)
  return underHeader(rows[header], rows.slice(header + 1), note)
}

function asLines(text: string, delimiter: string, note: Note): Row[] {
  const rows = rowsOfLines(text)
  const cut = rows.find(({ term }) => term.includes(delimiter) || /^".*"$/.test(term))
  if (cut) {
    const has = /^"[^"]*"$/.test(cut.term) ? 'quotes' : 'several cells'
    note(`read as a term a line, though line ${cut.line} has ${has}; ${HEADER_ADVICE}`)
  }
  return rows
}

function asPairs(rows: readonly Cells[], note: Note): Row[] {
  if (rows.length > 0 && namesColumns(rows[0])) {
    note(`line ${rows[0].line} is read as a term and its value; ${HEADER_ADVICE}`)
  }
  const long = rows.filter(({ cells }) => cells.slice(2).some(Boolean))
  noteEach(
    long.map(({ line }) => `line ${line}: with no header, only the first two cells are read`),
    note,
  )
  return withTerms(rows, 0, note).map(({ cells, line }) => ({
    term: cells[0],
    line,
    fields: cells.length > 1 ? { value: cells[1] || null } : undefined,
  }))
}

function underHeader(header: Cells, rows: readonly Cells[], note: Note): Row[] {
  const names = header.cells.map((cell) => cell.toLowerCase().replace(/\s+/g, ' '))
  const termColumn = names.indexOf(termNameIn(names)!)
  const columns = new Map<string, number>()
  names.forEach((name, column) => {
    if (columns.has(name))
      note(`line ${header.line}: of the columns named "${name}", the first counts`)
    else if (name !== '') columns.set(name, column)
  })
  const other = [...columns.values()].find((column) => column !== termColumn)
  if (!columns.has('value') && other !== undefined) columns.set('value', other)

  const long = rows.find(({ cells }) => cells.slice(names.length).some(Boolean))
  if (long) {
    throw new Error(
      `line ${long.line} has more cells than the header's ${names.length}; put quotes around a cell that holds the delimiter`,
    )
  }
  // Files that were joined have their header again further down.
  const isHeader = ({ cells }: Cells): boolean =>
    other !== undefined && header.cells.every((name, column) => name === cells[column])
  const entries = rows.filter((row) => !isHeader(row))
  return withTerms(entries, termColumn, note).map(({ cells, line }) => {
    const fields = Array.from(columns, ([name, column]) => [name, cells[column] || null])
    return {
      term: cells[termColumn],
      line,
      fields: other === undefined ? undefined : Object.fromEntries(fields),
    }
  })
}

function withTerms(rows: readonly Cells[], column: number, note: Note): Cells[] {
  const termless = rows.filter(({ cells }) => !cells[column])
  noteEach(
    termless.map(({ line }) => `line ${line} has no term, so it is skipped`),
    note,
  )
  return rows.filter(({ cells }) => cells[column])
}
