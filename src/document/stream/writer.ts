import type { Page } from '../page'
import { lineEndIn } from '../source'
import { Serializer, type CopiedRange } from '../write/serializer'

/** The output for one stretch, and the parts of its source that this copies, if they were asked for. */
export interface Written {
  readonly output: string
  readonly copied: readonly CopiedRange[]
}

/**
 * Writes a page's stretches in turn. New line breaks are spelled like the page's first, which may
 * not have come yet. From the first that is written until then, the page is written in both ways.
 */
export class Writer<Note> {
  private readonly page: Page
  private lineEnd: string | undefined = undefined
  private lastChar = ''
  private serializer: Serializer
  private written: [Written, Note][] = []
  private withCrLf: { serializer: Serializer; written: [Written, Note][] } | undefined = undefined

  constructor(page: Page) {
    this.page = page
    this.serializer = new Serializer(page.source, false, '\n')
  }

  /** Is shown all input, before it is parsed. */
  see(chunk: string, isLast: boolean): void {
    if (this.lineEnd !== undefined) return
    const isCutInTwo = this.lastChar === '\r' && chunk[0] === '\n'
    this.lineEnd = isCutInTwo ? '\r\n' : (lineEndIn(chunk) ?? (isLast ? '\n' : undefined))
    this.lastChar = chunk.at(-1) ?? this.lastChar
    if (this.lineEnd === '\r\n') {
      this.serializer = this.withCrLf?.serializer ?? this.serializer.with('\r\n')
      this.written = this.withCrLf?.written ?? this.written
    }
    if (this.lineEnd !== undefined) this.withCrLf = undefined
  }

  /** Writes the tree as it stands. `note` comes back with the output. */
  write(note: Note, keepsRanges: boolean): void {
    const { root, isExposed } = this.page
    const isUnknown = this.lineEnd === undefined
    const other =
      this.withCrLf?.serializer ?? (isUnknown ? this.serializer.with('\r\n') : undefined)
    const by = (serializer: Serializer): [Written, Note] => {
      const kept: CopiedRange[] = []
      const output = serializer
        .resume(isExposed, keepsRanges ? kept : undefined)
        .page(root!)
        .finish()
      return [{ output, copied: kept }, note]
    }
    const written = by(this.serializer)
    if (other && this.serializer.hasBrokenLines) {
      this.withCrLf ??= { serializer: other, written: [...this.written] }
      this.withCrLf.written.push(by(other))
    }
    this.written.push(written)
  }

  /** Gives what has been written and is final. */
  take(): [Written, Note][] {
    return this.withCrLf ? [] : this.written.splice(0)
  }
}
