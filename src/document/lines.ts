import { indexAt } from './ranges'

export interface Location {
  line: number
  column: number
}

interface Lined {
  readonly length: number
  readonly isEnded: boolean
  slice(start: number, end: number): string
}

/** Where the lines of a source start, found when they are first asked for. */
export class Lines {
  private readonly source: Lined
  private readonly starts = [0]
  private forgotten = 0
  private read = 0

  constructor(source: Lined) {
    this.source = source
  }

  /** Line and column count from 1. A byte-order mark takes no column, as in an editor. */
  locate(offset: number): Location {
    const index = this.lineAt(offset)
    return { line: this.forgotten + index + 1, column: offset - this.starts[index] + 1 }
  }

  forgetBefore(offset: number): void {
    this.forgotten += this.starts.splice(0, this.lineAt(offset)).length
  }

  private lineAt(offset: number): number {
    const { source, starts, read } = this
    if (read < source.length) {
      const text = source.slice(read, source.length)
      if (read === 0 && text.startsWith('\ufeff')) starts[0] = 1
      // A last CR may yet turn out to be half of a CRLF.
      const end = text.length - (!source.isEnded && text.endsWith('\r') ? 1 : 0)
      const lineEnd = /\r\n?|\n/g
      while (lineEnd.test(text) && lineEnd.lastIndex <= end) starts.push(read + lineEnd.lastIndex)
      this.read += end
    }
    return indexAt(starts, offset, 0, starts.length - 1)
  }
}
