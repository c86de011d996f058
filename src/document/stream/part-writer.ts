import type { Page } from '../page'
import { lineEndIn } from '../source'
import { Serializer, type CopiedRange } from '../write/serializer'

/** The output for one page part. */
export interface PartOutput {
  readonly output: string
  /** The ranges of the source that the output copies. This is empty unless they were asked for. */
  readonly copied: readonly CopiedRange[]
}

/**
 * Serializes the parts of a page one after another. A new line break is written like the page's
 * first one, as LF or as CRLF, but that one may not have arrived yet. If an edit adds a line break
 * before then, the parts are serialized both ways and held until the input shows which is right.
 */
export class PartWriter<Note> {
  private readonly page: Page
  /** The page's line ending. It is undefined until the first line break or the end has arrived. */
  private lineEnd: string | undefined = undefined
  private lastChar = ''
  private serializer: Serializer
  private written: [PartOutput, Note][] = []
  /** The second version of the output, which is used if the line ending turns out to be CRLF. */
  private withCrLf: { serializer: Serializer; written: [PartOutput, Note][] } | undefined =
    undefined

  constructor(page: Page) {
    this.page = page
    this.serializer = new Serializer(page.source, false, '\n')
  }

  /** Looks for the page's line ending. Every chunk has to be passed here before it is parsed. */
  detectLineEnd(chunk: string, isLast: boolean): void {
    if (this.lineEnd !== undefined) return
    const isSplitCrLf = this.lastChar === '\r' && chunk[0] === '\n'
    this.lineEnd = isSplitCrLf ? '\r\n' : lineEndIn(chunk)
    if (isLast) this.lineEnd ??= '\n'
    this.lastChar = chunk.at(-1) ?? this.lastChar
    if (this.lineEnd === '\r\n') {
      this.serializer = this.withCrLf?.serializer ?? this.serializer.withLineEnd('\r\n')
      this.written = this.withCrLf?.written ?? this.written
    }
    if (this.lineEnd !== undefined) this.withCrLf = undefined
  }

  /**
   * Serializes the part that the tree holds, and returns the length of its output. `take` gives the
   * caller's `note` back with that output.
   */
  write(note: Note, recordsCopies: boolean): number {
    let crLfSerializer = this.withCrLf?.serializer
    if (this.lineEnd === undefined) crLfSerializer ??= this.serializer.withLineEnd('\r\n')
    const written = this.serializePart(this.serializer, recordsCopies)
    if (crLfSerializer && this.serializer.hasAddedLineBreak) {
      this.withCrLf ??= { serializer: crLfSerializer, written: [...this.written] }
      this.withCrLf.written.push([this.serializePart(crLfSerializer, recordsCopies), note])
    }
    this.written.push([written, note])
    return written.output.length
  }

  /** Removes and returns the output that is final. */
  take(): [PartOutput, Note][] {
    return this.withCrLf ? [] : this.written.splice(0)
  }

  private serializePart(serializer: Serializer, recordsCopies: boolean): PartOutput {
    const { root, isExposed } = this.page
    const copied: CopiedRange[] = []
    serializer.resume(isExposed, recordsCopies ? copied : undefined)
    return { output: serializer.page(root!).finish(), copied }
  }
}
