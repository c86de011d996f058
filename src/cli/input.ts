import { isUtf8 } from 'node:buffer'
import { readFile } from 'node:fs/promises'
import { buffer } from 'node:stream/consumers'
import { getSystemErrorMap } from 'node:util'

/** Reads a file, or standard input if there is none. A byte-order mark stays in the text. */
export async function readInput(file: string | undefined): Promise<string> {
  const name = file ?? 'standard input'
  let bytes: Buffer
  try {
    bytes = await (file === undefined ? buffer(process.stdin) : readFile(file))
  } catch (error) {
    throw new Error(`${name}: ${describe(error as NodeJS.ErrnoException)}`, { cause: error })
  }
  // Decoding anything else would put U+FFFD in place of bytes that no edit touched.
  if (!isUtf8(bytes)) throw new Error(`${name}: not valid UTF-8; convert it first`)
  return bytes.toString()
}

/** Node's own message adds a code and a system call, which tell a user nothing. */
function describe({ errno, message }: NodeJS.ErrnoException): string {
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message
}
