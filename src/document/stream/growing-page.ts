import type { TemplateSyntax } from '../template/syntax'
import { builderFor, Page } from '../page'
import type { Builder } from '../parse/builder'
import { Scanner } from '../parse/scanner'
import { Backlog } from './backlog'
import { CodeReader } from '../template/chunk-reader'
import { findCut, Split, type CanCut } from './cut'
import { GrowingSource } from './growing-source'
import type { Range } from '../ranges'

export interface ParseOptions {
  readonly xml: boolean
  readonly template: TemplateSyntax | undefined
  readonly maxDepth: number
  /** Whether anything will ask where a match is. */
  readonly countsLines: boolean
}

/** A part of the page that no later input can change. While it is out, it is all of the tree. */
export interface PagePart {
  readonly start: number
  readonly end: number
  /** Undefined for the last. */
  readonly split: Split | undefined
}

/**
 * To take a stretch costs time for each open element, and for each one that the actions remember.
 * Beyond this many, input has to pay for it.
 */
const FREE_ELEMENTS = 256

/** A page that is parsed as its input comes, and gives its tree out in stretches. */
export class GrowingPage {
  readonly page: Page
  readonly source: GrowingSource
  private readonly builder: Builder
  private readonly scanner: Scanner
  private readonly backlog = new Backlog()
  private readonly codeReader: CodeReader | undefined
  private code: Range[] = []
  private canScan = false
  private isFinished = false
  /** Where the last stretch ended. */
  private cutAt = 0
  /** No cut lies between `cutAt` and this. */
  private searchedTo = 0
  private lastTry = 0

  constructor({ xml, template, maxDepth, countsLines }: ParseOptions) {
    this.source = new GrowingSource(xml, template, countsLines)
    this.builder = builderFor(this.source, maxDepth)
    this.scanner = new Scanner(this.source, this.builder)
    this.page = Page.of(this.source, this.builder.stack.root)
    this.codeReader = template && new CodeReader(template)
  }

  /** All stretches have to be taken before more is added. */
  add(chunk: string, isLast: boolean): void {
    const { source, backlog } = this
    const [text, code] = this.codeReader?.add(chunk, isLast) ?? [chunk, []]
    const shift = source.length + backlog.text.length
    for (const [start, end] of code) this.code.push([shift + start, shift + end])
    const due = backlog.add(text, isLast)
    if (due === undefined) return
    source.append(due, this.code, this.scanner.done, isLast)
    this.code = []
    this.canScan = true
  }

  /**
   * Parses on for about `length` characters, or as far as it takes, and gives the next stretch if
   * there is one. `prepare` is called for each search, since the tree changes in between.
   */
  take(
    length: number,
    prepare: (() => CanCut) | undefined,
    remembered: number,
  ): PagePart | undefined {
    const { source, scanner } = this
    while (this.canScan) {
      this.canScan = scanner.scan(prepare ? length : Infinity)
      if (!this.canScan && source.isEnded) break
      if (!this.canScan) {
        this.backlog.waitFor(scanner.awaited, source.html.slice(scanner.done - source.shift))
      }
      const stretch = prepare && this.cut(prepare, remembered)
      if (stretch) return stretch
    }
    if (!source.isEnded || this.isFinished) return undefined
    this.isFinished = true
    this.builder.stack.finish()
    return { start: this.cutAt, end: (this.cutAt = source.length), split: undefined }
  }

  /** Lets go of a stretch that has been written. */
  release({ split, end }: PagePart): void {
    if (!split) return
    split.rejoin(this.builder.stack)
    this.source.release(end, () =>
      [...split.open, split.edge ?? [], ...this.builder.remembered()]
        .flat()
        .flatMap(({ tagRange }) => (tagRange ? [tagRange] : [])),
    )
  }

  private cut(prepare: () => CanCut, remembered: number): PagePart | undefined {
    const { stack } = this.builder
    const { done } = this.scanner
    const price = Math.max(1, stack.index + remembered - FREE_ELEMENTS)
    if (done - this.lastTry < price) return undefined
    this.lastTry = done
    const limit = Math.min(done, this.builder.settledTo(done))
    if (limit <= this.searchedTo) return undefined
    const cut = findCut(stack, this.searchedTo, limit, prepare())
    this.searchedTo = limit
    if (!cut) return undefined
    return { start: this.cutAt, end: (this.cutAt = cut.offset), split: new Split(cut) }
  }
}
