import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'

const SKIPPED = new Set(['node_modules', '.git'])

export const isSkipped = (name: string): boolean => SKIPPED.has(name)

export interface Walker {
  enters(folder: string): boolean
  onEmpty(folder: string): void
  onError(folder: string, error: unknown): void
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
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (isSkipped(entry.name)) continue
    const path = join(folder, entry.name)
    if (entry.isFile() || entry.isSymbolicLink()) yield [path, entry]
    else if (entry.isDirectory() && walker.enters(path)) yield* walk(root, walker, path)
  }
}
