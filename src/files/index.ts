// The entry `fibrio-ts/files`, which reads terms files for a config or a build script.
import { fileURLToPath } from 'node:url'
import { checkEncoding } from '../api/options'
import type { TermRecord } from '../api/terms'
import { argumentError, checkKeys } from '../api/validate/values'
import { readTermsFile } from './terms-file'

/**
 * The options of `readTerms`.
 *
 * @example const options: ReadTermsOptions = { root: 'public', onNote: console.warn }
 */
export interface ReadTermsOptions {
  /**
   * The site's top folder, from which the addresses of an HTML glossary count. Without it, that is
   * the nearest folder with a name such as `public`, or the highest one with an `index.html`, or else
   * the one that holds the glossary. A note then says which it is.
   */
  root?: string | URL
  /** The file's encoding, such as `shift_jis`. Without it, the bytes decide. */
  encoding?: string
  /** Is told of what is no error, such as a skipped line. By default, a note is a process warning. */
  onNote?: (note: string) => void
}

/**
 * Reads a terms file into records for `terms()` and the tasks. It takes CSV, TSV, JSON, YAML, TOML, a
 * term a line, a site's glossary page, or a folder with a page for each entry. A relative path counts
 * from the working directory.
 *
 * @example
 * readTerms('public/glossary.html', { root: 'public' })
 * // [{ term: 'tea', url: '/glossary.html#tea', title: 'A hot drink.' }]
 */
export function readTerms(path: string | URL, options: ReadTermsOptions = {}): TermRecord[] {
  const file = checkPath('The path', path)
  checkKeys('The options object of readTerms()', options, ['root', 'encoding', 'onNote'])
  const root = options.root === undefined ? undefined : checkPath('root', options.root)
  const encoding = checkEncoding(options.encoding)
  const { onNote = warn } = options
  if (typeof onNote !== 'function') throw argumentError('onNote', 'a function', onNote)

  const notes: string[] = []
  try {
    return readTermsFile(file, {
      root,
      encoding,
      isForTasks: true,
      expectsValues: 'guess',
      onNote: (note) => notes.push(note),
    }) as TermRecord[]
  } catch (error) {
    // An error of the file system names its file already, and callers look for its `code`.
    if ('syscall' in (error as Error)) throw error
    throw new Error(`${file}: ${(error as Error).message}`, { cause: error })
  } finally {
    for (const note of notes) onNote(`${file}: ${note}`)
  }
}

function warn(note: string): void {
  process.emitWarning(note, 'FibrioWarning')
}

function checkPath(what: string, path: unknown): string {
  const isUrl = Object.prototype.toString.call(path) === '[object URL]'
  const text = isUrl ? String(path) : path
  if (typeof text === 'string' && text.startsWith('file:')) return fileURLToPath(text)
  if (typeof text !== 'string' || text === '' || isUrl || /^https?:\/\//.test(text)) {
    throw argumentError(what, 'a path or a file URL', text)
  }
  return text
}
