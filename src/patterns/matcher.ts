import type { MaybePending } from '../coroutine'

/** The matched text and its groups, in the shape of a RegExp's result. */
export interface Found extends Array<string | undefined> {
  0: string
  index: number
  groups?: Record<string, unknown>
  indices?: RegExpIndicesArray
}

/** The capture groups that a pattern has. */
export interface Groups {
  readonly count: number
  readonly names: Pick<readonly string[], 'includes'>
  /** Throws if `$<name>` could not be printed for some match. */
  checkToken?(name: string): void
  /** Throws if `$<name>` cannot be printed for this match. For groups that are not known before. */
  checkValue?(name: string, found: Found): void
}

export const NO_GROUPS: Groups = { count: 0, names: [] }

/** Stands in for a pattern that is not known yet, so that a stencil can be checked at once. */
export const ANY_GROUPS: Groups = {
  count: 0,
  // With a space, `$<…>` is more likely a dollar sign before a tag.
  names: { includes: (name) => !name.includes(' ') },
}

/** Greater than any offset, and still a small integer, which keeps the loops that compare it fast. */
export const NO_EDGE = 2 ** 30 - 1

/** The places in a text where a reader sees words apart, though no character parts them. */
export interface WordGaps {
  /** The first edge between two nodes at `from` or later, or `NO_EDGE`. Only those can be gaps. */
  nextEdge(from: number): number
  /** Whether there is a gap from `from` to `to`, both included. This is the costly question. */
  has(from: number, to: number): boolean
}

/** Offsets in a text, in UTF-16 units. Its other keys are the groups of its match. */
export interface TextRange {
  readonly start: number
  readonly end: number
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly [field: string]: any
}

/** What the engine needs of a pattern. */
export interface Matcher {
  readonly groups: Groups
  /** False if only the first match in the scope is wanted. */
  readonly findsAll: boolean
  /** Whether it looks for whole words, and so has a use for gaps. */
  readonly readsGaps?: boolean
  /** If it has this, it is asked once about the plain text, and searches no context. */
  rangesIn?(text: string, data: unknown): MaybePending<readonly TextRange[]>
  /** The next match that starts at `from` or later. */
  find(text: string, from: number, gaps?: WordGaps): Found | null
  /** Where to search next after an empty match at `index`. */
  advance(text: string, index: number): number
  /** What `once` tells matches apart by, if that is not their text. */
  identify?(found: Found): string
  /** A slower matcher whose results say where each group is. */
  withIndices?(): Matcher
}
