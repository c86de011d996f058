// Holds the terms of a file against the tokens that the command line uses.
import type { Action } from '../../../api/action'
import { tokenNames } from '../../../markup/tokens'
import { fieldOf, isPlainObject, listTokens, type Fields } from '../../../patterns/fields'
import type { Flags } from '../../flags'
import { noteEach, type Glossary, type Note, type Row } from './rows'

/** The names that a term must have a value for. */
export function tokensInUse({ replace = '', wrap = '' }: Flags): string[] {
  const names = new Set([...tokenNames(replace), ...tokenNames(wrap)])
  names.delete('term')
  return [...names]
}

/** The fields as a match will have them: with no `value`, the record itself is that. */
function groupsOf(fields: Fields = { value: undefined }): Fields {
  if (!('value' in fields)) return { ...fields, value: fields }
  return isPlainObject(fields.value) ? { ...fields.value, ...fields } : fields
}

function lacking(groups: Fields, names: readonly string[]): string[] {
  return names.filter((name) => (fieldOf(groups, name) ?? null) === null)
}

/** Refuses a name that no term has, and notes each term that will be left alone. */
export function checkTokens(rows: readonly Row[], flags: Flags, note: Note): void {
  const { once } = flags
  const used = tokensInUse(flags)
  if (used.length === 0 && typeof once !== 'string') return
  const known = new Set(['term'])
  const notes: string[] = []
  for (const { term, line, fields } of rows) {
    const groups = groupsOf(fields)
    if (fields) for (const name of Object.keys(groups)) known.add(name)
    const missing = listTokens(lacking(groups, used))
    if (missing) notes.push(`line ${line}: "${term}" has no ${missing}, so it is left alone`)
  }
  const unknown = used.find((name) => !known.has(name))
  if (unknown !== undefined) {
    const what = unknown === 'value' ? 'a value for $<value>' : `$<${unknown}>`
    throw new Error(
      `no term has ${what}; the tokens are ${listTokens(known)}, and $& for the match`,
    )
  }
  if (typeof once === 'string' && !known.has(once)) {
    const names = [...known].join(', ')
    throw new Error(`--once ${once} names neither a path nor a field; the fields are ${names}`)
  }
  noteEach(notes, note)
}

/**
 * Turns down the matches of terms that lack a value. Those terms stay in the pattern, since
 * without `green tea`, the `tea` in it would be edited.
 */
export function havingValues(glossary: Glossary, flags: Flags): Action['when'] {
  const used = tokensInUse(flags)
  const isWhole = (groups: Fields): boolean => lacking(groups, used).length === 0
  const areAllWhole =
    used.length === 0 ||
    glossary.every((item) => typeof item !== 'string' && isWhole(groupsOf(item)))
  return areAllWhole ? undefined : (mat): boolean => isWhole(mat.groups)
}
