// Reads the file of --terms or --glossary. It checks the terms of --terms against the tokens, such
// as `$<url>`, that --replace and --wrap use.
import { statSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import type { Action } from '../../api/action'
import { noteEach, type Glossary, type Note, type Row } from '../../files/rows'
import { parseTermsFile, readTermsFile, type TermsFileOptions } from '../../files/terms-file'
import { tokenNames } from '../../markup/tokens'
import { fieldOf, isPlainObject, listTokens, type Fields } from '../../patterns/fields'
import { withSubject } from '../errors'
import { isPage } from '../files/kinds'
import type { Flags } from '../flags'

/**
 * Reads the terms from a file or a folder, or from standard input for `-`. `findRoot` gives the site's
 * root, and is called only for a glossary that is a part of the site.
 */
export async function loadGlossary(
  path: string,
  flags: Flags,
  note: Note,
  findRoot: () => Promise<string | undefined>,
): Promise<Glossary> {
  const isInSite = await withSubject(
    path,
    () => path !== '-' && (statSync(path).isDirectory() || isPage(path)),
  )
  const options = {
    ...termsFileOptions(flags, note),
    root: isInSite ? await findRoot() : undefined,
  }
  const glossary = await withSubject(path, async () =>
    path === '-'
      ? parseTermsFile(await buffer(process.stdin), path, options)
      : readTermsFile(path, options),
  )
  return isInSite && flags.relative ? glossary.map(withIndexPage) : glossary
}

/** From `file://`, a browser shows a folder's address as a list of files, so the page has to be named. */
function withIndexPage(entry: Glossary[number]): Glossary[number] {
  if (typeof entry === 'string' || typeof entry.url !== 'string') return entry
  return { ...entry, url: entry.url.replace(/^([^#]*\/)(?=#|$)/, '$1index.html') }
}

export function termsFileOptions(flags: Flags, note: Note): TermsFileOptions {
  const isForTask = flags.glossary !== undefined
  return {
    encoding: flags.termsEncoding,
    // --encoding is about the pages, so it counts only for terms that cannot be UTF-8.
    fallbackEncoding: flags.encoding,
    encodingOptionName: '--terms-encoding',
    rootOptionName: '--root',
    isForTasks: isForTask,
    expectsValues: isForTask || flags.once === 'value' || tokensInUse(flags).includes('value'),
    ignoreCase: flags.ignoreCase,
    ignoreDiacritics: flags.ignoreDiacritics,
    onNote: note,
    // The task checks its own entries.
    checkRows: isForTask ? undefined : (rows): void => checkTokens(rows, flags, note),
  }
}

/** Gives the names of the tokens that a term needs a value for, as `url` for `$<url>`. */
function tokensInUse({ replace = '', wrap = '' }: Flags): string[] {
  const names = new Set([...tokenNames(replace), ...tokenNames(wrap)])
  names.delete('term')
  return [...names]
}

/** Gives the groups that a match of a term will have. A record with no `value` is its own value. */
function groupsOf(fields: Fields = { value: undefined }): Fields {
  if (!('value' in fields)) return { ...fields, value: fields }
  return isPlainObject(fields.value) ? { ...fields.value, ...fields } : fields
}

function missingNames(groups: Fields, names: readonly string[]): string[] {
  return names.filter((name) => (fieldOf(groups, name) ?? null) === null)
}

/** Refuses a token that no term has a value for, and notes each term that will be left alone. */
function checkTokens(rows: readonly Row[], flags: Flags, note: Note): void {
  const { once } = flags
  const used = tokensInUse(flags)
  if (used.length === 0 && typeof once !== 'string') return
  const known = new Set(['term'])
  const notes: string[] = []
  for (const { term, line, fields } of rows) {
    const groups = groupsOf(fields)
    if (fields) for (const name of Object.keys(groups)) known.add(name)
    const missing = listTokens(missingNames(groups, used))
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
 * Makes the action's `when`, which rejects the matches of terms that lack a value. Those terms stay
 * in the pattern, since without `green tea`, the `tea` in it would be edited.
 */
export function whenValuesExist(glossary: Glossary, flags: Flags): Action['when'] {
  const used = tokensInUse(flags)
  const isComplete = (groups: Fields): boolean => missingNames(groups, used).length === 0
  const areAllComplete =
    used.length === 0 ||
    glossary.every((item) => typeof item !== 'string' && isComplete(groupsOf(item)))
  return areAllComplete ? undefined : (match): boolean => isComplete(match.groups)
}
