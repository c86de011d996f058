import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/** A path with its symlinks resolved, as far as it exists. */
export function realPath(path: string): string {
  const absolute = resolve(path)
  try {
    return realpathSync.native(absolute)
  } catch {
    const parent = dirname(absolute)
    return parent === absolute ? absolute : join(realPath(parent), basename(absolute))
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep, 1)[0] !== '..' && !isAbsolute(way)
}

/** The current folder if it holds all the files, or else the deepest folder that does. */
export function baseOf(files: readonly string[]): string {
  if (files.every((file) => isInside('.', file))) return '.'
  let base = dirname(resolve(files[0]))
  for (const file of files) {
    while (!isInside(base, file) && base !== dirname(base)) base = dirname(base)
  }
  return base
}
