// The plain text of a page, with a map from its offsets back to contexts and nodes.
import type { AnyNode, Text } from 'domhandler'
import { isTemplateCode } from '../../../document/tree/text'
import { isBlock } from '../blocks'
import { nodeRangesIn, type Context, type NodeRange } from '../contexts'
import type { RoleOf } from '../rules'
import { isLeaf, Locator, type VisibleRange } from './locator'
import { renderPlain } from './plain-renderer'
import { RenderedKind, type Rendered, type RenderedNode } from './renderer'

/**
 * A range of a text node that shows as `from` to `to` of the plain text. For white space that
 * collapsed, `from` equals `to`.
 */
export interface PlainNodeRange extends NodeRange {
  readonly from: number
  readonly to: number
}

/** The share of one context in a range of the plain text. */
export interface ContextRange {
  readonly context: Context
  readonly start: number
  readonly end: number
  readonly nodeRanges: readonly PlainNodeRange[]
  /** Ranges that have the same number here may go into one wrapper together. */
  readonly block: number
}

/** A context that shows as `from` to `to` of the plain text. */
export interface PlainContext extends Context {
  readonly from: number
  readonly to: number
  readonly block: number
  readonly startBoundary: AnyNode | undefined
  readonly endBoundary: AnyNode
}

interface OffsetMap {
  readonly locator: Locator
  readonly contexts: readonly PlainContext[]
  /** For each rendered text node, the index of its context. */
  readonly contextIndexes: Int32Array
  /** For each rendered text node, the offset at which it starts in its context. */
  readonly offsetsInContext: Int32Array
}

export class PlainText {
  readonly text: string
  private readonly rendered: Rendered
  private readonly scope: readonly AnyNode[]
  private cachedMap: OffsetMap | undefined = undefined

  constructor(page: readonly AnyNode[], scope: readonly AnyNode[], roleOf: RoleOf) {
    this.rendered = renderPlain(page, scope, roleOf)
    this.text = this.rendered.text
    this.scope = scope
  }

  /** The contexts that show some text. */
  get contexts(): readonly PlainContext[] {
    return this.offsetMap.contexts
  }

  /** The nodes that show some text, each with its range of the plain text. */
  get leaves(): RenderedNode[] {
    return this.rendered.nodes.filter(isLeaf)
  }

  /**
   * Splits a range of the plain text by context. A range that holds only separators gives nothing.
   * With `includesCollapsed`, a space at its end brings along the white space of later nodes that
   * collapsed into it, which would show if only the space were replaced.
   */
  contextRangesOf(start: number, end: number, includesCollapsed: boolean): ContextRange[] {
    const { locator, contexts, contextIndexes, offsetsInContext } = this.offsetMap
    const visible = start < end ? locator.visible(start, end) : this.pointAt(start)
    const ranges: ContextRange[] = []
    for (let first = 0, next = 1; first < visible.length; next++) {
      const { index } = visible[first]
      if (next < visible.length && contextIndexes[visible[next].index] === contextIndexes[index]) {
        continue
      }
      const context = contexts[contextIndexes[index]]
      const endsInSpace =
        includesCollapsed && start < end && end < context.to && this.text[end - 1] === ' '
      const last = endsInSpace ? locator.visibleAt(end)! : visible[next - 1]
      const from = offsetsInContext[index] + visible[first].start
      ranges.push(
        contextRangeOf(
          context,
          from,
          offsetsInContext[last.index] + last.end,
          visible.slice(first, next),
        ),
      )
      first = next
    }
    return ranges
  }

  private pointAt(offset: number): VisibleRange[] {
    const point = this.offsetMap.locator.visibleAt(offset)
    return point ? [{ ...point, from: offset, to: offset }] : []
  }

  /** The map is built on first use, since many callers need only the text. */
  private get offsetMap(): OffsetMap {
    return (this.cachedMap ??= {
      locator: new Locator(this.rendered, false),
      ...contextsOf(this.rendered.nodes, new Set(this.scope)),
    })
  }
}

function contextRangeOf(
  context: PlainContext,
  start: number,
  end: number,
  visible: readonly VisibleRange[],
): ContextRange {
  let next = 0
  let at = visible[0].from
  const nodeRanges = nodeRangesIn(context, start, end).map(
    ({ node, start, end }): PlainNodeRange => {
      const from = at
      if (visible[next]?.node === node) at = visible[next++].to
      return { node, start, end, from, to: at }
    },
  )
  return { context, start, end, nodeRanges, block: context.block }
}

/** Groups the rendered text nodes into contexts. Every boundary ends a context. */
function contextsOf(
  renderedNodes: readonly RenderedNode[],
  scopeElements: ReadonlySet<AnyNode>,
): Omit<OffsetMap, 'locator'> {
  const contexts: PlainContext[] = []
  const contextIndexes = new Int32Array(renderedNodes.length)
  const offsetsInContext = new Int32Array(renderedNodes.length)
  const nodes: Text[] = []
  const starts: number[] = []
  let text = ''
  let first = 0
  let from = 0
  let block = 0
  let startBoundary: AnyNode | undefined
  for (let index = 0; index < renderedNodes.length; index++) {
    const { kind, node, start, end } = renderedNodes[index]
    if (kind === RenderedKind.Text) {
      contextIndexes[index] = contexts.length
      offsetsInContext[index] = text.length
      nodes.push(node as Text)
      starts.push(text.length)
      text += (node as Text).data
      continue
    }
    if (from < start) {
      const last = nodes.length - 1
      contexts.push({
        text,
        nodes,
        starts,
        first,
        last,
        from,
        to: start,
        block,
        startBoundary,
        endBoundary: node,
      })
    }
    text = ''
    first = nodes.length
    from = end
    startBoundary = node
    // A wrapper around template code could misnest, and one around two scope elements would leave
    // the scope.
    if (isBlock(node) || isTemplateCode(node) || scopeElements.has(node)) block++
  }
  return { contexts, contextIndexes, offsetsInContext }
}
