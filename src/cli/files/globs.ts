import { relative, sep } from 'node:path'
import type Picomatch from 'picomatch'

export interface Glob {
  /** The folder before the first wildcard. */
  base: string
  /** How many names a path under `base` can have and still match. */
  depth: number
  /** Whether it asks for an extension, as `*.php` does and `*` does not. */
  namesExtension: boolean
  matches(pathInBase: string): boolean
}

const picomatch = (): typeof Picomatch => require('picomatch') as typeof Picomatch
const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'))

/** Undefined if the text has no wildcard. */
export function toGlob(text: string): Glob | undefined {
  const { base, glob, isGlob } = picomatch().scan(withSlashes(text), { unescape: true })
  if (!isGlob) return undefined
  const test = picomatch()(glob.replace(/\/$/, ''), { dot: true })
  return {
    base: base || '.',
    depth: glob.includes('**') ? Infinity : glob.split('/').length,
    namesExtension: /\.[^/*]+$/.test(glob),
    matches: (path) => test(withSlashes(path)),
  }
}

/** Gets a path, and the same path from the folder that was given. */
export type IsIgnored = (path: string, pathInFolder: string) => boolean

/** As in .gitignore, a glob with no slash matches a name at any depth, and a folder all in it. */
export function toIsIgnored(globs: readonly string[]): IsIgnored {
  const patterns = globs.filter(Boolean).flatMap((text) => {
    const glob = withSlashes(text).replace(/\/$/, '')
    const pattern = glob.includes('/') ? glob : `**/${glob}`
    return [pattern, `${pattern}/**`]
  })
  if (patterns.length === 0) return () => false
  const test = picomatch()(patterns, { dot: true })
  return (path, pathInFolder) =>
    [pathInFolder, relative('.', path), path].some((form) => test(withSlashes(form)))
}
