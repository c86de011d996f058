import { mask, type TemplateSyntax } from '../template/syntax'
import { indexAt } from '../ranges'
import { Source, type SourceChunk } from '../source'
import { detached } from '../syntax/chars'
import type { Range } from '../ranges'

/**
 * A source that arrives in pieces, and whose start is let go once it has been written. Offsets count
 * from the start of the whole input. Its own `html` is the last piece, which the scanner reads.
 */
export class GrowingSource extends Source {
  /** The pieces before the last. Each holds as far as the start of the next. */
  private pieces: SourceChunk[] = []
  private starts: number[] = []
  /** Start tags that are still needed, from pieces that are gone. */
  private tags = new Map<number, SourceChunk>()
  private readonly countsLines: boolean

  /** Lines are counted in what is let go only with `countsLines`. */
  constructor(xml: boolean, template: TemplateSyntax | undefined, countsLines: boolean) {
    super('', xml)
    this.template = template
    this.countsLines = countsLines
    this.isEnded = false
  }

  /**
   * Starts a new last piece at `from`, so that a token which was unfinished there lies in one piece.
   * `code` is in offsets of the whole input.
   */
  append(text: string, code: readonly Range[], from: number, isLast: boolean): void {
    const { shift, html, masked, length } = this
    if (from > shift) {
      this.pieces.push({ shift, html, masked })
      this.starts.push(shift)
    }
    for (const range of code) this.code.push(range)
    this.shift = from
    this.html = this.masked = html.slice(from - shift) + text
    if (this.template) this.masked = masked.slice(from - shift) + mask(text, code, length)
    this.length += text.length
    this.isEnded = isLast
    this.isStreamed ||= !isLast
  }

  override chunkAt(offset: number): SourceChunk {
    if (offset >= this.shift) return this
    const { pieces, starts } = this
    if (offset >= starts[0]) return pieces[indexAt(starts, offset, 0, starts.length - 1)]
    return this.tags.get(offset) ?? { shift: offset, html: '', masked: '' }
  }

  override slice(start: number, end: number): string {
    const { pieces, starts, shift } = this
    if (start >= shift) return this.html.slice(start - shift, end - shift)
    if (!(start >= starts[0])) return this.chunkAt(start).html.slice(0, end - start)
    let text = ''
    for (let index = indexAt(starts, start, 0, starts.length - 1); start < end; index++) {
      const piece = index < pieces.length ? pieces[index] : this
      const stop = piece === this ? end : Math.min(end, starts[index + 1] ?? shift)
      text += piece.html.slice(start - piece.shift, stop - piece.shift)
      start = stop
    }
    return text
  }

  /** Lets go of the pieces before `offset`, but for these start tags. */
  release(offset: number, tags: () => (readonly [start: number, end: number])[]): void {
    const { pieces, starts } = this
    const count =
      offset >= this.shift ? pieces.length : indexAt(starts, offset, 0, pieces.length - 1)
    if (count === 0) return
    const kept = starts[count] ?? this.shift
    if (this.countsLines) this.lines.forgetBefore(kept)
    const pinned = tags().filter(([start]) => start < kept)
    this.tags = new Map(
      pinned.map(([start, end]) => [start, this.tags.get(start) ?? this.copy(start, end)]),
    )
    pieces.splice(0, count)
    starts.splice(0, count)
    this.code.splice(0, this.codeIn(0, kept).length)
  }

  private copy(start: number, end: number): SourceChunk {
    const { shift, html, masked } = this.chunkAt(start)
    const cut = (text: string): string => detached(text.slice(start - shift, end - shift))
    return { shift: start, html: cut(html), masked: cut(masked) }
  }
}
