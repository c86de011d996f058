// Saves edited pages, over themselves for --write or into a copy of the site for --out-dir.
import { accessSync, constants, statSync, writeFileSync } from 'node:fs'
import { withSubject } from '../errors'
import type { Flags } from '../flags'
import { replaceFile } from './atomic'
import type { Input } from './inputs'
import { OutDir } from './out-dir'

/** Saves one input. `bytes` is its new content, or undefined if it has not changed. */
export type Save = (input: Input, bytes: Uint8Array | undefined) => Promise<void>

/** Makes the `Save` for a run that has --write or --out-dir. */
export async function toSaver(flags: Flags, inputs: readonly Input[]): Promise<Save> {
  const { outDir } = flags
  if (outDir === undefined) {
    return async ({ path }, bytes) =>
      bytes && withSubject('cannot write it', () => writeInPlace(path, bytes))
  }
  const folder = await withSubject(`--out-dir ${outDir}`, () => new OutDir(outDir, inputs))
  return (input, bytes) =>
    withSubject(`cannot copy it to ${folder.nameOf(input)}`, () => folder.put(input, bytes))
}

/** Replaces a page, or what it links to, and keeps its mode and owner. */
async function writeInPlace(path: string, bytes: Uint8Array): Promise<void> {
  const stats = statSync(path)
  if (!stats.isFile()) throw new Error('it is not a regular file')
  // A rename needs only the right to write to the folder, and so would replace a read-only page.
  accessSync(path, constants.W_OK)
  await replaceFile(path, { mode: stats.mode, fsync: true }, (file) => writeFileSync(file, bytes))
}
