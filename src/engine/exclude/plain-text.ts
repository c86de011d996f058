// Excluded text, as offsets in the plain text. A function that is a pattern sees all of the plain
// text, so that its sentences are whole, and those of its ranges that overlap excluded text are dropped.
import type { AnyNode } from 'domhandler'
import type { Matcher, TextRange } from '../../patterns/matcher'
import type { PlainText } from '../read/plain/plain-text'
import { rangesMatching } from './regexp-ranges'

/** A character that is in no node, such as the blank line between two blocks. */
const SEPARATOR = 0
const ALLOWED = 1
const EXCLUDED = 2

export class ExcludedPlainText {
  /** For each character of the plain text, one of the three kinds above. */
  private readonly kinds: Uint8Array
  /** The first excluded character at or after the start of the range that was last asked about. */
  private nextExcluded = -1

  constructor(
    plain: PlainText,
    excludesTextIn: (parent: AnyNode | null) => boolean,
    regExps: readonly Matcher[],
  ) {
    const kinds = new Uint8Array(plain.text.length)
    for (const { node, start, end } of plain.leaves) {
      kinds.fill(excludesTextIn(node.parent) ? EXCLUDED : ALLOWED, start, end)
    }
    for (const { from, to } of regExps.length > 0 ? plain.contexts : []) {
      for (const [start, end] of rangesMatching(plain.text.slice(from, to), regExps)) {
        kinds.fill(EXCLUDED, from + start, from + end)
      }
    }
    this.kinds = kinds
  }

  has(offset: number): boolean {
    return this.kinds[offset] === EXCLUDED
  }

  /** Tells whether a range holds excluded text. Ranges must be asked about in order of their starts. */
  overlaps({ start, end }: TextRange): boolean {
    const { kinds } = this
    if (start === end) return !this.allowsInsertionAt(start)
    if (this.nextExcluded < start) {
      const found = kinds.indexOf(EXCLUDED, start)
      this.nextExcluded = found < 0 ? kinds.length : found
    }
    return this.nextExcluded < end
  }

  /** An insertion needs allowed text on one side. Among separators, it goes with the text that follows. */
  private allowsInsertionAt(offset: number): boolean {
    const { kinds } = this
    if (kinds[offset - 1] === ALLOWED) return true
    if (!this.has(offset - 1)) while (kinds[offset] === SEPARATOR) offset++
    return kinds[offset] === ALLOWED
  }
}
