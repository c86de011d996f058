// Decides what each node of a page is to a segment: text, a placeholder, or the segment's end.
import type { AnyNode, Element } from 'domhandler'
import type { Reading } from '../../api/sets'
import { isInline } from '../../document/syntax/tags'
import { SourceText, TextRole } from '../../document/tree/text'
import { isHidden } from '../../document/tree/places'
import { descendantsOf, isElement, isParent, isText } from '../../document/tree/traverse'
import { isBlock } from '../../engine/read/blocks'
import { AVOIDED, BOUNDARY, HARD_BOUNDARY, type RoleOf } from '../../engine/read/rules'
import { visibleReading } from '../visible-text'
import { movableTest } from './movable'

export const enum NodeKind {
  /** Text, or a CDATA section. */
  Text,
  /** An inline element whose content is a part of the sentence. It becomes `<g1>…</g1>`. */
  Paired,
  /** Something that moves only as a whole. It becomes `<x1/>`, and may hold segments of its own. */
  Standalone,
  /** A block, or a node that cannot move. No segment goes across it. */
  Boundary,
}

/** These stand in a line of text, but their content is no part of the sentence around them. */
const INLINE_OBJECTS = `br img picture svg math video audio canvas object embed iframe map input select
  datalist textarea button output script style template link meta`

/** Gives the way to read the page. An inline object ends a segment only if the caller adds it as a boundary. */
export function segmentReading(xml: boolean): Reading {
  const { avoided, boundaries } = visibleReading(xml)
  const objects = INLINE_OBJECTS.split(/\s+/)
  return { avoided, boundaries: boundaries.filter((selector) => !objects.includes(selector)) }
}

/** The kinds of all nodes under some roots. It is right only while the tree stays the same. */
export class Layout {
  private readonly roleOf: RoleOf
  private readonly isTranslated: (node: AnyNode | null) => boolean
  private readonly objects = new Set(INLINE_OBJECTS.split(/\s+/))
  private readonly kinds = new Map<AnyNode, NodeKind>()
  private readonly positions = new Map<AnyNode, number>()

  constructor(
    pageRoots: readonly AnyNode[],
    roots: readonly AnyNode[],
    roleOf: RoleOf,
    isTranslated: (node: AnyNode | null) => boolean,
  ) {
    this.roleOf = roleOf
    this.isTranslated = isTranslated
    const isMovable = movableTest(pageRoots)
    const holdsImmovable = new Set<AnyNode | null>()
    const holdsBoundary = new Set<AnyNode | null>()
    const nodes = roots.flatMap((root) => [root, ...descendantsOf(root)])
    // Going backwards, each node is met after all of its descendants.
    for (let position = nodes.length - 1; position >= 0; position--) {
      const node = nodes[position]
      const isImmovable = holdsImmovable.has(node) || !isMovable(node)
      const kind = isImmovable ? NodeKind.Boundary : this.classify(node, holdsBoundary.has(node))
      if (isImmovable) holdsImmovable.add(node.parent)
      if (kind === NodeKind.Boundary) holdsBoundary.add(node.parent)
      this.kinds.set(node, kind)
      this.positions.set(node, position)
    }
  }

  kindOf(node: AnyNode): NodeKind {
    return this.kinds.get(node)!
  }

  /** Gives the node's number in document order. */
  positionOf(node: AnyNode): number {
    return this.positions.get(node)!
  }

  private classify(node: AnyNode, holdsBoundary: boolean): NodeKind {
    if (isElement(node)) return this.classifyElement(node, holdsBoundary)
    if (isParent(node)) return holdsBoundary ? NodeKind.Boundary : NodeKind.Text
    if (!isText(node)) return NodeKind.Standalone
    const role = node instanceof SourceText ? node.role : TextRole.Shown
    if (role === TextRole.Code) return NodeKind.Standalone
    return role === TextRole.Unwrappable || isHidden(node) ? NodeKind.Boundary : NodeKind.Text
  }

  private classifyElement(element: Element, holdsBoundary: boolean): NodeKind {
    const role = this.roleOf(element)
    if (role & HARD_BOUNDARY && isPlainComponent(element)) return NodeKind.Standalone
    if (role & BOUNDARY || isBlock(element)) return NodeKind.Boundary
    if (this.objects.has(element.name)) return NodeKind.Standalone
    const isAvoided = (role & AVOIDED) !== 0
    if (holdsBoundary || !isInline(element.name)) return NodeKind.Boundary
    const switches = this.isTranslated(element) !== this.isTranslated(element.parent)
    return isAvoided || switches || element.children.length === 0
      ? NodeKind.Standalone
      : NodeKind.Paired
  }
}

/** Tells whether an element that Vue's rules set apart is like `<Badge />`, with no content or directive. */
function isPlainComponent({ children, attribs }: Element): boolean {
  return children.length === 0 && !Object.keys(attribs).some((name) => /^(?:v-|#)/.test(name))
}
