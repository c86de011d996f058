// Matches paths against globs, which mean what they do in bash with globstar and extglob set. This
// file handles braces, `**` and folders; wildcards.ts matches a single name.
import { existsSync } from 'node:fs'
import { isAbsolute, relative, sep } from 'node:path'
import { expand, EXPANSION_MAX_LENGTH } from 'brace-expansion'
import { isInside, realPath } from './paths'
import { hasWildcard, toNameTest, unescaped, type NameTest } from './wildcards'

export interface Glob {
  /** The folder before the first wildcard. */
  base: string
  /** The folder before the first wildcard or brace, from which --out-dir positions the files. */
  root: string
  /** Whether the glob matches this path, or a folder that the path is in. */
  covers(pathInBase: string, isFolder: boolean): boolean
  /** Whether the glob may cover anything in this folder, so that the folder must be searched. */
  mayCoverIn(folder: string): boolean
  /** Whether the glob asks for this file by its extension, as `*.svg` does and `*` does not. */
  asksFor(pathInBase: string): boolean
}

/** A glob whose braces are expanded. It has a segment for each name in a path. */
interface PathPattern {
  segments: (NameTest | '**')[]
  matchesHidden: boolean
  needsFolder: boolean
  hasExtension: boolean
}

const MAX_EXPANSIONS = 50_000

const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'))
const isName = (name: string): boolean => name !== '' && name !== '.'
const namesIn = (path: string): string[] => withSlashes(path).split('/').filter(isName)
/** On Windows, the backslash that escapes the bracket of `\[id].html` would pass for the root. */
const isAbsoluteGlob = (word: string): boolean => !word.startsWith('\\') && isAbsolute(word)

function expandBraces(text: string): string[] {
  if (!text.includes('{')) return [text]
  // brace-expansion would drop some backslashes and take `${` for a variable, so those are masked.
  const masked: string[] = []
  const words = expand(text.replace(/\\.|\$/gs, (token) => `\0${masked.push(token) - 1}\0`))
  // Past its own limits, brace-expansion silently leaves words out.
  if (words.length > MAX_EXPANSIONS || words.join('').length > EXPANSION_MAX_LENGTH / 2) {
    throw new Error(`the braces in ${text} stand for too many names`)
  }
  return words.map((word) =>
    word.replace(/\0(\d+)\0/g, (_, index: string) => masked[Number(index)]),
  )
}

function toPattern(names: string[], matchesHidden: boolean): PathPattern {
  return {
    segments: names
      .filter((name) => isName(unescaped(name)))
      .map((name) => (name === '**' ? name : toNameTest(name, matchesHidden))),
    matchesHidden,
    needsFolder: !isName(unescaped(names.at(-1)!)),
    hasExtension: /\.[^*]+$/.test(names.at(-1)!),
  }
}

/** Tells whether a pattern matches a path, matches a folder above it, or may match below it. */
function compare(
  { segments, matchesHidden, needsFolder }: PathPattern,
  names: string[],
  isFolder: boolean,
): Record<'matches' | 'matchesAncestor' | 'mayMatchBelow', boolean> {
  // `positions` holds the index of each segment that may come next. `**` can match no folder at
  // all.
  const withGlobstarsSkipped = (positions: number[]): Set<number> => {
    const all = new Set(positions)
    for (const index of all) if (segments[index] === '**') all.add(index + 1)
    return all
  }
  let positions = withGlobstarsSkipped([0])
  let matchesAncestor = false
  let next: number[] = []
  for (const name of names) {
    matchesAncestor ||= positions.has(segments.length)
    next = [...positions].flatMap((index) => {
      const segment = segments.at(index)
      if (segment === '**') return matchesHidden || !name.startsWith('.') ? [index] : []
      return segment?.(name) ? [index + 1] : []
    })
    positions = withGlobstarsSkipped(next)
  }
  const matches = isFolder
    ? positions.has(segments.length)
    : !needsFolder && next.includes(segments.length)
  return { matches, matchesAncestor, mayMatchBelow: positions.size > 0 }
}

function isCovered(pattern: PathPattern, names: string[], isFolder: boolean): boolean {
  const { matches, matchesAncestor } = compare(pattern, names, isFolder)
  return matches || matchesAncestor
}

/**
 * Splits off the leading folders, which need no search. A folder such as `app/[id]` is taken
 * literally if it exists.
 */
function splitBase(word: string, needsSearch = hasWildcard): [base: string, rest: string[]] {
  const names = word.split('/')
  let base = ''
  while (names.length > 1) {
    if (!needsSearch(names[0])) base += `${unescaped(names[0])}/`
    else if (/^[^*?]+$/.test(names[0]) && existsSync(base + names[0])) base += `${names[0]}/`
    else break
    names.shift()
  }
  return [base.replace(/(?<=[^:])\/$/, '') || '.', names]
}

/** Gives one glob for each folder that the braces start in, or none if the text is a plain path. */
export function toGlobs(given: string): Glob[] {
  const text = withSlashes(given)
  const words = expandBraces(text)
  if (words[0] === text && !text.includes('\\') && !text.split('/').some(hasWildcard)) return []
  const [root] = splitBase(
    text,
    (name) => hasWildcard(name) || (words[0] !== text && name.includes('{')),
  )
  const byBase = new Map<string, PathPattern[]>()
  for (const [base, names] of words.filter(Boolean).map((word) => splitBase(word))) {
    if (!byBase.has(base)) byBase.set(base, [])
    // Bash matches `site/**` with `site/`, but a bare `**` not with the current folder.
    const isBare =
      base === '.' && names.filter(isName).every((name) => name === '**') && names[0] === '**'
    const segments = isBare ? ['*', ...names.slice(1).filter((name) => name !== '**')] : names
    byBase.get(base)!.push(toPattern(segments, false))
  }
  return [...byBase.keys()].sort().map((base) => toGlob(base, root, byBase.get(base)!))
}

function toGlob(base: string, root: string, patterns: PathPattern[]): Glob {
  const some = (
    path: string,
    test: (pattern: PathPattern, names: string[]) => boolean,
  ): boolean => {
    const names = namesIn(path)
    return patterns.some((pattern) => test(pattern, names))
  }
  return {
    base,
    root,
    covers: (path, isFolder) => some(path, (pattern, names) => isCovered(pattern, names, isFolder)),
    mayCoverIn: (folder) =>
      some(folder, (pattern, names) => {
        const { mayMatchBelow, matchesAncestor } = compare(pattern, names, true)
        return mayMatchBelow || matchesAncestor
      }),
    asksFor: (path) =>
      some(
        path,
        (pattern, names) => pattern.hasExtension && compare(pattern, names, false).matches,
      ),
  }
}

/**
 * Makes the tests for an absolute glob. They compare real paths, since `$PWD` may lead through a
 * symlink that a relative path does not show.
 */
function toAbsoluteTests(word: string): ((real: string, isFolder: boolean) => boolean)[] {
  const [folder, names] = splitBase(word)
  const starts: [string, string[]][] = [
    [folder, names],
    [word, ['']],
  ]
  return starts.map(([start, rest]) => {
    const [base, pattern] = [realPath(start), toPattern(rest, true)]
    return (real, isFolder) =>
      isInside(base, real) &&
      isCovered(pattern, namesIn(relative(base, real)), isFolder || real === base)
  })
}

/** `pathInFolder` is the same path, relative to the folder that the command line gave. */
export type IsIgnored = (path: string, pathInFolder: string, isFolder: boolean) => boolean

/**
 * Compiles the globs of --ignore. As in .gitignore, a glob with no slash matches a name at any
 * depth, and a glob that matches a folder covers all that is in it. Wildcards match hidden names
 * too, as in bash's GLOBIGNORE.
 */
export function toIsIgnored(globs: readonly string[]): IsIgnored {
  const words = globs
    .map(withSlashes)
    // Braces and brackets may also be part of a name, as in `[id].html`. Those in `!(…)` are not
    // read that way, since `!(\[a])` would match the very name that `!([a])` spares.
    .flatMap((text) => [
      ...expandBraces(text),
      ...expandBraces(text.replace(/\\.|!\([^/]*\)|[[{]/gs, (token) => token.padStart(2, '\\'))),
    ])
    .map((word) => word.replace(/(?<=.)\/$/s, ''))
    .filter(Boolean)
  const distinct = [...new Set(words)]
  if (distinct.length === 0) return () => false
  const patterns = distinct
    .filter((word) => !isAbsoluteGlob(word))
    .map((word) => toPattern(word.includes('/') ? word.split('/') : ['**', word], true))
  // Only absolute globs may see the folders above the current one, which could have any name.
  const absolute = distinct.filter(isAbsoluteGlob).flatMap(toAbsoluteTests)
  return (path, pathInFolder, isFolder) => {
    const forms = [pathInFolder, relative('.', path), path]
      .filter((form) => !isAbsolute(form))
      .map(namesIn)
    const real = absolute.length > 0 ? realPath(path) : ''
    return (
      patterns.some((pattern) => forms.some((names) => isCovered(pattern, names, isFolder))) ||
      absolute.some((test) => test(real, isFolder))
    )
  }
}
