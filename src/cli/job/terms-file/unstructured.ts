import { rowsOfLines, type Note, type Row } from './rows'

/** A syntax error in words. Parsers seldom name the causes that a person cannot see. */
export function syntaxFault(format: string, text: string, line: number, cause: string): string {
  const written = text.split('\n')[line - 1] ?? ''
  if (written.startsWith('```')) cause = 'remove this Markdown fence'
  else if (/(?:^ *-?|[:=] ?)\u00a0|\u00a0=/.test(written))
    cause += '; the line has a no-break space'
  else if (format === 'YAML' && /^ *\t/.test(written)) cause = 'indent with spaces, not tabs'
  return `it is not valid ${format}: line ${line}: ${cause}`
}

/**
 * Reads YAML or TOML that is no list or map as a term a line. If it has a `fault`, and by its lines
 * was meant to be a list or a map, it is refused instead: its lines would find nothing.
 */
export function rowsOfUnstructured(
  text: string,
  structure: RegExp,
  fault: string | undefined,
  note: Note,
): Row[] {
  const rows = rowsOfLines(text)
  const content = rows.filter(({ term }) => !/^(?:#|---$)/.test(term))
  const structured = content.filter(({ term }) => structure.test(term))
  const needed = structured[0] === content[0] ? content.length / 2 : (content.length + 1) / 2
  if (fault && structured.length > 0 && structured.length >= needed) throw new Error(fault)
  if (fault && structured.length > 0) note(`read as a term a line, since ${fault}`)
  else if (rows.length > 0 && content.length === 0) {
    note('it has no terms but comments, which are read as a term a line')
  }
  return rows
}
