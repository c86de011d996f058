// The shapes that a glossary has in JSON, YAML and TOML alike.
import { describe } from '../../../api/validate/values'
import { isPlainObject } from '../../../patterns/fields'
import { termNameIn, TERM_NAMES, type Note, type Row } from './rows'

/** An item of a list, or with a key, an entry of a map. */
export interface Member {
  key?: string
  value: unknown
  line: number
}

/** `inner` gives the items of the first member's list, and is called only if it has one. */
export function rowsOfMembers(members: Member[], inner: () => Member[], note: Note): Row[] {
  if (members[0]?.key === undefined) return rowsOfItems(members)
  const [{ key, value }] = members
  if (members.length === 1) {
    if (holdsRecords(value)) return rowsOfItems(inner())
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
    value.some((item) => isPlainObject(item) && termNameIn(Object.keys(item)))
  )
}

function checkTerm(term: unknown, line: number): string {
  if (typeof term === 'string' && term.trim() !== '') return term
  const rule = typeof term === 'string' ? 'not be empty' : 'be a string'
  throw new Error(`A term must ${rule}, but line ${line} has ${describe(term)}`)
}

function rowOfPair(term: unknown, value: unknown, line: number): Row {
  return { term: checkTerm(term, line), line, fields: isPlainObject(value) ? value : { value } }
}

/** Where other records have a `value`, one without it lacks a value, and is not its own. */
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
  const termName = termNameIn(keys)
  if (termName) return { term: checkTerm(item[termName], line), line, fields: item }
  const has = keys.length > 0 ? `the keys ${keys.join(', ')}` : 'no keys'
  throw new Error(
    `A term must be a string, a pair, or a record with one of the keys ${TERM_NAMES.join(', ')}, but line ${line} has a record with ${has}`,
  )
}
