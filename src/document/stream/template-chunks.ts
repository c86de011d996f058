// Finds template code in a streamed page. A `GrowingPage` sends its input through a `ChunkReader`
// before it parses it, and needs to know nothing else about template code.
import { checkRoom } from '../budget'
import { BYTES_PER_RANGE } from '../template/delimiters'
import type { Range } from '../ranges'
import { Backlog } from './backlog'
import { mask, type TemplateSyntax } from '../template/syntax'

/** All template code ends in one of these characters. */
const CODE_END = /[}>\n]/
/** Undecided text up to this length may be just the start of a delimiter, such as `<?xml`. */
const LONGEST_PARTIAL_DELIMITER = 8

/** The template code in some newly arrived text. */
export interface ChunkCode {
  /** The offsets count from the start of the whole input. */
  readonly ranges: readonly Range[]
  /** The text, with its code masked. */
  readonly masked: string
}

/** Holds text back until no more input can change which of it is template code. */
export class ChunkReader {
  private readonly syntax: TemplateSyntax
  private readonly backlog = new Backlog()
  /** The text that has been searched, but may still turn out to be code. */
  private undecided = ''
  /** How many characters `read` has returned. */
  private length = 0
  /** The code that `read` has found since the last call of `takeCode`. */
  private ranges: Range[] = []

  constructor(syntax: TemplateSyntax) {
    this.syntax = syntax
  }

  /** Takes a chunk, and returns the text that it decides. For `a {{ b` that is `a `. */
  read(chunk: string, isLast: boolean): string {
    const arrived = this.backlog.add(chunk, isLast)
    if (arrived === undefined) return ''
    const text = this.undecided + arrived
    const shift = this.length
    const { code, end } = this.syntax.findSoFar(text, shift === 0, isLast)
    for (const range of code) this.ranges.push([shift + range[0], shift + range[1]])
    checkRoom(this.ranges.length * BYTES_PER_RANGE)
    this.length += end
    this.undecided = text.slice(end)
    // Any next character can rule out a partial delimiter. Unclosed code has to wait for its end.
    const isInCode = this.undecided.length > LONGEST_PARTIAL_DELIMITER
    this.backlog.waitFor(isInCode ? CODE_END : undefined, this.undecided)
    return text.slice(0, end)
  }

  /** Gives the code in `text`, which must be all that `read` has returned since the last call. */
  takeCode(text: string): ChunkCode {
    const { ranges } = this
    this.ranges = []
    return { ranges, masked: mask(text, ranges, this.length - text.length) }
  }
}
