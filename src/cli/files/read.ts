import { readFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'

/** Reads a file, or standard input for `-`. */
export function readPath(path: string): Promise<Buffer> {
  return path === '-' ? buffer(process.stdin) : readFile(path)
}
