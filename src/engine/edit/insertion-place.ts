// Decides where the result of an empty match goes. Inside a text node there is only one place. At
// the edge of a node there are several, and the outermost is taken, so that a link does not grow.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import { isBlank, nameSet } from '../../document/syntax/chars'
import { HTML } from '../../document/syntax/namespaces'
import { SourceElement } from '../../document/tree/element'
import { namespaceOf, takesElements, VOID } from '../../document/tree/places'
import { childHolding, commonAncestor, isElement } from '../../document/tree/traverse'
import { joinedSide } from '../align/words'
import type { Hit } from '../match/match'
import { nodeIndexAt, type NodeRange, type PlacedContext } from '../read/contexts'

/** A place at `offset` in a text node, unless `before` or `after` names an element around that node. */
export interface InsertionPlace {
  readonly node: Text
  readonly offset: number
  readonly before?: ChildNode
  readonly after?: ChildNode
}

/**
 * An insertion at the edge of a context leaves only these elements, which mark up a run of text.
 * Any other element, such as a component or a field of an XML record, may own its text.
 */
const TEXT_LEVEL = nameSet(`a abbr acronym b bdi bdo big cite code data del dfn em font i ins kbd
  mark nobr q s samp small span strike strong sub sup time tt u var`)

/** Gives the place for an empty match, which has the one empty `portion`. */
export function insertionPlace(hit: Hit, portion: NodeRange, xml: boolean): InsertionPlace {
  const { context, start, newText } = hit
  const { node } = portion
  const inNode = { node, offset: portion.start }
  const isAtEnd = start === context.text.length
  if (portion.start > 0 && !isAtEnd) return inNode
  // The letters that a transform adds to a word go into the node of that word.
  const side = newText === undefined ? undefined : joinedSide(context.text, start, newText)
  if (start === 0 || isAtEnd) {
    // White space that a transform adds at an edge does not show, and so stays with the text.
    if (side || (newText !== undefined && isBlank(newText))) return inNode
    // An attribute's value has no boundaries, and neither has a part of a context.
    const { startBoundary, endBoundary } = context as Partial<PlacedContext>
    const boundaries = startBoundary && endBoundary ? [startBoundary, endBoundary] : []
    return isAtEnd
      ? { ...inNode, after: outermostAtEdge(node, boundaries, canInsertAfter, xml) }
      : { ...inNode, before: outermostAtEdge(node, boundaries, canInsertBefore, xml) }
  }
  if (side === 'right') return inNode
  const left = context.nodes[nodeIndexAt(context, start) - 1]
  const inLeft = { node: left, offset: left.data.length }
  if (side === 'left') return inLeft
  const common = commonAncestor(left, node)
  if (node.parent === common) return inNode
  const after = childHolding(common, left)
  return after !== left && canInsertAfter(after) ? { ...inNode, after } : inLeft
}

/** Finds the outermost element around `node` that holds neither of the context's `boundaries`. */
function outermostAtEdge(
  node: Text,
  boundaries: readonly AnyNode[],
  hasPlaceBeside: (element: Element) => boolean,
  xml: boolean,
): Element | undefined {
  if (boundaries.length === 0 || !canLeave(node.parent, xml)) return undefined
  const aroundBoundary = new Set<AnyNode>()
  for (const boundary of boundaries) {
    for (let outer: AnyNode | null = boundary; outer; outer = outer.parent)
      aroundBoundary.add(outer)
  }
  let outermost: Element | undefined
  let parent: AnyNode | null = node.parent
  while (canLeave(parent, xml) && !aroundBoundary.has(parent)) {
    if (hasPlaceBeside(parent)) outermost = parent
    parent = parent.parent
  }
  return outermost
}

function canLeave(node: AnyNode | null, xml: boolean): node is Element {
  if (!node?.parent || !isElement(node) || !TEXT_LEVEL.has(node.name)) return false
  if (namespaceOf(node) !== HTML || 'slot' in node.attribs || 'hidden' in node.attribs) return false
  // A stream has already sent this start tag, along with the boundary that follows it.
  if (node instanceof SourceElement && node.isStartWritten) return false
  // XML allows no text outside its root element.
  if (xml && (!isElement(node.parent) || SourceElement.isRoot(node.parent))) return false
  return takesElements(node.parent, [])
}

/** Nothing can follow an element that has no end tag without landing inside it. */
function canInsertAfter(node: ChildNode): boolean {
  return !(node instanceof SourceElement) || node.hasBothTags
}

/** An element that the parser has reopened has no start tag to stand before. */
function canInsertBefore(element: Element): boolean {
  if (element instanceof SourceElement && element.isReconstructed) return false
  const { prev } = element
  return !prev || (isElement(prev) && VOID.has(prev.name)) || canInsertAfter(prev)
}
