import { Bytes } from '../budget'
import { indexAt, type Range } from '../ranges'
import { Source, type SourceChunk } from '../source'
import { detached } from '../syntax/chars'
import type { ChunkCode } from './template-chunks'
import type { TemplateSyntax } from '../template/syntax'

/**
 * A source that arrives in chunks, and frees each chunk once it has been written. Offsets count from
 * the start of the whole input. The inherited `html` is the newest chunk, which the scanner reads.
 */
export class GrowingSource extends Source {
  /** The chunks before the newest. Each one is used up to the start of the next. */
  private chunks: SourceChunk[] = []
  /** The offset at which each of `chunks` starts. */
  private starts: number[] = []
  /** Copies of the start tags that are still needed from freed chunks, by their offsets. */
  private savedTags = new Map<number, SourceChunk>()
  private readonly countsLines: boolean

  /** With `countsLines`, the lines of a chunk are counted before it is freed. */
  constructor(xml: boolean, template: TemplateSyntax | undefined, countsLines: boolean) {
    super('', xml)
    this.template = template
    this.countsLines = countsLines
    this.isEnded = false
  }

  /**
   * Adds text, with the template code that was found in it. The new chunk starts at `from`, where
   * the scanner has stopped, so that a token which was unfinished there lies in a single chunk.
   */
  append(text: string, code: ChunkCode | undefined, from: number, isLast: boolean): void {
    const { shift, html, masked } = this
    if (from > shift) {
      this.chunks.push({ shift, html, masked })
      this.starts.push(shift)
    }
    this.shift = from
    this.html = html.slice(from - shift) + text
    this.masked = code ? masked.slice(from - shift) + code.masked : this.html
    if (code) for (const range of code.ranges) this.code.push(range)
    if (code) this.budget.keep(code.ranges.length * Bytes.Range)
    this.length += text.length
    this.isEnded = isLast
    this.isStreamed ||= !isLast
  }

  override chunkAt(offset: number): SourceChunk {
    if (offset >= this.shift) return this
    const { chunks, starts } = this
    if (offset >= starts[0]) return chunks[indexAt(starts, offset, 0, starts.length - 1)]
    return this.savedTags.get(offset) ?? { shift: offset, html: '', masked: '' }
  }

  override slice(start: number, end: number): string {
    const { chunks, starts, shift } = this
    if (start >= shift) return this.html.slice(start - shift, end - shift)
    // Only a saved start tag can be read from before the first chunk.
    if (starts.length === 0 || start < starts[0])
      return this.chunkAt(start).html.slice(0, end - start)
    let text = ''
    for (let index = indexAt(starts, start, 0, starts.length - 1); start < end; index++) {
      const chunk = index < chunks.length ? chunks[index] : this
      const stop = chunk === this ? end : Math.min(end, starts[index + 1] ?? shift)
      text += chunk.html.slice(start - chunk.shift, stop - chunk.shift)
      start = stop
    }
    return text
  }

  /** Frees the chunks before `offset`, and saves a copy of the start tags that are still in use. */
  release(offset: number, tagsInUse: () => Range[]): void {
    const { chunks, starts } = this
    const count =
      offset >= this.shift ? chunks.length : indexAt(starts, offset, 0, chunks.length - 1)
    if (count === 0) return
    const freedTo = starts[count] ?? this.shift
    if (this.countsLines) this.lines.forgetBefore(freedTo)
    const savedTags = new Map<number, SourceChunk>()
    for (const [start, end] of tagsInUse()) {
      if (start < freedTo) savedTags.set(start, this.savedTags.get(start) ?? this.copy(start, end))
    }
    this.savedTags = savedTags
    chunks.splice(0, count)
    starts.splice(0, count)
    this.code.splice(0, this.codeIn(0, freedTo).length)
  }

  /** Copies a range into strings of its own, since a slice would keep its whole chunk in memory. */
  private copy(start: number, end: number): SourceChunk {
    const { shift, html, masked } = this.chunkAt(start)
    const cut = (text: string): string => detached(text.slice(start - shift, end - shift))
    return { shift: start, html: cut(html), masked: cut(masked) }
  }
}
