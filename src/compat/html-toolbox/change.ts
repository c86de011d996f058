import type { Envelope, Fragment } from './fragments'

/** All that has been asked for one match. The order of the calls matters only within each kind. */
export interface Change {
  before: readonly Fragment[]
  after: readonly Fragment[]
  /** Innermost first. They go around the replacement, if there is one. */
  envelopes: readonly Envelope[]
  /** The empty string removes, and undefined keeps. */
  replacement: Fragment | undefined
  replacesAtEnd: boolean
}

export const NONE: readonly never[] = []

export function noChange(): Change {
  return {
    before: NONE,
    after: NONE,
    envelopes: NONE,
    replacement: undefined,
    replacesAtEnd: false,
  }
}
