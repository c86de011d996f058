// Explains errors about file names that are not valid UTF-8. Node decodes each bad byte of such a
// name as U+FFFD, and then cannot find the file by that name.
import { isUtf8 } from 'node:buffer'
import { readdirSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'

const REPLACEMENT_CHARACTER = '\ufffd'

export const mayBeInvalid = (path: string): boolean => path.includes(REPLACEMENT_CHARACTER)

/** Says why a path can't be used, if one of its names stands for a name that is not UTF-8. */
export function explainInvalidName(path: string): string | undefined {
  for (let current = resolve(path); mayBeInvalid(current); current = dirname(current)) {
    const bytes = namesIn(dirname(current)).find(
      (name) => !isUtf8(name) && name.toString() === basename(current),
    )
    if (bytes) return `the name ${escapeBytes(bytes)} is not valid UTF-8; rename it`
  }
  return undefined
}

function namesIn(folder: string): Buffer[] {
  try {
    return readdirSync(folder, 'buffer')
  } catch {
    // This folder's own name may be the invalid one. The caller looks at that name next.
    return []
  }
}

/** Writes a name as bash's `$'…'` reads it, such as `caf\xe9.html`. */
function escapeBytes(name: Buffer): string {
  const escape = (char: string): string => `\\x${Buffer.from(char, 'latin1').toString('hex')}`
  return name.toString('latin1').replace(/[^ -~]/g, escape)
}
