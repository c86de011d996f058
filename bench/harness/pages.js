import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

export function listPages(folder) {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return []
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.html?$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
}

export const readPages = (paths) => paths.map((path) => readFileSync(path, 'utf8'))

export function sizeOf(paths) {
  return paths.reduce((sum, path) => sum + statSync(path).size, 0)
}

/** Joins pages until there are `size` bytes, going round again if they are too few. */
export function joinPages(paths, size) {
  const pages = Buffer.concat(paths.map((path) => readFileSync(path)))
  return Buffer.alloc(size, pages).toString()
}
