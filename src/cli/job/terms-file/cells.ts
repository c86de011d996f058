import { parse } from 'csv-parse/sync'

/** A row of a table that is not empty. */
export interface Cells {
  cells: string[]
  line: number
}

export function filled({ cells }: Cells): string[] {
  return cells.filter((cell) => cell !== '')
}

/** Cuts a table into trimmed cells. With `sample`, only that many lines, and a fault just ends them. */
export function cellsOf(text: string, delimiter: string, sample?: number): Cells[] {
  let rows: Cells[] = []
  let line = 1
  const take = (given: unknown): null => {
    const { record, raw } = given as { record: string[]; raw: string }
    const broken = record.filter((cell) => cell.includes('\n'))
    // A stray quote is text, as in `5" disk`, so one that is left open runs on to the next quote.
    if (broken.some((cell) => !raw.includes(`"${cell.replaceAll('"', '""')}"`))) {
      throw new Error('unclosed quote')
    }
    const cells = record.map((cell) => cell.trim())
    if (cells.some((cell) => cell !== '')) rows.push({ cells, line })
    line += record.join('').split('\n').length
    return null
  }
  // Spaces after a closing quote need `rtrim`, which refuses the likes of `"Earl" Grey`.
  for (const rtrim of [true, false]) {
    try {
      parse(sample ? text.split('\n', sample).join('\n') : text, {
        delimiter,
        record_delimiter: '\n',
        relax_column_count: true,
        relax_quotes: true,
        ltrim: true,
        rtrim,
        raw: true,
        on_record: take,
      })
      return rows
    } catch (error) {
      if (rtrim) [rows, line] = [[], 1]
      else if (!sample) {
        throw new Error(`line ${line}: a quote opens a cell, but none closes it`, { cause: error })
      }
    }
  }
  return rows
}
