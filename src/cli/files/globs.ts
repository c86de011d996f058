// Globs mean what they do in bash, with globstar and extglob set.
import { existsSync } from 'node:fs'
import { isAbsolute, relative, sep } from 'node:path'
import { expand, EXPANSION_MAX_LENGTH } from 'brace-expansion'
import { isInside, realPath } from './paths'
import { hasWildcard, toNameTest, unescaped, type NameTest } from './wildcards'

export interface Glob {
  /** The folder before the first wildcard. */
  base: string
  /** The folder before the first wildcard or brace, from which --out-dir places the files. */
  root: string
  /** Whether it matches this path, or a folder that it is in. */
  covers(pathInBase: string, isFolder: boolean): boolean
  canCoverIn(folder: string): boolean
  /** Whether it matches this file by its extension, as `*.svg` does and `*` does not. */
  asksFor(pathInBase: string): boolean
}

/** A glob with no braces: a test for each name in a path. */
interface Pattern {
  steps: (NameTest | '**')[]
  seesHidden: boolean
  needsFolder: boolean
  namesExtension: boolean
}

const MOST_WORDS = 50_000

const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'))
const isName = (name: string): boolean => name !== '' && name !== '.'
const namesIn = (path: string): string[] => withSlashes(path).split('/').filter(isName)

function expandBraces(text: string): string[] {
  if (!text.includes('{')) return [text]
  // The library would drop some backslashes, and take `${` for a variable.
  const hidden: string[] = []
  const words = expand(text.replace(/\\.|\$/gs, (token) => `\0${hidden.push(token) - 1}\0`))
  // Past its own limits, it leaves words out in silence.
  if (words.length > MOST_WORDS || words.join('').length > EXPANSION_MAX_LENGTH / 2) {
    throw new Error(`the braces in ${text} stand for too many names`)
  }
  return words.map((word) => word.replace(/\0(\d+)\0/g, (_, at: string) => hidden[Number(at)]))
}

function toPattern(names: string[], seesHidden: boolean): Pattern {
  return {
    steps: names
      .filter((name) => isName(unescaped(name)))
      .map((name) => (name === '**' ? name : toNameTest(name, seesHidden))),
    seesHidden,
    needsFolder: !isName(unescaped(names.at(-1)!)),
    namesExtension: /\.[^*]+$/.test(names.at(-1)!),
  }
}

/** How a pattern stands to a path: it matches it, matches a folder above it, or may match in it. */
function compare(
  { steps, seesHidden, needsFolder }: Pattern,
  names: string[],
  isFolder: boolean,
): Record<'matches' | 'isAbove' | 'goesOn', boolean> {
  // The steps that may come next. `**` can stand for no folder at all.
  const withSkips = (places: number[]): Set<number> => {
    const all = new Set(places)
    for (const at of all) if (steps[at] === '**') all.add(at + 1)
    return all
  }
  let places = withSkips([0])
  let isAbove = false
  let next: number[] = []
  for (const name of names) {
    isAbove ||= places.has(steps.length)
    next = [...places].flatMap((at) => {
      const step = steps.at(at)
      if (step === '**') return seesHidden || !name.startsWith('.') ? [at] : []
      return step?.(name) ? [at + 1] : []
    })
    places = withSkips(next)
  }
  const matches = isFolder ? places.has(steps.length) : !needsFolder && next.includes(steps.length)
  return { matches, isAbove, goesOn: places.size > 0 }
}

function isCovered(pattern: Pattern, names: string[], isFolder: boolean): boolean {
  const { matches, isAbove } = compare(pattern, names, isFolder)
  return matches || isAbove
}

/** Splits off the folders that need no search. One that exists is meant, as `app/[id]` is. */
function splitBase(word: string, isMagic = hasWildcard): [base: string, rest: string[]] {
  const names = word.split('/')
  let base = ''
  while (names.length > 1) {
    if (!isMagic(names[0])) base += `${unescaped(names[0])}/`
    else if (/^[^*?]+$/.test(names[0]) && existsSync(base + names[0])) base += `${names[0]}/`
    else break
    names.shift()
  }
  return [base.replace(/(?<=[^:])\/$/, '') || '.', names]
}

/** One glob for each folder that the braces start in. None if the text is a plain path. */
export function toGlobs(given: string): Glob[] {
  const text = withSlashes(given)
  const words = expandBraces(text)
  if (words[0] === text && !text.includes('\\') && !text.split('/').some(hasWildcard)) return []
  const [root] = splitBase(
    text,
    (name) => hasWildcard(name) || (words[0] !== text && name.includes('{')),
  )
  const byBase = new Map<string, Pattern[]>()
  for (const [base, names] of words.filter(Boolean).map((word) => splitBase(word))) {
    if (!byBase.has(base)) byBase.set(base, [])
    // Bash matches `site/**` with `site/`, but a bare `**` not with the current folder.
    const isBare =
      base === '.' && names.filter(isName).every((name) => name === '**') && names[0] === '**'
    byBase
      .get(base)!
      .push(
        toPattern(isBare ? ['*', ...names.slice(1).filter((name) => name !== '**')] : names, false),
      )
  }
  return [...byBase.keys()].sort().map((base) => toGlob(base, root, byBase.get(base)!))
}

function toGlob(base: string, root: string, patterns: Pattern[]): Glob {
  const some = (path: string, test: (pattern: Pattern, names: string[]) => boolean): boolean => {
    const names = namesIn(path)
    return patterns.some((pattern) => test(pattern, names))
  }
  return {
    base,
    root,
    covers: (path, isFolder) => some(path, (pattern, names) => isCovered(pattern, names, isFolder)),
    canCoverIn: (folder) =>
      some(folder, (pattern, names) => {
        const { goesOn, isAbove } = compare(pattern, names, true)
        return goesOn || isAbove
      }),
    asksFor: (path) =>
      some(
        path,
        (pattern, names) => pattern.namesExtension && compare(pattern, names, false).matches,
      ),
  }
}

/** Compares real paths, since `$PWD` may lead through a symlink, which a relative path does not show. */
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

/** Gets a path, and the same path from the folder that was given. */
export type IsIgnored = (path: string, pathInFolder: string, isFolder: boolean) => boolean

/**
 * As in .gitignore, a glob with no slash matches a name at any depth, and a folder all in it.
 * Wildcards match hidden names too, as in bash's GLOBIGNORE.
 */
export function toIsIgnored(globs: readonly string[]): IsIgnored {
  const words = globs
    .map(withSlashes)
    // Braces and brackets may also be part of a name, as in `[id].html`.
    .flatMap((text) => [
      ...expandBraces(text),
      text.replace(/\\.|[[{]/gs, (token) => token.padStart(2, '\\')),
    ])
    .map((word) => word.replace(/(?<=.)\/$/s, ''))
    .filter(Boolean)
  const distinct = [...new Set(words)]
  if (distinct.length === 0) return () => false
  const patterns = distinct
    .filter((word) => !isAbsolute(word))
    .map((word) => toPattern(word.includes('/') ? word.split('/') : ['**', word], true))
  // Only these may see the folders above the current one, which could have any name.
  const absolute = distinct.filter((word) => isAbsolute(word)).flatMap(toAbsoluteTests)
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
