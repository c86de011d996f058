import { mask, type TemplateSyntax } from './template/syntax'
import { Lines, type Location } from './lines'
import type { Range } from './ranges'

/** Some of a source's text, which starts at offset `shift` in it. No token lies in two pieces. */
export interface SourceChunk {
  readonly shift: number
  readonly html: string
  /** What markup is read from: `html`, with its template code masked. */
  readonly masked: string
}

const NO_CODE: readonly Range[] = []

/** A loaded string, which nodes point into by range. One that is whole is its own only piece. */
export class Source implements SourceChunk {
  shift = 0
  html: string
  masked: string
  /** Of all the pieces so far. */
  length: number
  readonly xml: boolean
  /** What counts as code, if this is a template. */
  template: TemplateSyntax | undefined = undefined
  isEnded = true
  /** Whether it comes from a stream, so that what has been written cannot be read again. */
  isStreamed = false
  protected code: Range[] = []
  private knownLines: Lines | undefined = undefined
  private firstLineEnd: string | undefined

  /** A source that stands for a part of another is given that one's `lineEnd`. */
  constructor(html: string, xml: boolean, lineEnd?: string) {
    this.html = this.masked = html
    this.length = html.length
    this.xml = xml
    this.firstLineEnd = lineEnd
  }

  slice(start: number, end: number): string {
    return this.html.slice(start, end)
  }

  chunkAt(_offset: number): SourceChunk {
    return this
  }

  /** Whether all of the input ends at `end`, with a `</`: the one place where that is text. */
  endsInOpening(end: number): boolean {
    return end === this.length && this.isEnded && this.html.endsWith('</')
  }

  /** Whether any of its text nodes can stand as code. */
  get mayHaveCode(): boolean {
    return this.template !== undefined
  }

  /** Finds its code, which has to be done before it is parsed. */
  readAsTemplate(template: TemplateSyntax): void {
    this.template = template
    this.code = template.find(this.html, true)
    this.masked = mask(this.html, this.code)
  }

  /** The pieces of template code that start from `start` to before `end`. */
  codeIn(start: number, end: number): readonly Range[] {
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
    return (this.firstLineEnd ??= lineEndIn(this.html) ?? '\n')
  }

  locate(offset: number): Location | undefined {
    return this.lines.locate(offset)
  }

  protected get lines(): Lines {
    return (this.knownLines ??= new Lines(this))
  }
}

export function lineEndIn(text: string): string | undefined {
  const index = text.indexOf('\n')
  return index < 0 ? undefined : text[index - 1] === '\r' ? '\r\n' : '\n'
}
