import type { AnyNode, ChildNode, Element } from 'domhandler'
import { Spacing } from '../../document/tree/spacing'
import { SourceText } from '../../document/tree/text'
import { isElement, textOf } from '../../document/tree/traverse'
import type { Matcher } from '../../patterns/matcher'
import type { Hit } from '../match/match'
import { isBlock } from '../read/blocks'
import { nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import { isAttributeContext } from '../read/attributes'
import { asText, acceptsStencil, type Edit } from '../edit/portion-editor'
import { Ancestors, isLike, wrapperTest } from './in-wrapper'
import { spanReadingAs } from './reads-as'

/** For `idempotent`: tells what an earlier run has done, from a match's context and ancestors. */
export class AlreadyDone {
  private readonly matcher: Matcher
  private readonly ancestors = new Ancestors()
  private readonly spacing = new Spacing()

  constructor(matcher: Matcher) {
    this.matcher = matcher
  }

  /** What is left to do of an edit, if anything. */
  rest(hit: Hit, edit: Edit): Edit | undefined {
    const { wrap, slices, results, mode } = edit
    const replaces = results.some((result) => result !== undefined)
    if (replaces && this.isReplaced(hit, edit)) return undefined
    if (!wrap || isAttributeContext(hit.context)) return edit
    const isWrapped = wrapperTest(wrap, hit, slices[0].node, replaces, this.ancestors)
    const bare = slices.filter(({ node }) => !isWrapped(node))
    if (bare.length === slices.length) return edit
    const canWrap = ({ node }: NodeRange): boolean =>
      acceptsStencil(node, node.parent!, wrap) && !this.spacing.standsAlone(node, node.data)
    if (!bare.some(canWrap)) return undefined
    // A match that touches a link gets no other link, so for that all its portions count.
    const isPortionwise = mode === 'retain' && results.length === 0 && !wrap.tree.hasLink
    return isPortionwise ? { ...edit, slices: bare } : edit
  }

  private isReplaced(hit: Hit, edit: Edit): boolean {
    const { context, start, end } = hit
    if (hit.contextRanges && hit.contextRanges.length > 1) return false
    const nodes = newNodes(hit, edit)
    const text = nodes.map(textOf).join('')
    const span = spanReadingAs(hit, text, this.matcher)
    // If the text is just the match, the wrapper is all that the action adds.
    if (!span || (edit.wrap && span[0] === start && span[1] === end)) return false
    const models = nodes.filter(isElement)
    if (span[0] === span[1]) {
      const beside = nodesBeside(context, span[0])
      return models.every((model) => beside.some((node) => isLike(node, model)))
    }
    const slices = nodeRangesIn(context, ...span)
    return models.every((model) => this.isAt(slices, model))
  }

  /** Whether an element like `model` is around this text or, if it holds none, next to it. */
  private isAt(slices: readonly NodeRange[], model: Element): boolean {
    const hasText = textOf(model) !== ''
    return slices.some(({ node }) =>
      hasText
        ? this.ancestors.like(node, model)
        : isLike(node.prev, model) || isLike(node.next, model),
    )
  }
}

/** What stands just after the text before this offset, and just before the text after it. */
function nodesBeside(context: Context, offset: number): (AnyNode | null)[] {
  const beside: (AnyNode | null)[] = []
  const [left] = offset > 0 ? nodeRangesIn(context, offset - 1, offset) : []
  const [right] = offset < context.text.length ? nodeRangesIn(context, offset, offset + 1) : []
  if (left && left.end === left.node.data.length) beside.push(neighbour(left.node, 'next'))
  if (right && right.start === 0) beside.push(neighbour(right.node, 'prev'))
  return beside
}

/** An insertion at the edge of an inline element goes outside it. */
function neighbour(node: AnyNode, side: 'prev' | 'next'): AnyNode | null {
  while (!node[side] && node.parent && !isBlock(node.parent)) node = node.parent
  return node[side]
}

/** What would take the match's place. */
function newNodes(hit: Hit, { slices, results }: Edit): ChildNode[] {
  return results.flatMap((result, index) => {
    const { node, start, end } = slices[index]
    if (typeof result !== 'object') return SourceText.of(result ?? node.data.slice(start, end))
    const nodes = result.tree.build(result.valuesFor(hit), node.parent!)
    return !isAttributeContext(hit.context) && acceptsStencil(node, node.parent!, result)
      ? nodes
      : asText(nodes)
  })
}
