import { Bytes } from '../budget'
import type { TemplateSyntax } from '../template/syntax'
import { treeBuilderFor, Page } from '../page'
import type { TreeBuilder } from '../parse/tree-builder'
import { Tokenizer } from '../parse/tokenizer'
import { Backlog } from './backlog'
import { ChunkReader } from './template-chunks'
import { findCut, Split, type CanCut } from './cut'
import { GrowingSource } from './growing-source'
import type { Range } from '../ranges'

export interface ParseOptions {
  readonly xml: boolean
  readonly template: TemplateSyntax | undefined
  readonly maxDepth: number
  /** Whether anything will ask for the line and column of a match. */
  readonly countsLines: boolean
}

/**
 * A part of the page that no later input can change, with its offsets in the source. From `take`
 * until `release`, the page's tree holds only this part.
 */
export interface PagePart {
  readonly start: number
  readonly end: number
  /** The cut at the end of the part. The last part of a page has none. */
  readonly split: Split | undefined
}

/**
 * A cut takes time for each open element, and for each element that the actions remember. For every
 * element beyond this number, one more character has to arrive before the next cut is tried. That
 * keeps the time linear for a deeply nested page in small chunks.
 */
const FREE_ELEMENTS = 256

/** A page that is parsed as its input arrives, and hands out its tree one part at a time. */
export class GrowingPage {
  readonly page: Page
  readonly source: GrowingSource
  private readonly builder: TreeBuilder
  private readonly tokenizer: Tokenizer
  private readonly backlog = new Backlog()
  private readonly templateReader: ChunkReader | undefined
  /** Whether there is input that the tokenizer has not tried yet. */
  private canScan = false
  private isFinished = false
  /** The offset at which the next part starts. */
  private partStart = 0
  /** No cut is possible between `partStart` and this offset. */
  private searchedTo = 0
  /** Where the tokenizer stood when a cut was last tried. */
  private lastTriedAt = 0

  constructor({ xml, template, maxDepth, countsLines }: ParseOptions) {
    this.source = new GrowingSource(xml, template, countsLines)
    this.builder = treeBuilderFor(this.source, maxDepth)
    this.tokenizer = new Tokenizer(this.source, this.builder)
    this.page = Page.of(this.source, this.builder.stack.root)
    this.templateReader = template && new ChunkReader(template)
  }

  /** Adds input. The caller has to take every finished part before it adds more. */
  add(chunk: string, isLast: boolean): void {
    const { templateReader } = this
    const decided = templateReader ? templateReader.read(chunk, isLast) : chunk
    const text = this.backlog.add(decided, isLast)
    if (text === undefined) return
    this.source.append(text, templateReader?.takeCode(text), this.tokenizer.done, isLast)
    this.canScan = true
  }

  /**
   * Gives the next part, or undefined if more input is needed or the page is over. It parses about
   * `length` characters at a time, until it finds a cut.
   *
   * `prepare` makes the test for cuts, and is called for each search because the tree changes in
   * between. Without it the whole page is one part. `remembered` is the number of elements from
   * earlier parts that the actions still hold.
   */
  take(
    length: number,
    prepare: (() => CanCut) | undefined,
    remembered: number,
  ): PagePart | undefined {
    const { source, tokenizer } = this
    while (this.canScan) {
      this.canScan = tokenizer.scan(prepare ? length : Infinity)
      if (!this.canScan && source.isEnded) break
      if (!this.canScan) {
        this.backlog.waitFor(tokenizer.awaited, source.html.slice(tokenizer.done - source.shift))
      }
      const part = prepare && this.tryToCut(prepare, remembered)
      if (part) return part
    }
    if (!source.isEnded || this.isFinished) return undefined
    this.isFinished = true
    this.builder.stack.finish()
    return this.endPartAt(source.length, undefined)
  }

  /**
   * Frees the nodes and the source text of a part that has been written. From then on the budget
   * counts only what stays: the open elements, the template code, and the caller's `keptBytes`.
   */
  release({ split, end }: PagePart, keptBytes: number): void {
    if (!split) return
    split.rejoin(this.builder.stack)
    this.source.release(end, () => this.startTagsInUse(split))
    this.source.budget.kept =
      keptBytes + this.source.bytesOfCode + 2 * split.open.length * Bytes.Node
  }

  /** Lists the start tags of the elements that the tree or the parser still holds. */
  private startTagsInUse({ open, edge }: Split): Range[] {
    const elements = [...open, ...(edge ? [edge] : []), ...this.builder.activeFormattingElements()]
    return elements.flatMap(({ tagRange }) => (tagRange ? [tagRange] : []))
  }

  private tryToCut(prepare: () => CanCut, remembered: number): PagePart | undefined {
    const { stack } = this.builder
    const { done } = this.tokenizer
    const neededInput = Math.max(1, stack.index + remembered - FREE_ELEMENTS)
    if (done - this.lastTriedAt < neededInput) return undefined
    this.lastTriedAt = done
    const limit = Math.min(done, this.builder.settledTo(done))
    if (limit <= this.searchedTo) return undefined
    const cut = findCut(stack, this.searchedTo, limit, prepare())
    this.searchedTo = limit
    return cut && this.endPartAt(cut.offset, new Split(cut))
  }

  private endPartAt(end: number, split: Split | undefined): PagePart {
    const start = this.partStart
    this.partStart = end
    return { start, end, split }
  }
}
