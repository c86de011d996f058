import { fieldOf, isPrintable, unprintable, type Fields } from '../fields'
import { ANY_GROUPS, type Groups } from '../matcher'

/** A term, its value, and its fields if it has any. */
export type Entry = readonly [term: string, value: unknown, fields?: Fields]

/** The groups of one match. `term` and `value` keep their meaning, whatever the fields are named. */
export function groupsOfEntry(entry: Entry): Record<string, unknown> {
  const { 0: term, 1: value, 2: fields } = entry
  if (fields === undefined) return { term, value }
  // V8 takes ten times as long over `{ ...fields, term, value }`.
  const groups = { term, value, ...fields }
  groups.term = term
  groups.value = value
  return groups
}

/** The groups that any of the terms has. */
export function groupsOfEntries(entries: readonly Entry[]): Groups {
  // An empty list finds nothing, and does not tell which fields its terms would have.
  if (entries.length === 0) return ANY_GROUPS
  const names = new Set(['term', 'value'])
  for (const { 2: fields } of entries) {
    if (fields) for (const name of Object.keys(fields)) names.add(name)
  }
  // A callback or a server may use one list with new stencils again and again.
  const checked = new Set(['term'])
  return {
    count: 0,
    names: [...names],
    checkToken(name: string): void {
      if (checked.has(name)) return
      const bad = entries.find(
        (entry) => !isPrintable(name === 'value' ? entry[1] : fieldOf(entry[2], name)),
      )
      if (bad) throw unprintable(name, `the term ${JSON.stringify(bad[0])}`, groupsOfEntry(bad))
      checked.add(name)
    },
  }
}
