import type { SliceOptions } from '../../engine/slice/slice'
import { argumentError, checkBoolean, checkKeys } from './values'

/** Checks the arguments of `finder.slice`. */
export function checkSlice(start: unknown, end: unknown, options: SliceOptions): void {
  if (typeof start !== 'number') throw argumentError('The start', 'a number', start)
  if (typeof end !== 'number') throw argumentError('The end', 'a number or undefined', end)
  checkKeys('The options object', options, ['words', 'ellipsis'])
  checkBoolean('words', options.words)
  if (options.ellipsis !== undefined && typeof options.ellipsis !== 'string') {
    throw argumentError('ellipsis', 'a string', options.ellipsis)
  }
}
