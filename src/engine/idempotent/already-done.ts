// The `idempotent` option leaves alone what an earlier run of an action has done. The planner
// passes each edit through this file, which drops the parts that the page already has.
import type { AnyNode, ChildNode, Element } from 'domhandler'
import { LayoutWhiteSpace } from '../../document/tree/layout-white-space'
import { SourceText } from '../../document/tree/text'
import { following, isElement, isText, textOf } from '../../document/tree/traverse'
import type { Matcher } from '../../patterns/matcher'
import type { Hit } from '../match/match'
import { isBlock } from '../read/blocks'
import { nodeRangesIn, type Context, type NodeRange, type PlacedContext } from '../read/contexts'
import { isAttributeContext, type AttributeContext } from '../read/attributes'
import { asText, acceptsStencil, type Edit } from '../edit/portion-editor'
import { Ancestors, isLike, wrapperTest } from './wrapper-test'
import { isWrittenBy } from './own-attributes'
import { rangeReadingAs } from './replaced-text'

/** Tells what an earlier run has already done, by looking at a match's context and ancestors. */
export class AlreadyDone {
  private readonly matcher: Matcher
  private readonly ancestors = new Ancestors()
  private readonly spacing = new LayoutWhiteSpace()

  constructor(matcher: Matcher) {
    this.matcher = matcher
  }

  /** Gives the part of an edit that is still to be done, or undefined if all of it is done. */
  remainderOf(hit: Hit, edit: Edit): Edit | undefined {
    const { wrap, portions, results, mode } = edit
    const replaces = results.some((result) => result !== undefined)
    if (replaces && this.isReplaced(hit, edit)) return undefined
    if (isAttributeContext(hit.context))
      return isOwnValue(hit, hit.context, edit) ? undefined : edit
    if (!wrap) return edit
    const isWrapped = wrapperTest(wrap, hit, portions, replaces, this.ancestors)
    const unwrapped = portions.filter(({ node }) => !isWrapped(node))
    if (unwrapped.length === portions.length) return edit
    const canWrap = ({ node }: NodeRange): boolean =>
      acceptsStencil(node, node.parent!, wrap) && !this.spacing.standsAlone(node, node.data)
    if (!unwrapped.some(canWrap)) return undefined
    // A match that touches a link gets no other link, so an edit that adds one keeps all portions.
    const wrapsEachPortion = mode === 'retain' && results.length === 0 && !wrap.tree.hasLink
    return wrapsEachPortion ? { ...edit, portions: unwrapped, hasFirstWrapper: true } : edit
  }

  /**
   * Tells whether the page around the match already has the text and the elements of its
   * replacement.
   */
  private isReplaced(hit: Hit, edit: Edit): boolean {
    const { context, start, end } = hit
    if (hit.contextRanges && hit.contextRanges.length > 1) return false
    const nodes = newNodes(hit, edit)
    const text = nodes.map(textOf).join('')
    const range = rangeReadingAs(hit, text, this.matcher)
    if (!range) return false
    // If the text is just the match, the wrapper is all that the action adds.
    if (edit.wrap && start < end && range[0] === start && range[1] === end) return false
    const models = nodes.filter(isElement)
    if (range[0] === range[1]) {
      const beside = nodesBeside(context, range[0])
      return models.every((model) => beside.some((node) => isOrWraps(node, model)))
    }
    const portions = nodeRangesIn(context, ...range)
    return models.every((model) => this.hasElementLike(portions, model))
  }

  /**
   * Tells whether an element like `model` is around these portions. If `model` has no text, as an
   * `img` has none, it is looked for next to them.
   */
  private hasElementLike(portions: readonly NodeRange[], model: Element): boolean {
    const hasText = textOf(model) !== ''
    return portions.some(({ node }) =>
      hasText
        ? this.ancestors.nearestLike(node, model)
        : isOrWraps(node.prev, model) || isOrWraps(node.next, model),
    )
  }
}

/** Tells whether a node is like `model`, or is a wrapper around such an element and no text. */
function isOrWraps(node: AnyNode | null, model: Element): boolean {
  while (node && !isLike(node, model)) {
    node = isElement(node) && !isBlock(node) && node.children.length === 1 ? node.children[0] : null
  }
  return node !== null
}

/** Tells whether the match is in a value that the wrapper or the replacement has written. */
function isOwnValue(hit: Hit, context: AttributeContext, edit: Edit): boolean {
  const stencils = [edit.wrap, ...edit.results].filter((result) => typeof result === 'object')
  if (stencils.length === 0) return false
  const newText = newNodes(hit, edit).map(textOf).join('')
  return stencils.some((stencil) => isWrittenBy(stencil, context, newText))
}

/** Gives the nodes that stand between the text before `offset` and the text after it. */
function nodesBeside(context: Context, offset: number): AnyNode[] {
  const { startBoundary, endBoundary } = context as Partial<PlacedContext>
  const beside: AnyNode[] = []
  const [left] = offset > 0 ? nodeRangesIn(context, offset - 1, offset) : []
  const [right] = offset < context.text.length ? nodeRangesIn(context, offset, offset + 1) : []
  if (left && left.end === left.node.data.length) {
    beside.push(...neighbours(left.node, 'next', endBoundary))
  }
  if (right && right.start === 0) beside.push(...neighbours(right.node, 'prev', startBoundary))
  return beside
}

/**
 * Gives the nodes on one side, up to the next text or the context's boundary. It climbs out of
 * elements, because an insertion at the edge of one goes outside it.
 */
function neighbours(
  node: AnyNode,
  side: 'prev' | 'next',
  boundary: AnyNode | undefined,
): AnyNode[] {
  const nodes: AnyNode[] = []
  while (node !== boundary) {
    const sibling = node[side]
    if (!sibling && !node.parent) break
    node = sibling ?? node.parent!
    if (!sibling) continue
    nodes.push(node)
    if (isText(node) || (isElement(node) && holdsTextOrBoundary(node, boundary))) break
  }
  return nodes
}

function holdsTextOrBoundary(element: Element, boundary: AnyNode | undefined): boolean {
  for (let node = following(element, element); node; node = following(node, element)) {
    if (isText(node) || node === boundary) return true
  }
  return false
}

/** Builds the nodes that the edit would put in the match's place. */
function newNodes(hit: Hit, { portions, results }: Edit): ChildNode[] {
  return results.flatMap((result, index) => {
    const { node, start, end } = portions[index]
    if (typeof result !== 'object') return SourceText.of(result ?? node.data.slice(start, end))
    const nodes = result.tree.build(result.valuesFor(hit), node.parent!)
    return !isAttributeContext(hit.context) && acceptsStencil(node, node.parent!, result)
      ? nodes
      : asText(nodes)
  })
}
