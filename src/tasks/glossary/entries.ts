// Reads and checks the entries of a glossary.
import { entriesOf, type TermList } from '../../api/terms'
import { argumentError } from '../../api/validate/values'
import { fieldOf } from '../../patterns/fields'
import type { Entry } from '../../patterns/terms/entries'
import { withBase } from './addresses'
import { namesIn } from './names'

export interface GlossaryEntry {
  /** The term as it was listed. */
  readonly term: string
  /** The address, with `base` before it. */
  readonly url: string | undefined
  readonly tooltip: string | undefined
  /** The words that mention the entry, without their plurals. */
  readonly names: readonly string[]
  /** If this is undefined, the capitals of each name decide. */
  readonly caseSensitive: boolean | undefined
  /** The term, value and fields that a match has as its groups. */
  readonly record: Entry
}

const TOOLTIP_FIELDS = ['title', 'definition', 'description']

/** `skip` names whole entries by their terms, or single names such as an alias. */
export function readEntries(list: TermList, base: string, skip: string[]): GlossaryEntry[] {
  const skipped = new Set(skip.map((name) => name.trim().toLowerCase()))
  const isKept = (name: string): boolean => !skipped.has(name.trim().toLowerCase())
  return entriesOf(list)
    .filter(([term]) => isKept(term))
    .map((record) => readEntry(record, base))
    .map((entry) => ({ ...entry, names: entry.names.filter(isKept) }))
}

function readEntry([term, value, fields]: Entry, base: string): GlossaryEntry {
  if (term.trim() === '') throw argumentError('A term', 'more than white space', term)
  const nameOf = (field: string): string => `The ${field} of the entry ${JSON.stringify(term)}`
  const tooltip = TOOLTIP_FIELDS.map((field) => checkText(nameOf(field), fieldOf(fields, field)))
    .find((text) => text !== undefined)
    ?.replace(/[ \t\n\f\r]+/g, ' ')
  // The value of a record may be the record itself, or a copy of its tooltip.
  const isValueAddress =
    !fields ||
    (typeof value === 'string' && !TOOLTIP_FIELDS.some((field) => fields[field] === value))
  const address =
    checkAddress(nameOf('url'), fieldOf(fields, 'url')) ??
    (isValueAddress ? checkAddress(nameOf('address'), value) : undefined)
  const url = address && withBase(address, base)
  const aliases = checkAliases(nameOf('aliases'), fieldOf(fields, 'aliases'))
  return {
    term,
    url,
    tooltip,
    names: [term, ...aliases].flatMap(namesIn),
    caseSensitive: checkFlag(nameOf('caseSensitive'), fieldOf(fields, 'caseSensitive')),
    record: [term, url && value === address ? url : value, { ...fields, url }],
  }
}

/** Gives undefined for a field that is missing or blank, as an empty cell of a table is. */
function checkText(what: string, value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined
  if (typeof value === 'number') return String(value)
  if (typeof value !== 'string') throw argumentError(what, 'a string', value)
  return value.trim() || undefined
}

function checkAddress(what: string, value: unknown): string | undefined {
  if (typeof value === 'number') throw argumentError(what, 'a string', value)
  return value instanceof URL ? value.href : checkText(what, value)
}

function checkAliases(what: string, value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap((alias) => checkText(what, alias) ?? [])
  const aliases = checkText(what, value)?.split(/[;|]/) ?? []
  return aliases.filter((alias) => alias.trim() !== '')
}

/** A table has only text in its cells, so words such as `yes` count too. */
function checkFlag(what: string, value: unknown): boolean | undefined {
  const word = String(value ?? '').trim()
  if (word === '') return undefined
  if (/^(true|yes|1)$/i.test(word)) return true
  if (/^(false|no|0)$/i.test(word)) return false
  throw argumentError(what, 'true or false', value)
}
