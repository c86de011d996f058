import type { Envelope, Fragment } from './fragments'

/** All that has been asked for one match. The order of the calls matters only within each kind. */
export interface Change {
  readonly before: Fragment[]
  readonly after: Fragment[]
  /** Innermost first. They go around the replacement, if there is one. */
  readonly envelopes: Envelope[]
  /** The empty string removes, and undefined keeps. */
  replacement: Fragment | undefined
  replacesAtEnd: boolean
}

export function noChange(): Change {
  return { before: [], after: [], envelopes: [], replacement: undefined, replacesAtEnd: false }
}
