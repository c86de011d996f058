import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'

const SKIPPED = new Set(['node_modules', '.git'])

export interface Walker {
  enters(folder: string): boolean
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
  } catch (error) {
    walker.onError(folder, error)
  }
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (SKIPPED.has(entry.name)) continue
    const path = join(folder, entry.name)
    if (entry.isFile() || entry.isSymbolicLink()) yield [path, entry]
    else if (entry.isDirectory() && walker.enters(path)) yield* walk(root, walker, path)
  }
}
