// Turns parsed JSON, YAML or TOML into rows. In all three, a glossary is a list of terms, pairs or
// records, a map from terms to values, or a list of records under a single key.
import { describeValue } from '../../api/validate/values'
import { isPlainObject } from '../../patterns/fields'
import { findTermKey, TERM_KEYS, type Note, type Row } from '../rows'

/** A member is an item of a list, or an entry of a map. Only an entry has a key. */
export interface Member {
  key?: string
  value: unknown
  line: number
}

/**
 * Turns the top-level members into rows. `innerItems` gives the items of the first member's list,
 * and is called only for a file such as `{ "terms": [{ "term": "tea" }] }`.
 */
export function rowsOfMembers(members: Member[], innerItems: () => Member[], note: Note): Row[] {
  if (members[0]?.key === undefined) return rowsOfItems(members)
  const [{ key, value }] = members
  if (members.length === 1) {
    if (holdsRecords(value)) return rowsOfItems(innerItems())
    const isHeading = isPlainObject(value) && /^(?:terms|words|glossary)$/i.test(key)
    if (Array.isArray(value) || isHeading) {
      const advice = 'put the terms at the top level, or make each a record with a "term" key'
      note(
        `its only term is "${key}", with a ${isHeading ? 'map' : 'list'} for its value; ${advice}`,
      )
    }
  } else {
    const list = members.find((member) => holdsRecords(member.value))
    if (list) {
      note(
        `line ${list.line}: "${list.key}" is read as one term, since it is not the only top-level key`,
      )
    }
  }
  return members.map((member) => rowOfPair(member.key, member.value, member.line))
}

function holdsRecords(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.some((item) => isPlainObject(item) && findTermKey(Object.keys(item)))
  )
}

function checkTerm(term: unknown, line: number): string {
  if (typeof term === 'string' && term.trim() !== '') return term
  const rule = typeof term === 'string' ? 'not be empty' : 'be a string'
  throw new Error(`A term must ${rule}, but line ${line} has ${describeValue(term)}`)
}

function rowOfPair(term: unknown, value: unknown, line: number): Row {
  return { term: checkTerm(term, line), line, fields: isPlainObject(value) ? value : { value } }
}

/**
 * A record with no `value` is normally its own value. But if other records have a `value`, this one
 * just lacks it, and gets `null`.
 */
function rowsOfItems(items: readonly Member[]): Row[] {
  const rows = items.map(rowOfItem)
  if (!items.some(({ value }) => isPlainObject(value) && 'value' in value)) return rows
  return rows.map((row) => ({ ...row, fields: { value: null, ...row.fields } }))
}

function rowOfItem({ value: item, line }: Member): Row {
  if (Array.isArray(item)) {
    if (item.length === 1 || item.length === 2) return rowOfPair(item[0], item[1] ?? null, line)
    throw new Error(
      `line ${line}: a pair is a term and its value, but this has ${item.length} items`,
    )
  }
  if (!isPlainObject(item)) return { term: checkTerm(item, line), line }
  const keys = Object.keys(item)
  const termKey = findTermKey(keys)
  if (termKey) return { term: checkTerm(item[termKey], line), line, fields: item }
  const has = keys.length > 0 ? `the keys ${keys.join(', ')}` : 'no keys'
  throw new Error(
    `A term must be a string, a pair, or a record with one of the keys ${TERM_KEYS.join(', ')}, but line ${line} has a record with ${has}`,
  )
}
