// The plain text of a page, and the way back from its offsets to contexts and nodes.
import type { AnyNode, Text } from 'domhandler'
import { isTemplateCode } from '../../../document/tree/text'
import { isBlock } from '../blocks'
import { nodeRangesIn, type Context, type NodeRange } from '../contexts'
import type { RoleOf } from '../rules'
import { isLeaf, Locator, type Shown } from './locator'
import { renderPlain } from './plain-renderer'
import { RenderedKind, type Rendered, type RenderedNode } from './renderer'

/** A slice that shows as `from` to `to` of the plain text. White space that collapsed shows as nothing. */
export interface PlainNodeRange extends NodeRange {
  readonly from: number
  readonly to: number
}

/** What a range of the plain text takes of one context. */
export interface ContextRange {
  readonly context: Context
  readonly start: number
  readonly end: number
  readonly nodeRanges: readonly PlainNodeRange[]
  /** The same for parts that one wrapper may hold together. */
  readonly block: number
}

/** A context that shows as `from` to `to` of the plain text. */
export interface PlainContext extends Context {
  readonly from: number
  readonly to: number
  readonly block: number
}

interface WayBack {
  readonly locator: Locator
  readonly contexts: readonly PlainContext[]
  /** For each span of text, the index of its context, and where its node starts in that. */
  readonly owners: Int32Array
  readonly shifts: Int32Array
}

export class PlainText {
  readonly text: string
  private readonly rendered: Rendered
  private readonly scope: readonly AnyNode[]
  private known: WayBack | undefined = undefined

  constructor(page: readonly AnyNode[], scope: readonly AnyNode[], roleOf: RoleOf) {
    this.rendered = renderPlain(page, scope, roleOf)
    this.text = this.rendered.text
    this.scope = scope
  }

  /** Those that show some text. */
  get contexts(): readonly PlainContext[] {
    return this.wayBack.contexts
  }

  /** For each node that shows some text, where that is. */
  get leaves(): RenderedNode[] {
    return this.rendered.nodes.filter(isLeaf)
  }

  /**
   * A range that holds only separators has no parts. With `takesRun`, a space at its end brings the
   * white space of later nodes that collapsed into it, and would show if the space were replaced.
   */
  partsOf(start: number, end: number, takesRun: boolean): ContextRange[] {
    const { locator, contexts, owners, shifts } = this.wayBack
    const shown = start < end ? locator.shown(start, end) : this.pointAt(start)
    const parts: ContextRange[] = []
    for (let first = 0, next = 1; first < shown.length; next++) {
      const { index } = shown[first]
      if (next < shown.length && owners[shown[next].index] === owners[index]) continue
      const context = contexts[owners[index]]
      const runsOn = takesRun && start < end && end < context.to && this.text[end - 1] === ' '
      const last = runsOn ? locator.shownAt(end)! : shown[next - 1]
      const from = shifts[index] + shown[first].start
      parts.push(partOf(context, from, shifts[last.index] + last.end, shown.slice(first, next)))
      first = next
    }
    return parts
  }

  private pointAt(offset: number): Shown[] {
    const point = this.wayBack.locator.shownAt(offset)
    return point ? [{ ...point, from: offset, to: offset }] : []
  }

  private get wayBack(): WayBack {
    return (this.known ??= {
      locator: new Locator(this.rendered, false),
      ...contextsOf(this.rendered.nodes, new Set(this.scope)),
    })
  }
}

function partOf(
  context: PlainContext,
  start: number,
  end: number,
  shown: readonly Shown[],
): ContextRange {
  let next = 0
  let at = shown[0].from
  const slices = nodeRangesIn(context, start, end).map(({ node, start, end }): PlainNodeRange => {
    const from = at
    if (shown[next]?.node === node) at = shown[next++].to
    return { node, start, end, from, to: at }
  })
  return { context, start, end, nodeRanges: slices, block: context.block }
}

function contextsOf(
  spans: readonly RenderedNode[],
  hits: ReadonlySet<AnyNode>,
): Omit<WayBack, 'locator'> {
  const contexts: PlainContext[] = []
  const owners = new Int32Array(spans.length)
  const shifts = new Int32Array(spans.length)
  const nodes: Text[] = []
  const starts: number[] = []
  let [text, first, from, block] = ['', 0, 0, 0]
  for (let index = 0; index < spans.length; index++) {
    const { kind, node, start, end } = spans[index]
    if (kind === RenderedKind.Text) {
      owners[index] = contexts.length
      shifts[index] = text.length
      nodes.push(node as Text)
      starts.push(text.length)
      text += (node as Text).data
      continue
    }
    if (from < start) {
      const last = nodes.length - 1
      contexts.push({ text, nodes, starts, first, last, from, to: start, block })
    }
    text = ''
    first = nodes.length
    from = end
    // A wrapper around template code could misnest, and one around two hits would leave the scope.
    if (isBlock(node) || isTemplateCode(node) || hits.has(node)) block++
  }
  return { contexts, owners, shifts }
}
