import { FibrioError } from './errors'

export interface Limits {
  /** The most bytes, or the longest string, to load. */
  size: number
  /** The most elements that may be open at once. */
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
