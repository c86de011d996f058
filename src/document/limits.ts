import { FibrioError } from './errors'

/**
 * Bounds on the input, which keep a hostile page from taking too much memory or time.
 *
 * @example
 * Fibrio(page, { limits: { size: 1_000_000, depth: 500 } })
 */
export interface Limits {
  /**
   * The largest input to load, in bytes or in the characters of a string. The default is 2 ** 26.
   */
  size: number
  /** The most elements that may be open at once. The default is 20,000. */
  depth: number
}

export const DEFAULT_LIMITS: Readonly<Limits> = { size: 2 ** 26, depth: 20000 }

export function checkSize(input: string | Uint8Array, limits: Limits): void {
  if (input.length <= limits.size) return
  const unit = typeof input === 'string' ? 'characters' : 'bytes'
  throw new FibrioError(
    'TOO_LARGE',
    `The input has ${input.length} ${unit}, more than limits.size (${limits.size})`,
  )
}

export function tooDeep(limit: number): FibrioError {
  return new FibrioError('TOO_DEEP', `Elements are nested deeper than limits.depth (${limit})`)
}
