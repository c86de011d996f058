import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'
import { faultInName, isLossy } from './names'

const SKIPPED = new Set(['node_modules', '.git'])

export const isSkipped = (name: string): boolean => SKIPPED.has(name)

export interface Walker {
  enters(folder: string): boolean
  onEmpty(folder: string): void
  onError(folder: string, error: unknown): void
  onTwin(path: string, entry: Dirent, fault: string): void
}

/**
 * Gives the files and symlinks under `root`, sorted by name, with their paths from it. It follows
 * no link. Glob libraries pass over a folder that they cannot read, where this must name it.
 */
export function* walk(root: string, walker: Walker, folder = ''): Generator<[string, Dirent]> {
  let entries: Dirent[] = []
  try {
    entries = readdirSync(join(root, folder), { withFileTypes: true })
    if (entries.length === 0) walker.onEmpty(folder)
  } catch (error) {
    walker.onError(folder, error)
  }
  for (const [index, entry] of entries.sort((a, b) => (a.name < b.name ? -1 : 1)).entries()) {
    if (isSkipped(entry.name)) continue
    const path = join(folder, entry.name)
    // Names that differ only in bytes that are not UTF-8 look like one, which would hide the others.
    if (isLossy(entry.name) && entry.name === entries[index - 1]?.name)
      walker.onTwin(path, entry, faultInName(join(root, path))!)
    else if (entry.isFile() || entry.isSymbolicLink()) yield [path, entry]
    else if (entry.isDirectory() && walker.enters(path)) yield* walk(root, walker, path)
  }
}
