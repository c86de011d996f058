/** Each character that arrives allows this many characters to be read again. */
const REREADS_PER_CHARACTER = 8
/** The length of the longest terminator. A terminator can be cut in two by the end of a chunk. */
const LONGEST_TERMINATOR = 16

/**
 * Holds the input that arrives behind something unfinished, such as a comment without its `-->`.
 * Reading the comment again for every small chunk would take quadratic time, so the input is held
 * until a chunk brings a terminator that could finish it. Terminators can prove false again and
 * again, so the amount that is read again is also kept in proportion to the input.
 */
export class Backlog {
  private text = ''
  private terminator: RegExp | undefined = undefined
  /** The last few characters of the input, in which a terminator may have started. */
  private tail = ''
  private unfinishedLength = 0
  /** How many characters may still be read again. */
  private rereadBudget = 2 ** 16

  /** Notes that `unfinished` has been read, and cannot end before `terminator`, if one is given. */
  waitFor(terminator: RegExp | undefined, unfinished: string): void {
    this.terminator = terminator
    this.unfinishedLength = unfinished.length
    const canBeCut = terminator !== undefined && terminator.source.length > 1
    this.tail = canBeCut ? unfinished.slice(-LONGEST_TERMINATOR) : ''
  }

  /** Adds a chunk. Returns all of the held input if it is time to read on, or else undefined. */
  add(chunk: string, isLast: boolean): string | undefined {
    this.text += chunk
    this.rereadBudget += chunk.length * REREADS_PER_CHARACTER
    if (this.terminator?.test(this.tail + chunk)) this.terminator = undefined
    else if (this.tail) this.tail = (this.tail + chunk).slice(-LONGEST_TERMINATOR)
    if (!isLast && (this.terminator || this.rereadBudget < this.unfinishedLength)) return undefined
    const { text } = this
    this.rereadBudget -= this.unfinishedLength
    this.text = ''
    return text
  }
}
