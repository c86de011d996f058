import { fieldOf, isPrintable, unprintableError, type Fields } from '../fields'
import { ANY_GROUPS, type Found, type Groups } from '../matcher'

/** A term, its value, and its fields if it has any. */
export type Entry = readonly [term: string, value: unknown, fields?: Fields]

/** A match of a term. */
export interface FoundTerm extends Found {
  entry: Entry
}

/** Gives the entry of the term that was found, or `undefined` for a match of another kind of pattern. */
export function entryOf(found: Found): Entry | undefined {
  return (found as Partial<FoundTerm>).entry
}

/**
 * Gives the named groups of one match. A field named `term` or `value` does not override those two.
 */
export function groupsOfEntry(entry: Entry): Record<string, unknown> {
  const { 0: term, 1: value, 2: fields } = entry
  if (fields === undefined) return { term, value }
  // The two keys are set twice, because `{ ...fields, term, value }` takes V8 ten times as long.
  const groups = { term, value, ...fields }
  groups.term = term
  groups.value = value
  return groups
}

/** Describes the groups of a list of terms. A name counts if any of the terms has such a field. */
export function groupsOfEntries(entries: readonly Entry[]): Groups {
  // An empty list finds nothing, and does not tell which fields its terms would have.
  if (entries.length === 0) return ANY_GROUPS
  const names = new Set(['term', 'value'])
  for (const { 2: fields } of entries) {
    if (fields) for (const name of Object.keys(fields)) names.add(name)
  }
  // Each name is checked only once, since a callback or a server may use one list with many
  // stencils.
  const checked = new Set(['term'])
  return {
    count: 0,
    names: [...names],
    checkToken(name: string): void {
      if (checked.has(name)) return
      const badEntry = entries.find(
        (entry) => !isPrintable(name === 'value' ? entry[1] : fieldOf(entry[2], name)),
      )
      if (badEntry) {
        throw unprintableError(
          name,
          `the term ${JSON.stringify(badEntry[0])}`,
          groupsOfEntry(badEntry),
        )
      }
      checked.add(name)
    },
  }
}
