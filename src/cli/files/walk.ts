import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'
import { explainInvalidName, mayBeInvalid } from './invalid-names'

const SKIPPED = new Set(['node_modules', '.git'])

export const isSkipped = (name: string): boolean => SKIPPED.has(name)

export interface Walker {
  /** Whether the walk should go into this folder. */
  enters(folder: string): boolean
  onEmpty(folder: string): void
  onError(folder: string, error: unknown): void
  /** Is called for an entry whose name is not UTF-8, and decodes to the name of another entry. */
  onNameClash(path: string, entry: Dirent, cause: string): void
}

/**
 * Gives the files and symlinks under `root`, sorted by name, with their paths from `root`. It
 * follows no symlink. A glob library would not do: those silently skip a folder that they cannot
 * read.
 */
export function* walk(root: string, walker: Walker, folder = ''): Generator<[string, Dirent]> {
  let entries: Dirent[] = []
  try {
    entries = readdirSync(join(root, folder), { withFileTypes: true })
    if (entries.length === 0) walker.onEmpty(folder)
  } catch (error) {
    walker.onError(folder, error)
  }
  entries.sort((a, b) => (a.name < b.name ? -1 : 1))
  for (const [index, entry] of entries.entries()) {
    if (isSkipped(entry.name)) continue
    const path = join(folder, entry.name)
    // Names that differ only in invalid bytes decode alike, so one of them would hide the others.
    if (mayBeInvalid(entry.name) && entry.name === entries[index - 1]?.name)
      walker.onNameClash(path, entry, explainInvalidName(join(root, path))!)
    else if (entry.isFile() || entry.isSymbolicLink()) yield [path, entry]
    else if (entry.isDirectory() && walker.enters(path)) yield* walk(root, walker, path)
  }
}
