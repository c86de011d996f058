// Reads a terms file: decodes it, picks its format, and gives its terms as `terms()` takes them.
import { readFileSync, statSync } from 'node:fs'
import { extname } from 'node:path'
import { decode } from './decode'
import { noteDuplicates, type FoldingOptions } from './duplicates'
import { isJson, looksLikeJson, readJson } from './formats/json'
import { readTable, type ExpectsValues } from './formats/table'
import { readToml } from './formats/toml'
import { readYaml } from './formats/yaml'
import { recordsOf } from './records'
import { readLines, type Glossary, type Note, type Row } from './rows'
import { PAGE_EXTENSION, readFolder, readPage, type SiteOptions } from './site/glossary'

export interface TermsFileOptions extends SiteOptions, FoldingOptions {
  /** Whether a table with no header holds terms and their values. Otherwise each line is a term. */
  expectsValues?: ExpectsValues
  /** Makes every term a record with the fields that the tasks look for, such as `url` for `Link`. */
  isForTasks?: boolean
  /** Is told of what may surprise the user but is no error, such as a skipped line. */
  onNote?: Note
  /** Is given the rows with their line numbers, if there are any. It may throw to refuse the file. */
  checkRows?: (rows: readonly Row[]) => void
}

/**
 * Reads the terms of a CSV, TSV, JSON, YAML or TOML file, or of a file with a term on each line. It
 * also reads a site's glossary, from an HTML page or a folder of pages, as `{ term, url, title }`.
 * An error in the content names the line, and leaves it to the caller to name the file.
 *
 * @example readTermsFile('glossary.csv') // [{ term: 'tea', url: '/tea', value: '/tea' }]
 */
export function readTermsFile(path: string, options: TermsFileOptions = {}): Glossary {
  return glossaryOf(rowsOfPath(path, options), options)
}

/** Does what `readTermsFile` does, for bytes that are already read. `path` gives the extension. */
export function parseTermsFile(bytes: Buffer, path: string, options: TermsFileOptions): Glossary {
  return glossaryOf(rowsOfBytes(bytes, path, options), options)
}

function rowsOfPath(path: string, options: TermsFileOptions): Row[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    return rowsOfBytes(readFileSync(path), path, options)
  }
  const rows = readFolder(path, options, options.onNote ?? ignore)
  options.checkRows?.(rows)
  return rows
}

function rowsOfBytes(bytes: Buffer, path: string, options: TermsFileOptions): Row[] {
  const { expectsValues = false, onNote: note = ignore } = options
  const rows =
    (PAGE_EXTENSION.test(path) ? readPage(bytes, path, options, note) : undefined) ??
    readRows(decode(bytes, options, note), extname(path).toLowerCase(), expectsValues, note)
  if (rows.length === 0) note('it has no terms, so nothing is found')
  else options.checkRows?.(rows)
  noteDuplicates(rows, options, note)
  return rows
}

function ignore(): void {}

function glossaryOf(rows: readonly Row[], { isForTasks }: TermsFileOptions): Glossary {
  if (isForTasks) return recordsOf(rows)
  return rows.map(({ term, fields }) => (fields ? { ...fields, term } : term))
}

/** The extension picks the format, but JSON and tab-separated cells are also known by their look. */
function readRows(
  text: string,
  extension: string,
  expectsValues: ExpectsValues,
  note: Note,
): Row[] {
  const asTable = (): Row[] => readTable(text, expectsValues, note)
  const isYaml = extension === '.yaml' || extension === '.yml'
  if (extension === '.json') return text.trim() === '' ? [] : readJson(text, note)
  // A TOML table can start with `["green tea"]`, and YAML accepts more than JSON does. So those
  // files are read as JSON only if they are valid JSON.
  if (looksLikeJson(text) && (!(isYaml || extension === '.toml') || isJson(text))) {
    return readJson(text, note)
  }
  if (isYaml) return readYaml(text, note)
  if (extension === '.toml') return readToml(text, note)
  if (extension === '.csv' || extension === '.tsv') return asTable()
  const rows = readLines(text)
  if (rows.length === 0) return rows
  if (text.split('\n').every((line) => line.includes('\t') || line.trim() === '')) return asTable()
  const guess = guessFormat(rows.map(({ term }) => term))
  if (guess) note(`read as a term a line, but it looks like ${guess}`)
  return rows
}

/** Names the format that these lines seem to be in, with advice on how to have it read as that. */
function guessFormat(lines: readonly string[]): string | undefined {
  const mostMatch = (pattern: RegExp): boolean =>
    lines.filter((line) => pattern.test(line)).length * 2 > lines.length
  if (mostMatch(/^(?:- |---$)/) || (lines.length > 1 && mostMatch(/^(?:- |---$|[^:]+:(?: |$))/))) {
    return 'YAML; if it is, rename it to .yaml'
  }
  // Names such as `Washington, D.C.` have a space after the comma, and cells seldom do.
  const hasHeader = /^"?(?:sep=.|(?:term|word|phrase|find|from|old)"? *[,;\t])/i.test(lines[0])
  if (
    hasHeader ||
    mostMatch(/\t|[,;]\S/) ||
    (lines.length > 1 && mostMatch(/[,;] *(?:\/|https?:)/))
  ) {
    return 'a table; if it is, rename it to .csv'
  }
  return mostMatch(/^\[\[\w+\]\]$| = ["']/) ? 'TOML; if it is, rename it to .toml' : undefined
}
