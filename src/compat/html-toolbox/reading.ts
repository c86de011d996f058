import type { Page } from '../../document/page'
import { Locator } from '../../engine/read/plain/locator'
import type { Rendered } from '../../engine/read/plain/renderer'
import type { Found } from '../../patterns/matcher'
import { NodeTree, type ToolboxNode } from './nodes'
import { render, type Layout } from './render'

/** What `search` yields. */
export interface SearchResult {
  /** As a RegExp gives it; `index` is an offset in `getText()`. A search with no query has none. */
  readonly match: RegExpExecArray
  readonly start_node: ToolboxNode
  /** Where the match starts in `start_node.value`. */
  readonly start_offset: number
  readonly end_node: ToolboxNode
  /** Where it ends in `end_node.value`: just after its last character. */
  readonly end_offset: number
}

type Place = [node: ToolboxNode, offset: number]

/** The rendered text of a page at one time. All but the text is made only when it is asked for. */
export class Reading {
  readonly text: string
  private readonly page: Page
  private readonly rendered: Rendered
  private readonly layout: Layout
  private knownLocator: Locator | undefined = undefined
  private knownTree: NodeTree | undefined = undefined

  constructor(page: Page, layout: Layout) {
    this.page = page
    this.layout = layout
    this.rendered = render(page.root!, layout)
    this.text = this.rendered.text
  }

  get locator(): Locator {
    return (this.knownLocator ??= new Locator(this.rendered, this.layout.foldsNbsp))
  }

  get tree(): NodeTree {
    return (this.knownTree ??= new NodeTree(this.page, this.rendered, this.layout))
  }

  /** The nodes and offsets at which a range starts and ends. */
  endsOf(start: number, end: number): [Place, Place] {
    const { locator, tree } = this
    const shown = locator.locate(start, end).filter(({ isShown }) => isShown)
    if (shown.length > 0) {
      const [first, last] = [shown[0], shown[shown.length - 1]]
      const [node, offset] = tree.wordAt(last.node, last.end - 1)
      return [tree.wordAt(first.node, first.start), [node, offset + 1]]
    }
    const point = start === end ? locator.point(start) : undefined
    if (point) return [tree.wordAt(point.node, point.start), tree.wordAt(point.node, point.start)]
    const [node, offset] = tree.separatorAt(Math.max(start, end - 1))
    return [tree.separatorAt(start), [node, start === end ? offset : offset + 1]]
  }
}

/** Its nodes are getters, so that a loop that never looks at them does not pay for them. */
export class LazyResult implements SearchResult {
  static readonly #GETTERS = Object.entries({
    start_node(this: LazyResult): ToolboxNode {
      return this.#ends[0][0]
    },
    start_offset(this: LazyResult): number {
      return this.#ends[0][1]
    },
    end_node(this: LazyResult): ToolboxNode {
      return this.#ends[1][0]
    },
    end_offset(this: LazyResult): number {
      return this.#ends[1][1]
    },
  }).map(([name, get]) => ({ name, descriptor: { get, enumerable: true, configurable: true } }))

  readonly match: RegExpExecArray
  declare readonly start_node: ToolboxNode
  declare readonly start_offset: number
  declare readonly end_node: ToolboxNode
  declare readonly end_offset: number
  readonly #reading: Reading
  #known: [Place, Place] | undefined

  constructor(reading: Reading, found: Found) {
    this.match = found as RegExpExecArray
    this.#reading = reading
    // On the result itself, because `{ ...result }` copies nothing from a prototype.
    for (const { name, descriptor } of LazyResult.#GETTERS) {
      Object.defineProperty(this, name, descriptor)
    }
  }

  get #ends(): [Place, Place] {
    const { index, 0: text } = this.match
    return (this.#known ??= this.#reading.endsOf(index, index + text.length))
  }
}
