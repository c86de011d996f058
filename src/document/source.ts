export interface Location {
  line: number
  column: number
}

/** A loaded string, which nodes point into by range. */
export class Source {
  readonly html: string
  readonly xml: boolean
  private lineStarts: number[] | undefined = undefined
  private firstLineEnd: string | undefined

  /** A source that stands for a part of another is given that one's `lineEnd`. */
  constructor(html: string, xml: boolean, lineEnd?: string) {
    this.html = html
    this.xml = xml
    this.firstLineEnd = lineEnd
  }

  /** How this source ends its lines, so that new line breaks can do the same. */
  get lineEnd(): string {
    return (this.firstLineEnd ??= this.html[this.html.indexOf('\n') - 1] === '\r' ? '\r\n' : '\n')
  }

  /** Line and column count from 1. A byte-order mark takes no column, as in an editor. */
  locate(offset: number): Location {
    const starts = (this.lineStarts ??= findLineStarts(this.html))
    const line = indexAt(starts, offset, 0, starts.length - 1)
    return { line: line + 1, column: offset - starts[line] + 1 }
  }
}

/** Of the rising `starts` from `low` to `high`, the last at or before `offset`, or else `low`. */
export function indexAt(
  starts: readonly number[],
  offset: number,
  low: number,
  high: number,
): number {
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (starts[middle] <= offset) low = middle
    else high = middle - 1
  }
  return low
}

function findLineStarts(html: string): number[] {
  const starts = [html.startsWith('\ufeff') ? 1 : 0]
  const lineEnd = /\r\n?|\n/g
  while (lineEnd.test(html)) starts.push(lineEnd.lastIndex)
  return starts
}
