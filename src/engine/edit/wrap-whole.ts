// Puts one wrapper around a match that runs across elements, which is what the `whole` mode does.
import type { AnyNode, ChildNode, Element, ParentNode } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import { isInline } from '../../document/syntax/tags'
import { holdsTemplateCode } from '../../document/template/guards'
import { takesElements } from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import {
  commonAncestor,
  following,
  isElement,
  isParent,
  isText,
  shallowCopy,
  someElement,
} from '../../document/tree/traverse'
import type { StencilTree } from '../../markup/stencil-tree'
import type { NodeRange } from '../read/contexts'
import { isShadowRoot } from '../read/rules'
import { removeId } from '../../document/tree/ids'

/**
 * These elements work only as direct children of their parent. So do `li` and the like, but those
 * are blocks, and are never wrapped anyway.
 */
const BOUND_TO_PARENT = nameSet('rb rp rt rtc source track')

/** Lists the nodes that a wrapper from `first` to `last` would hold or split. */
export function nodesSpanned(first: ChildNode, last: ChildNode): AnyNode[] {
  const common = commonAncestor(first, last)
  const nodes: AnyNode[] = []
  for (let node = first.parent!; node !== common; node = node.parent!) nodes.push(node)
  for (let node = first; node !== last; node = following(node, common)!) nodes.push(node)
  return nodes
}

/**
 * Tells whether the wrapper would nest properly around these nodes. It would not around a block, or
 * around an element that has no end tag. Nor may it take in a processing instruction, which can mark
 * a range among its siblings, as `<?start>` and `<?end>` do.
 */
export function canWrapWhole(
  parent: ParentNode,
  spanned: readonly AnyNode[],
  { names }: StencilTree,
): boolean {
  const isMovable = (node: AnyNode): boolean => {
    if (isElement(node)) {
      return isInline(node.name) && (!(node instanceof SourceElement) || node.hasBothTags)
    }
    if (holdsTemplateCode(node) || isProcessingInstruction(node)) return false
    if (!('name' in node)) return !isParent(node)
    // A stray end tag would end a wrapper of its name, and a misnested form would end too soon.
    return node.name !== '/form' && !names.includes(node.name.slice(1))
  }
  const mustStayChild = (node: AnyNode): boolean => node.parent === parent && isBoundToParent(node)
  return takesElements(parent, names) && spanned.every(isMovable) && !spanned.some(mustStayChild)
}

/** In a tree that parse5 has built, a processing instruction is a comment that starts with `?`. */
function isProcessingInstruction(node: AnyNode): boolean {
  return 'data' in node && !isText(node) && node.data.startsWith('?')
}

/** Tells whether the node works only as a direct child of its parent. */
function isBoundToParent(node: AnyNode): boolean {
  if (!isElement(node)) return false
  const { name, parent } = node
  if (BOUND_TO_PARENT.has(name) || (name === 'template' && isShadowRoot(node))) return true
  return (parent as Element | null)?.name === 'picture' || 'slot' in node.attribs
}

/**
 * Tells whether a wrapper would split an element that must stay in one piece. That is one whose
 * children need each other, as those of a `ruby` do, or one whose start tag holds template code.
 */
export function splitsBoundChildren(
  first: NodeRange,
  last: NodeRange,
  stencilTree: StencilTree,
): boolean {
  const common = commonAncestor(first.node, last.node)
  const splits = (edge: ChildNode, side: 'prev' | 'next', isSplit: boolean): boolean => {
    for (; edge.parent !== common; edge = edge.parent as Element) {
      isSplit ||= hasContentBeside(edge, side, stencilTree)
      if (
        isSplit &&
        (edge.parent!.children.some(isBoundToParent) || holdsTemplateCode(edge.parent!))
      )
        return true
    }
    return false
  }
  return (
    splits(first.node, 'prev', first.start > 0) ||
    splits(last.node, 'next', last.end < last.node.data.length)
  )
}

/**
 * Wraps the nodes from `first` to `last`, which must already be in the tree. An element that is
 * only partly covered is split in two.
 */
export function wrapWhole(
  journal: Journal,
  first: ChildNode,
  last: ChildNode,
  stencilTree: StencilTree,
  makeWrapper: (parent: ParentNode, content: ChildNode[]) => Element,
): void {
  const common = commonAncestor(first, last)
  for (; last.parent !== common; last = last.parent as Element) {
    if (hasContentBeside(last, 'next', stencilTree)) splitBefore(journal, last.next!)
  }
  while (first.parent !== common) {
    first = hasContentBeside(first, 'prev', stencilTree)
      ? splitBefore(journal, first)
      : (first.parent as Element)
  }
  const placeholder = SourceText.of('')
  const covered = siblings(first, last)
  journal.insert(common, last, [makeWrapper(common, [placeholder])])
  journal.move(covered, placeholder.parent!, placeholder)
  journal.replace([placeholder], [])
}

/**
 * Tells whether `edge` has siblings on this side that must stay outside the wrapper. Comments, a
 * ruby's annotations and a shadow root go along with the text, unless that would put a link inside
 * a link.
 */
function hasContentBeside(
  edge: ChildNode,
  side: 'prev' | 'next',
  { hasLink }: StencilTree,
): boolean {
  for (let node = edge[side]; node; node = node[side]) {
    if ((node.type as string) === 'comment' && !isProcessingInstruction(node)) continue
    if (!isElement(node) || !/^(rt|rp|rtc|template)$/.test(node.name)) return true
    if (hasLink && someElement(node, ({ name }) => name === 'a')) return true
  }
  return false
}

/**
 * Moves `node` and its later siblings into a copy of their parent, and returns the copy. The copy
 * has no ID, because an ID must be unique.
 */
function splitBefore(journal: Journal, node: ChildNode): Element {
  const parent = node.parent as Element
  const copy = shallowCopy(parent) as Element
  removeId(copy)
  journal.insert(parent.parent!, parent, [copy])
  journal.move(siblings(node, null), copy, null)
  return copy
}

function siblings(first: ChildNode, last: ChildNode | null): ChildNode[] {
  const nodes = [first]
  for (let node = first; node !== last && node.next; node = node.next) nodes.push(node.next)
  return nodes
}
