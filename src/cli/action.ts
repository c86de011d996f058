import type { Action } from '../index'
import type { Flags } from './arguments'

/** Turns flags into the action they describe. `compile()` checks the wrapper and the mode. */
export function toAction(flags: Flags): Action {
  const find = toPattern(flags)
  const { replace, wrap, mode } = flags
  if (replace === undefined && wrap === undefined) {
    throw new Error('nothing to do: give --replace, --wrap or both (see --help)')
  }
  return { find, replace, wrap, mode }
}

function toPattern({ find, regex, ignoreCase }: Flags): RegExp {
  const source = regex ?? find?.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
  // An empty pattern matches between all characters; it is far more often an unset shell variable.
  if (!source) throw new Error('nothing to find: give --find or --regex some text (see --help)')
  return new RegExp(source, ignoreCase ? 'giu' : 'gu')
}
