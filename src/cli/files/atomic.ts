import { chmodSync } from 'node:fs'
import writeFileAtomic from 'write-file-atomic'

// Node ignores this signal, so that only the write fails, but the library would die of it.
process.on('SIGXFSZ', () => {})

export interface WriteOptions {
  /** By default, that of the file which is replaced. */
  mode?: number
  /** Whether the content must be on the disk before it takes the file's name. */
  fsync: boolean
}

/**
 * Has `fill` write a temporary file, which then takes the place of `path` in one step.
 * The library's own write does not notice a short one, and on a full disk would keep half a page.
 */
export function replaceFile(
  path: string,
  options: WriteOptions,
  fill: (temporary: string) => void,
): Promise<void> {
  return writeFileAtomic(path, '', {
    ...options,
    tmpfileCreated: (temporary): void => {
      // It was made with its final mode, which may forbid writing, and gets that mode again.
      if (options.mode !== undefined && !(options.mode & 0o200)) chmodSync(temporary, 0o600)
      fill(temporary)
    },
  })
}
