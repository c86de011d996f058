import { Budget, Bytes } from './budget'
import { mask, type TemplateSyntax } from './template/syntax'
import { Lines, type Location } from './lines'
import { firstIndex, type Range } from './ranges'

/** A part of a source's text. A streamed source has many chunks, and no token lies in two. */
export interface SourceChunk {
  /** The offset in the whole source at which the chunk starts. */
  readonly shift: number
  readonly html: string
  /** The text that the tokenizer reads: `html`, with its template code masked. */
  readonly masked: string
}

const NO_CODE: readonly Range[] = []

/**
 * The text of a page, which nodes point into by offsets. A source that is loaded whole is its own
 * only chunk. For a streamed one, `shift`, `html` and `masked` are those of the last chunk.
 */
export class Source implements SourceChunk {
  shift = 0
  html: string
  masked: string
  /** The length of all the chunks so far. */
  length: number
  readonly xml: boolean
  /** The syntax of the template code in the source, if it is read as a template. */
  template: TemplateSyntax | undefined = undefined
  /** Whether all of the input has come. */
  isEnded = true
  /** Whether the source is a stream's, so that what has been written cannot be read again. */
  isStreamed = false
  /** Counts the memory that the page of this source takes. */
  budget = new Budget()
  /** The ranges of template code, in order. */
  protected code: Range[] = []
  private knownLines: Lines | undefined = undefined
  private firstLineEnd: string | undefined

  /** A source that stands for a part of another source is given the `lineEnd` of that one. */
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

  /** Tells whether the input ends at `end` with `</`. Only there are those two characters text. */
  endsInEndTagOpen(end: number): boolean {
    return end === this.length && this.isEnded && this.html.endsWith('</')
  }

  /** Whether any text node of this source can be template code. */
  get mayHaveTemplateCode(): boolean {
    return this.template !== undefined
  }

  /** Finds and masks the template code. This must be called before the source is parsed. */
  readAsTemplate(template: TemplateSyntax): void {
    this.template = template
    this.code = template.find(this.html, true)
    this.masked = mask(this.html, this.code)
    this.budget.keep(this.bytesOfCode)
  }

  get bytesOfCode(): number {
    return this.code.length * Bytes.Range
  }

  /** Gives the ranges of template code that start at or after `start`, and before `end`. */
  codeIn(start: number, end: number): readonly Range[] {
    const { code } = this
    const first = firstIndex(0, code.length, (index) => code[index][0] >= start)
    let last = first
    while (last < code.length && code[last][0] < end) last++
    return first === last ? NO_CODE : code.slice(first, last)
  }

  /** The source's first line end, LF or CRLF. New line breaks are written the same way. */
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

/** Gives the first line end in `text`, LF or CRLF, or undefined if it has none. */
export function lineEndIn(text: string): string | undefined {
  const index = text.indexOf('\n')
  if (index < 0) return undefined
  return text[index - 1] === '\r' ? '\r\n' : '\n'
}
