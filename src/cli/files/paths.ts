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

/** The path from `folder` down to `path`, with slashes, if there is one. Either may go by a symlink. */
export function wayInto(folder: string, path: string): string | undefined {
  const [from, to] = isInside(folder, path) ? [folder, path] : [realPath(folder), realPath(path)]
  return isInside(from, to) ? relative(from, to).split(sep).join('/') : undefined
}

/** The deepest folder that is, or holds, each of these. */
export function commonFolder(folders: readonly string[]): string {
  let base = resolve(folders[0] ?? '.')
  for (const folder of folders) {
    while (!isInside(base, folder) && base !== dirname(base)) base = dirname(base)
  }
  return base
}
