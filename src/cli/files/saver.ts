import { about } from '../errors'
import type { Flags } from '../flags'
import type { Input } from './inputs'

/** Gets the new bytes of an input, or none if it has not changed. */
export type Save = (input: Input, bytes: Uint8Array | undefined) => Promise<void>

/** Undefined if the run writes no files, which then does not load what writing needs. */
export async function toSaver(flags: Flags, inputs: readonly Input[]): Promise<Save | undefined> {
  const { write, outDir } = flags
  if (write) {
    const { writeInPlace } = await import('./in-place')
    return async ({ path }, bytes) =>
      bytes && about('cannot write it', () => writeInPlace(path, bytes))
  }
  if (outDir === undefined) return undefined
  const { OutDir } = await import('./out-dir')
  const folder = await about(`--out-dir ${outDir}`, () => new OutDir(outDir, inputs))
  return (input, bytes) =>
    about(`cannot copy it to ${folder.nameOf(input)}`, () => folder.put(input, bytes))
}
