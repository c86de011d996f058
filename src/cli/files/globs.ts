import { dirname, isAbsolute, relative, sep } from 'node:path'
import type Picomatch from 'picomatch'
import { isInside, realPath } from './paths'

export interface Glob {
  /** The folder before the first wildcard. */
  base: string
  /** How many names a path under `base` can have and still match. */
  depth: number
  /** Whether it asks for an extension, as `*.svg` does and `*` does not. */
  namesExtension: boolean
  matches(pathInBase: string): boolean
}

const picomatch = (): typeof Picomatch => require('picomatch') as typeof Picomatch
const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'))

/** Picomatch reads `(`, `)` and `|` as a RegExp does. Outside an extglob they are part of a name. */
function toPattern(text: string): string {
  const isExtglob: boolean[] = []
  return withSlashes(text).replace(/\\.|\[[^\]/]+\]|[?*+@!]\((?=[^/]*\))|[()|]/gs, (token) => {
    if (/^[\\[]/.test(token)) return token
    if (token.endsWith('(')) isExtglob.push(token !== '(')
    const isSyntax = token === ')' ? isExtglob.pop() : isExtglob.at(-1)
    return isSyntax ? token : `\\${token}`
  })
}

/** Undefined if the text has no wildcard. */
export function toGlob(text: string): Glob | undefined {
  const { base, glob, isGlob } = picomatch().scan(toPattern(text))
  if (!isGlob) return undefined
  const test = picomatch()(glob.replace(/\/$/, ''), { dot: true })
  return {
    base: base.replace(/\\(.)/gs, '$1') || '.',
    depth: glob.includes('**') ? Infinity : glob.split('/').length,
    namesExtension: /\.[^/*]+$/.test(glob),
    matches: (path) => test(withSlashes(path)),
  }
}

/** Whether the glob matches this path, or a folder that it is in. */
export function covers(glob: Glob, pathInBase: string): boolean {
  return pathInBase !== '.' && (glob.matches(pathInBase) || covers(glob, dirname(pathInBase)))
}

/** Compares real paths, since `$PWD` may lead through a symlink, which a relative path does not show. */
function toAbsoluteTest(text: string): (real: string) => boolean {
  const glob = toGlob(text)
  const base = realPath(glob?.base ?? text)
  return (real) => isInside(base, real) && (!glob || covers(glob, relative(base, real) || '.'))
}

/** Gets a path, and the same path from the folder that was given. */
export type IsIgnored = (path: string, pathInFolder: string) => boolean

/** As in .gitignore, a glob with no slash matches a name at any depth, and a folder all in it. */
export function toIsIgnored(globs: readonly string[]): IsIgnored {
  const patterns = globs.filter(Boolean).flatMap((text) => {
    const glob = toPattern(text).replace(/\/$/, '')
    const pattern = glob.includes('/') ? glob : `**/${glob}`
    return [pattern, `${pattern}/**`]
  })
  if (patterns.length === 0) return () => false
  const test = picomatch()(patterns, { dot: true })
  // Only these may see the folders above the current one, which could have any name.
  const absolute = globs.filter((text) => isAbsolute(text)).map(toAbsoluteTest)
  return (path, pathInFolder) =>
    [pathInFolder, relative('.', path), path].some((form) => test(withSlashes(form))) ||
    absolute.some((isCovered) => isCovered(realPath(path)))
}
