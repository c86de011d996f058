// Turns rows into records for the tasks. A task looks for fields such as `url` and `caseSensitive`,
// while a spreadsheet has columns such as `Link` and `Case sensitive`, and holds only text.
import type { TermRecord } from '../api/terms'
import { describeValue } from '../api/validate/values'
import { findTermKey, holdsAddresses, type Row } from './rows'

/** The names that a file may use for each field that a task reads, in lower case and unspaced. */
const FIELD_NAMES: Readonly<Record<string, readonly string[]>> = {
  url: ['url', 'link', 'href', 'uri'],
  title: ['title', 'tooltip'],
  definition: ['definition', 'meaning'],
  description: ['description'],
  aliases: ['aliases', 'alias', 'synonyms'],
  caseSensitive: ['casesensitive', 'matchcase'],
}
const NEW_NAMES = ['value', 'new', 'newname', 'to', 'replace', 'replacewith', 'replacement']
const TOOLTIPS = [...FIELD_NAMES.title, ...FIELD_NAMES.definition, ...FIELD_NAMES.description]
const NEVER_VALUES = [...Object.values(FIELD_NAMES).flat(), 'note', 'notes', 'comment', 'comments']

/** Gives a record for each row. It has the row's own fields too, since a stencil may use them. */
export function recordsOf(rows: readonly Row[]): TermRecord[] {
  const impliedColumn = rows[0]?.hasImpliedValue ? findValueColumn(rows) : undefined
  const hasDefinitions = holdsOnlyDefinitions(rows)
  return rows.map(({ term, line, fields, hasImpliedValue }) => {
    const record: Record<string, unknown> = { term, ...fields }
    if (hasImpliedValue) delete record.value
    const keys = Object.keys(record).filter((key) => key !== findTermKey(Object.keys(fields ?? {})))
    const valueKey = impliedColumn ?? findKey(keys, NEW_NAMES)
    if (valueKey !== undefined) record.value = record[valueKey]
    if (hasDefinitions) record.definition = record.value ?? null
    for (const [field, names] of Object.entries(FIELD_NAMES)) {
      const key = keys.includes(field) ? field : findKey(keys, names)
      if (key !== undefined) record[field] = record[key]
    }
    if ('caseSensitive' in record) {
      record.caseSensitive = parseBoolean(record.caseSensitive, line)
      if (record.caseSensitive === undefined) delete record.caseSensitive
    }
    return { ...record, term }
  })
}

/** Tells whether each term has only a value, and most values are phrases that can be no address. */
function holdsOnlyDefinitions(rows: readonly Row[]): boolean {
  const hasNamedFields = rows.some(({ fields = {} }) =>
    Object.keys(fields).some((key) => key !== 'value'),
  )
  const values = rows
    .map(({ fields }) => fields?.value)
    .filter((value) => typeof value === 'string')
  const phrases = values.filter((value) => /\S\s+\S+\s+\S|[.。]$/.test(value))
  return !hasNamedFields && !holdsAddresses(values) && phrases.length * 2 > values.length
}

function findKey(keys: readonly string[], names: readonly string[]): string | undefined {
  for (const name of names) {
    const found = keys.find((key) => key.toLowerCase().replace(/[\s_-]/g, '') === name)
    if (found !== undefined) return found
  }
  return undefined
}

/**
 * Picks the values of a table that has no column named `value`. A task takes a value for an address
 * or a new name, so a column such as `category` comes last. A value that is a copy of the tooltip is
 * safe, since the glossary task knows it for that.
 */
function findValueColumn(rows: readonly Row[]): string | undefined {
  const names = Object.keys(rows[0].fields!).filter((name) => name !== 'value')
  const columns = names.filter((name) => name !== findTermKey(names))
  const others = columns.filter((name) => !findKey([name], NEVER_VALUES))
  return (
    findKey(columns, [...NEW_NAMES, ...FIELD_NAMES.url]) ??
    others.find((name) =>
      holdsAddresses(rows.map(({ fields }) => fields![name] as string | null)),
    ) ??
    findKey(columns, TOOLTIPS) ??
    others[0]
  )
}

function parseBoolean(value: unknown, line: number): boolean | undefined {
  const text = String(value ?? '').toLowerCase()
  if (text === '') return undefined
  if (['true', 'yes', 'y', '1', 'x'].includes(text)) return true
  if (['false', 'no', 'n', '0'].includes(text)) return false
  throw new Error(
    `line ${line}: caseSensitive must be true or false, but is ${describeValue(value)}`,
  )
}
