// Every kind of pattern becomes a `Matcher`, which is all that the engine knows of patterns.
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
  /**
   * Throws if `$<name>` cannot be printed for this match. It serves groups that are not known in
   * advance.
   */
  checkValue?(name: string, found: Found): void
}

export const NO_GROUPS: Groups = { count: 0, names: [] }

/** Stands in for a pattern that is not known yet, so that a stencil can be checked at once. */
export const ANY_GROUPS: Groups = {
  count: 0,
  // With a space, `$<…>` is more likely a dollar sign before a tag.
  names: { includes: (name) => !name.includes(' ') },
}

/**
 * Means that no node edge follows. It is greater than any offset, but still a small integer for V8,
 * which keeps the loops that compare it fast.
 */
export const NO_EDGE = 2 ** 30 - 1

/**
 * The places in a text where a reader sees two words, though no character separates them. An
 * example is the edge between the links in `<a href="/">Home</a><a href="/shop">Shop</a>`.
 */
export interface WordGaps {
  /**
   * Gives the first edge between two text nodes at `from` or later, or `NO_EDGE`. Only such an edge
   * can be a gap.
   */
  nextEdge(from: number): number
  /**
   * Whether there is a gap between `from` and `to`, both included. This costs more than `nextEdge`.
   */
  has(from: number, to: number): boolean
}

/**
 * A range of a text, in UTF-16 code units. Any other key becomes a named group of its match.
 *
 * @example const range: TextRange = { start: 4, end: 7, url: '/tea' } // `$<url>` prints "/tea".
 */
export interface TextRange {
  /** The offset of the first character. */
  readonly start: number
  /** The offset just after the last character. */
  readonly end: number
  /** Any other field, which tokens and callbacks can read as a named group. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly [field: string]: any
}

/** What the engine needs of a pattern. */
export interface Matcher {
  readonly groups: Groups
  /** Whether all matches are wanted. If false, only the first match in the scope is. */
  readonly findsAll: boolean
  /** Whether the matcher looks for whole words, and so needs to be told of word gaps. */
  readonly needsWordGaps?: boolean
  /**
   * This is set for a string whose spaces stand for any run of white space. Where a browser keeps
   * white space as it is written, as in `pre`, only a match with just this text counts.
   */
  readonly exactText?: string
  /** Every match contains one of these, if they are known. See needles.ts. */
  readonly needles?: readonly string[]
  /**
   * Gives false only if the text has no match, at whichever of the `cuts` it may yet be cut up. A
   * RegExp cannot tell that, since it may have `^` or a lookaround. No such matcher has empty matches.
   */
  mayMatchIn?(text: string, cuts: WordGaps): boolean
  /** Whether the pattern has a key of JSON in it, and so must search a JSON script as it is written. */
  readonly readsJsonSyntax?: boolean
  /**
   * Gives all matches in the page's plain text at once. A matcher that has this method is not asked
   * to search contexts.
   */
  rangesIn?(text: string, data: unknown): MaybePending<readonly TextRange[]>
  /** Gives the next match that starts at `from` or later. */
  find(text: string, from: number, gaps?: WordGaps): Found | null
  /** Gives the offset at which the search goes on after an empty match at `index`. */
  advance(text: string, index: number): number
  /** Gives the key by which `once` tells matches apart. The default is the matched text. */
  identify?(found: Found): string
  /** Gives a slower matcher whose results also say where each group is. */
  withIndices?(): Matcher
}
