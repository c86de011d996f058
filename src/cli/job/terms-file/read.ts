import { extname } from 'node:path'
import { about } from '../../errors'
import { readPath } from '../../files/read'
import type { Flags } from '../../flags'
import { decode } from './decode'
import { noteDuplicates } from './duplicates'
import { isJson, looksLikeJson, rowsOfJson } from './json'
import { rowsOfLines, type Glossary, type Note, type Row } from './rows'
import { rowsOfTable } from './table'
import { checkTokens, tokensInUse } from './tokens'
import { rowsOfToml } from './toml'
import { rowsOfYaml } from './yaml'

/** Reads the file of `--terms`, and checks it against the tokens that the flags use. */
export function readTermsFile(path: string, flags: Flags, note: Note): Promise<Glossary> {
  return about(path, async () => parseTermsFile(await readPath(path), path, flags, note))
}

export function parseTermsFile(bytes: Buffer, path: string, flags: Flags, note: Note): Glossary {
  const usesValue = flags.once === 'value' || tokensInUse(flags).includes('value')
  const rows = rowsOf(decode(bytes, flags, note), extname(path).toLowerCase(), usesValue, note)
  if (rows.length === 0) note('it has no terms, so nothing is found')
  else checkTokens(rows, flags, note)
  noteDuplicates(rows, flags, note)
  return rows.map(({ term, fields }) => (fields ? { ...fields, term } : term))
}

function rowsOf(text: string, extension: string, usesValue: boolean, note: Note): Row[] {
  const asTable = (): Row[] => rowsOfTable(text, usesValue, note)
  const isYaml = extension === '.yaml' || extension === '.yml'
  if (extension === '.json') return text.trim() === '' ? [] : rowsOfJson(text, note)
  // `["green tea"]` can also start TOML, and YAML is more lenient than JSON.
  if (looksLikeJson(text) && (!(isYaml || extension === '.toml') || isJson(text))) {
    return rowsOfJson(text, note)
  }
  if (isYaml) return rowsOfYaml(text, note)
  if (extension === '.toml') return rowsOfToml(text, note)
  if (extension === '.csv' || extension === '.tsv') return asTable()
  const rows = rowsOfLines(text)
  if (rows.length === 0) return rows
  if (text.split('\n').every((line) => line.includes('\t') || line.trim() === '')) return asTable()
  const likeness = likenessOf(rows.map(({ term }) => term))
  if (likeness) note(`read as a term a line, but it looks like ${likeness}`)
  return rows
}

function likenessOf(lines: readonly string[]): string | undefined {
  const most = (pattern: RegExp): boolean =>
    lines.filter((line) => pattern.test(line)).length * 2 > lines.length
  if (most(/^(?:- |---$)/) || (lines.length > 1 && most(/^(?:- |---$|[^:]+:(?: |$))/))) {
    return 'YAML; if it is, rename it to .yaml'
  }
  // Names such as `Washington, D.C.` have a space after the comma, and cells seldom do.
  const hasHeader = /^"?(?:sep=.|(?:term|word|phrase|find|from|old)"? *[,;\t])/i.test(lines[0])
  if (hasHeader || most(/\t|[,;]\S/) || (lines.length > 1 && most(/[,;] *(?:\/|https?:)/))) {
    return 'a table; if it is, rename it to .csv'
  }
  return most(/^\[\[\w+\]\]$| = ["']/) ? 'TOML; if it is, rename it to .toml' : undefined
}
