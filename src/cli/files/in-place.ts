import { accessSync, constants, statSync, writeFileSync } from 'node:fs'
import { replaceFile } from './atomic'

/** Replaces a page, or what it links to, and keeps its mode and owner. */
export async function writeInPlace(path: string, bytes: Uint8Array): Promise<void> {
  const stats = statSync(path)
  if (!stats.isFile()) throw new Error('it is not a regular file')
  // A rename asks only the folder for leave, and so would replace a read-only page.
  accessSync(path, constants.W_OK)
  await replaceFile(path, { mode: stats.mode, fsync: true }, (file) => writeFileSync(file, bytes))
}
