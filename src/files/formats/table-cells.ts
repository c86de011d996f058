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

/**
 * Splits a table into trimmed cells. With `sampleLines`, only that many lines are read, and an open
 * quote ends the rows instead of throwing.
 */
export function parseCells(text: string, delimiter: string, sampleLines?: number): TableRow[] {
  let rows: TableRow[] = []
  let line = 1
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
    try {
      csv().parse(sampleLines ? text.split('\n', sampleLines).join('\n') : text, {
        delimiter,
        record_delimiter: '\n',
        relax_column_count: true,
        relax_quotes: true,
        ltrim: true,
        rtrim,
        raw: true,
        on_record: addRecord,
      })
      return rows
    } catch (error) {
      if (rtrim) {
        rows = []
        line = 1
      } else if (!sampleLines) {
        throw new Error(`line ${line}: a quote opens a cell, but none closes it`, { cause: error })
      }
    }
  }
  return rows
}
