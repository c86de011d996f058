import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

/**
 * Resolves the symlinks of a path. If the path does not exist, its existing folders are resolved.
 */
export function realPath(path: string): string {
  const absolute = resolve(path)
  try {
    return realpathSync.native(absolute)
  } catch {
    const parent = dirname(absolute)
    return parent === absolute ? absolute : join(realPath(parent), basename(absolute))
  }
}

/** Whether `path` is `folder` itself or lies below it. */
export function isInside(folder: string, path: string): boolean {
  const relativePath = relative(folder, path)
  return relativePath.split(sep, 1)[0] !== '..' && !isAbsolute(relativePath)
}

/**
 * Gives the path from `folder` down to `path`, with forward slashes, or undefined if `path` is not
 * in `folder`. Either of them may lead through a symlink.
 */
export function pathWithin(folder: string, path: string): string | undefined {
  const [from, to] = isInside(folder, path) ? [folder, path] : [realPath(folder), realPath(path)]
  return isInside(from, to) ? relative(from, to).split(sep).join('/') : undefined
}

/** Gives the deepest folder that is, or holds, each of these folders. */
export function commonFolder(folders: readonly string[]): string {
  let base = resolve(folders[0] ?? '.')
  for (const folder of folders) {
    while (!isInside(base, folder) && base !== dirname(base)) base = dirname(base)
  }
  return base
}
