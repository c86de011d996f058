// The rendered text of a page at one time, and the results of searching it.
import type { Page } from '../../document/page'
import { Locator } from '../../engine/read/plain/locator'
import type { Rendered } from '../../engine/read/plain/renderer'
import type { Found } from '../../patterns/matcher'
import { NodeTree, type ToolboxNode } from './nodes'
import { render, type RenderOptions } from './render'

/**
 * What `search` yields for each match.
 *
 * @example
 * for (const { match, start_node } of toolbox.search(/\d+/g)) {
 *   console.log(match[0], start_node.parent?.name)
 * }
 */
export interface SearchResult {
  /**
   * The match as a RegExp gives it, whose `index` is an offset in `getText()`. A search with no
   * query leaves it out.
   */
  readonly match: RegExpExecArray
  /** The node in which the match starts. */
  readonly start_node: ToolboxNode
  /** The offset in `start_node.value` at which the match starts. */
  readonly start_offset: number
  /** The node in which the match ends. */
  readonly end_node: ToolboxNode
  /** The offset in `end_node.value` just after the last character of the match. */
  readonly end_offset: number
}

type NodeOffset = [node: ToolboxNode, offset: number]

/** The rendered text of a page at one time. Its locator and its tree are made on first use. */
export class Snapshot {
  readonly text: string
  private readonly page: Page
  private readonly rendered: Rendered
  private readonly options: RenderOptions
  private cachedLocator: Locator | undefined = undefined
  private cachedTree: NodeTree | undefined = undefined

  constructor(page: Page, options: RenderOptions) {
    this.page = page
    this.options = options
    this.rendered = render(page.root!, options)
    this.text = this.rendered.text
  }

  get locator(): Locator {
    return (this.cachedLocator ??= new Locator(this.rendered, this.options.foldsNbsp))
  }

  get tree(): NodeTree {
    return (this.cachedTree ??= new NodeTree(this.page, this.rendered, this.options))
  }

  /** Gives the nodes and offsets at which a range of the text starts and ends. */
  endsOf(start: number, end: number): [NodeOffset, NodeOffset] {
    const { locator, tree } = this
    const shown = locator.locate(start, end).filter(({ isShown }) => isShown)
    if (shown.length > 0) {
      const first = shown[0]
      const last = shown[shown.length - 1]
      const [node, offset] = tree.wordAt(last.node, last.end - 1)
      return [tree.wordAt(first.node, first.start), [node, offset + 1]]
    }
    const point = start === end ? locator.point(start) : undefined
    if (point) return [tree.wordAt(point.node, point.start), tree.wordAt(point.node, point.start)]
    const [node, offset] = tree.separatorAt(Math.max(start, end - 1))
    return [tree.separatorAt(start), [node, start === end ? offset : offset + 1]]
  }
}

/** A result whose nodes are getters, so that a loop that never reads them does not pay for them. */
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
  readonly #snapshot: Snapshot
  #cachedEnds: [NodeOffset, NodeOffset] | undefined

  constructor(snapshot: Snapshot, found: Found) {
    this.match = found as RegExpExecArray
    this.#snapshot = snapshot
    // The getters are own properties, because `{ ...result }` copies nothing from a prototype.
    for (const { name, descriptor } of LazyResult.#GETTERS) {
      Object.defineProperty(this, name, descriptor)
    }
  }

  get #ends(): [NodeOffset, NodeOffset] {
    const { index, 0: text } = this.match
    return (this.#cachedEnds ??= this.#snapshot.endsOf(index, index + text.length))
  }
}
