import { mask, type CodeSyntax } from './code/code-syntax'
import type { CodeRange } from './code/delimiters'

export interface Location {
  line: number
  column: number
}

const NO_CODE: readonly CodeRange[] = []

/** A loaded string, which nodes point into by range. */
export class Source {
  readonly html: string
  readonly xml: boolean
  /** What counts as code, if this is a template. */
  template: CodeSyntax | undefined = undefined
  /** What markup is read from: `html`, with its template code masked. */
  masked: string
  private code: readonly CodeRange[] = NO_CODE
  private lineStarts: number[] | undefined = undefined
  private firstLineEnd: string | undefined

  /** A source that stands for a part of another is given that one's `lineEnd`. */
  constructor(html: string, xml: boolean, lineEnd?: string) {
    this.html = this.masked = html
    this.xml = xml
    this.firstLineEnd = lineEnd
  }

  /** Finds its code, which has to be done before it is parsed. */
  readAsTemplate(template: CodeSyntax): void {
    this.template = template
    this.code = template.find(this.html, true)
    this.masked = mask(this.html, this.code)
  }

  /** The pieces of template code that start from `start` to before `end`. */
  codeIn(start: number, end: number): readonly CodeRange[] {
    const { code } = this
    let first = 0
    for (let high = code.length; first < high;) {
      const middle = (first + high) >> 1
      if (code[middle][0] < start) first = middle + 1
      else high = middle
    }
    let last = first
    while (last < code.length && code[last][0] < end) last++
    return first === last ? NO_CODE : code.slice(first, last)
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
