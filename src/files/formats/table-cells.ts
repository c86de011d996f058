// Splits CSV or TSV into rows of cells, and keeps the line on which each row starts.
import { csv } from '../parsers'

/** A row that has at least one cell with text. */
export interface TableRow {
  cells: string[]
  line: number
}

export function filledCells({ cells }: TableRow): string[] {
  return cells.filter((cell) => cell !== '')
}

/** The rows of a table, and the lines of the rows in which a quote is never closed. */
export interface Table {
  rows: TableRow[]
  unclosedLines: number[]
}

/** Each unclosed quote may cost a pass over the rest of the file, so reading stops at this many. */
const MOST_UNCLOSED = 10

/** Splits a table into trimmed cells. After a row with an unclosed quote, it goes on at the next line. */
export function parseCells(text: string, delimiter: string): Table {
  const table: Table = { rows: [], unclosedLines: [] }
  let rest = text
  while (table.unclosedLines.length < MOST_UNCLOSED) {
    const firstLine = (table.unclosedLines.at(-1) ?? 0) + 1
    const { rows, unclosedLines } = parseUntilUnclosed(rest, delimiter, firstLine)
    table.rows = table.rows.concat(rows)
    if (unclosedLines.length === 0) break
    table.unclosedLines.push(unclosedLines[0])
    rest = text.split('\n').slice(unclosedLines[0]).join('\n')
  }
  return table
}

/** Reads rows up to the first with an unclosed quote. The text starts on line `firstLine` of its file. */
export function parseUntilUnclosed(text: string, delimiter: string, firstLine: number): Table {
  let rows: TableRow[] = []
  let line = firstLine
  const addRecord = (given: unknown): null => {
    const { record, raw } = given as { record: string[]; raw: string }
    const multiline = record.filter((cell) => cell.includes('\n'))
    // A stray quote is text, as in `5" disk`, so a quote that is left open runs on to the next one.
    // A cell with a line break must therefore stand properly quoted in the raw text.
    if (multiline.some((cell) => !raw.includes(`"${cell.replaceAll('"', '""')}"`))) {
      throw new Error('unclosed quote')
    }
    const cells = record.map((cell) => cell.trim())
    if (cells.some((cell) => cell !== '')) rows.push({ cells, line })
    line += record.join('').split('\n').length
    return null
  }
  // csv-parse accepts spaces after a closing quote only with `rtrim`, but it then refuses a cell
  // such as `"Earl" Grey`. So the table is tried with it first, and then without.
  for (const rtrim of [true, false]) {
    rows = []
    line = firstLine
    try {
      csv().parse(text, {
        delimiter,
        record_delimiter: '\n',
        relax_column_count: true,
        relax_quotes: true,
        ltrim: true,
        rtrim,
        raw: true,
        on_record: addRecord,
      })
      return { rows, unclosedLines: [] }
    } catch {
      // `line` is left at the row that could not be read.
    }
  }
  return { rows, unclosedLines: [line] }
}
