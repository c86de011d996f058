// Handles a YAML or TOML file that does not parse as a list or a map.
import { readLines, type Note, type Row } from '../rows'

/** Describes a syntax error. It adds the causes that parsers seldom name and people cannot see. */
export function describeSyntaxError(
  format: string,
  text: string,
  line: number,
  cause: string,
): string {
  const written = text.split('\n')[line - 1] ?? ''
  if (written.startsWith('```')) cause = 'remove this Markdown fence'
  else if (/(?:^ *-?|[:=] ?)\u00a0|\u00a0=/.test(written))
    cause += '; the line has a no-break space'
  else if (format === 'YAML' && /^ *\t/.test(written)) cause = 'indent with spaces, not tabs'
  return `it is not valid ${format}: line ${line}: ${cause}`
}

/**
 * Reads each line of the file as a term. But if the file has a `syntaxError`, and most of its lines
 * match `structure`, it was meant as a list or a map. It is then refused, since its lines would
 * find nothing.
 */
export function fallBackToLines(
  text: string,
  structure: RegExp,
  syntaxError: string | undefined,
  note: Note,
): Row[] {
  const rows = readLines(text)
  const content = rows.filter(({ term }) => !/^(?:#|---$)/.test(term))
  const structured = content.filter(({ term }) => structure.test(term))
  // Half of the lines are enough if the first line is among them. Otherwise it takes more than half.
  const needed = structured[0] === content[0] ? content.length / 2 : (content.length + 1) / 2
  if (syntaxError && structured.length > 0 && structured.length >= needed)
    throw new Error(syntaxError)
  if (syntaxError && structured.length > 0) note(`read as a term a line, since ${syntaxError}`)
  else if (rows.length > 0 && content.length === 0) {
    note('it has no terms but comments, which are read as a term a line')
  }
  return rows
}
