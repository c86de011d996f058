/** How many characters may be read again for each one that arrives. */
const REREADS = 8
/** The longest mark that anything waits for, which a chunk may cut in two. */
const OVERLAP = 16

/**
 * Input that waits behind something unfinished, such as a comment. To read that again for each small
 * chunk would take quadratic time. So it is done only once a chunk brings the mark that could finish
 * it, and, if such marks prove false again and again, only as often as the input pays for.
 */
export class Backlog {
  text = ''
  private mark: RegExp | undefined = undefined
  private tail = ''
  private unfinished = 0
  private credit = 2 ** 16

  /** `unfinished` has been read, and cannot be finished before `mark` comes, if one is given. */
  waitFor(mark: RegExp | undefined, unfinished: string): void {
    this.mark = mark
    this.unfinished = unfinished.length
    this.tail = mark && mark.source.length > 1 ? unfinished.slice(-OVERLAP) : ''
  }

  /** Gives all the waiting input if it is time to read on. */
  add(chunk: string, isLast: boolean): string | undefined {
    this.text += chunk
    this.credit += chunk.length * REREADS
    if (this.mark?.test(this.tail + chunk)) this.mark = undefined
    else if (this.tail) this.tail = (this.tail + chunk).slice(-OVERLAP)
    if (!isLast && (this.mark || this.credit < this.unfinished)) return undefined
    const { text } = this
    this.credit -= this.unfinished
    this.text = ''
    return text
  }
}
