// Node spells a byte of a name that is not UTF-8 as U+FFFD, and then can't find the file by it.
import { isUtf8 } from 'node:buffer'
import { readdirSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'

const LOST = '\ufffd'

export const isLossy = (path: string): boolean => path.includes(LOST)

/** Why a path can't be used, if one of its names stands for one that is not UTF-8. */
export function faultInName(path: string): string | undefined {
  for (let at = resolve(path); isLossy(at); at = dirname(at)) {
    const bytes = namesIn(dirname(at)).find(
      (name) => !isUtf8(name) && name.toString() === basename(at),
    )
    if (bytes) return `the name ${spelled(bytes)} is not valid UTF-8; rename it`
  }
  return undefined
}

function namesIn(folder: string): Buffer[] {
  try {
    return readdirSync(folder, 'buffer')
  } catch {
    // The fault may be in the name of this folder, which is looked at next.
    return []
  }
}

/** As bash's `$'…'` reads it. */
function spelled(name: Buffer): string {
  const escape = (char: string): string => `\\x${Buffer.from(char, 'latin1').toString('hex')}`
  return name.toString('latin1').replace(/[^ -~]/g, escape)
}
