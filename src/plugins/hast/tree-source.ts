import { indexAt } from '../../document/ranges'
import type { Location } from '../../document/lines'
import { Source } from '../../document/source'
import { MarkdownLocator } from './locator'
import type { Segment, SerializedTree } from './serialize'

/** The HTML that stands for a hast tree. */
export class TreeSource extends Source {
  readonly segments: readonly Segment[]
  private readonly starts: readonly number[]
  private readonly readFile: () => string
  private locator: MarkdownLocator | undefined = undefined

  constructor({ html, segments }: SerializedTree, xml: boolean, readFile: () => string) {
    super(html, xml)
    this.segments = segments
    this.starts = segments.map(({ start }) => start)
    this.readFile = readFile
  }

  /** The engine treats raw nodes and MDX expressions as template code. */
  override get mayHaveTemplateCode(): boolean {
    return true
  }

  /** The segment that holds the character at `offset`. */
  segmentAt(offset: number): Segment {
    return this.segments[indexAt(this.starts, offset, 0, this.starts.length - 1)]
  }

  override locate(offset: number): Location | undefined {
    this.locator ??= new MarkdownLocator(this.readFile())
    return this.locator.locate(this.segmentAt(offset), offset)
  }
}
