import type * as Aligning from './index'

let loaded: typeof Aligning | undefined

/** Few actions need the aligner, so it is loaded for the first that does. */
export function aligning(): typeof Aligning {
  return (loaded ??= require('./index') as typeof Aligning)
}
