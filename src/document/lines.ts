import { indexAt } from './ranges'

/**
 * A place in the source, as an editor shows it.
 *
 * @example
 * const start: Location = { line: 1, column: 1 }
 */
export interface Location {
  /** The line, counted from 1. */
  line: number
  /** The column, counted from 1 in UTF-16 code units. */
  column: number
}

interface LineSource {
  readonly length: number
  readonly isEnded: boolean
  slice(start: number, end: number): string
}

/** Turns offsets into lines and columns. It looks for line breaks only when it is first asked. */
export class Lines {
  /** The offset up to which the source has been searched for line breaks. */
  private readonly source: LineSource
  /** The offset at which each line starts, from the first line that has not been forgotten. */
  private readonly starts = [0]
  /** The number of lines before the first one in `starts`. */
  private forgotten = 0
  private read = 0

  constructor(source: LineSource) {
    this.source = source
  }

  /** Gives the line and column of an offset. A byte-order mark takes no column, as in an editor. */
  locate(offset: number): Location {
    const index = this.lineAt(offset)
    return { line: this.forgotten + index + 1, column: offset - this.starts[index] + 1 }
  }

  /**
   * Drops the lines before the one that holds `offset`, so that a stream's memory stays bounded.
   */
  forgetBefore(offset: number): void {
    this.forgotten += this.starts.splice(0, this.lineAt(offset)).length
  }

  private lineAt(offset: number): number {
    const { source, starts, read } = this
    if (read < source.length) {
      const text = source.slice(read, source.length)
      if (read === 0 && text.startsWith('\ufeff')) starts[0] = 1
      // A CR at the end of the input so far may turn out to be the first half of a CRLF.
      const end = text.length - (!source.isEnded && text.endsWith('\r') ? 1 : 0)
      const lineEnd = /\r\n?|\n/g
      while (lineEnd.test(text) && lineEnd.lastIndex <= end) starts.push(read + lineEnd.lastIndex)
      this.read += end
    }
    return indexAt(starts, offset, 0, starts.length - 1)
  }
}
