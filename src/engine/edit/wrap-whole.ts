// One wrapper around a match that runs across elements.
import type { AnyNode, ChildNode, Element, ParentNode } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import { isInline } from '../../document/syntax/tags'
import type { SourceRange } from '../../document/tree/nodes'
import { takesElements } from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import {
  commonParent,
  following,
  isElement,
  isParent,
  shallowCopy,
  someElement,
} from '../../document/tree/traverse'
import type { StencilTree } from '../../markup/stencil-tree'
import type { NodeRange } from '../read/contexts'
import { isShadowRoot } from '../read/rules'

/** These do their job only as children of their parent. So do `li` and the like, which are blocks. */
const BOUND = nameSet('rb rp rt rtc source track')

/** The elements and other nodes that a wrapper from `first` to `last` would hold or split. */
export function nodesSpanned(first: ChildNode, last: ChildNode): AnyNode[] {
  const common = commonParent(first, last)
  const nodes: AnyNode[] = []
  for (let node = first.parent!; node !== common; node = node.parent!) nodes.push(node)
  for (let node = first; node !== last; node = following(node, common)!) nodes.push(node)
  return nodes
}

/** Whether the wrapper would nest well. It would not around a block, or an element left open. */
export function canWrapWhole(
  parent: ParentNode,
  spanned: readonly AnyNode[],
  { names }: StencilTree,
): boolean {
  const isMovable = (node: AnyNode): boolean => {
    if (isElement(node)) {
      return isInline(node.name) && (!(node instanceof SourceElement) || node.hasBothTags)
    }
    if (holdsCode(node)) return false
    if (!('name' in node)) return !isParent(node)
    // A stray end tag would end a wrapper of its name, and a misnested form would end too soon.
    return node.name !== '/form' && !names.includes(node.name.slice(1))
  }
  const staysChild = (node: AnyNode): boolean => node.parent === parent && isBound(node)
  return takesElements(parent, names) && spanned.every(isMovable) && !spanned.some(staysChild)
}

/** Whether the node works only straight inside its parent. */
function isBound(node: AnyNode): boolean {
  if (!isElement(node)) return false
  const { name, parent } = node
  if (BOUND.has(name) || (name === 'template' && isShadowRoot(node))) return true
  return (parent as Element | null)?.name === 'picture' || 'slot' in node.attribs
}

/** Whether a start tag or a comment has template code, which must run once, and where it stands. */
function holdsCode(node: AnyNode): boolean {
  if (node instanceof SourceElement) return node.source.codeIn(node.start, node.openEnd).length > 0
  const { spelled } = node as { spelled?: SourceRange }
  return !!spelled && spelled.source.codeIn(spelled.start, spelled.end).length > 0
}

/** Whether a wrapper would split an element whose children need each other, as a ruby's do. */
export function partsFamily(first: NodeRange, last: NodeRange, template: StencilTree): boolean {
  const common = commonParent(first.node, last.node)
  const parts = (edge: ChildNode, side: 'prev' | 'next', isSplit: boolean): boolean => {
    for (; edge.parent !== common; edge = edge.parent as Element) {
      isSplit ||= leavesContent(edge, side, template)
      if (isSplit && (edge.parent!.children.some(isBound) || holdsCode(edge.parent!))) return true
    }
    return false
  }
  return (
    parts(first.node, 'prev', first.start > 0) ||
    parts(last.node, 'next', last.end < last.node.data.length)
  )
}

/** Wraps `first` to `last`, which are in the tree by now. */
export function wrapWhole(
  journal: Journal,
  first: ChildNode,
  last: ChildNode,
  template: StencilTree,
  values: readonly string[],
): void {
  const common = commonParent(first, last)
  for (; last.parent !== common; last = last.parent as Element) {
    if (leavesContent(last, 'next', template)) splitBefore(journal, last.next!)
  }
  while (first.parent !== common) {
    first = leavesContent(first, 'prev', template)
      ? splitBefore(journal, first)
      : (first.parent as Element)
  }
  const place = SourceText.of('')
  const covered = siblings(first, last)
  journal.insert(common, last, [template.wrap(values, common, [place])])
  journal.move(covered, place.parent!, place)
  journal.replace([place], [])
}

/** Comments, a ruby's reading and a shadow root go with the text, and are no reason to split. */
function leavesContent(edge: ChildNode, side: 'prev' | 'next', { hasLink }: StencilTree): boolean {
  for (let node = edge[side]; node; node = node[side]) {
    if ((node.type as string) === 'comment') continue
    if (!isElement(node) || !/^(rt|rp|rtc|template)$/.test(node.name)) return true
    if (hasLink && someElement(node, ({ name }) => name === 'a')) return true
  }
  return false
}

/** Moves `node` and all after it into a copy of their parent, and returns the copy. */
function splitBefore(journal: Journal, node: ChildNode): Element {
  const parent = node.parent as Element
  const copy = shallowCopy(parent) as Element
  delete copy.attribs.id
  delete copy.attribs['xml:id']
  if (copy.name === 'a') delete copy.attribs.name
  journal.insert(parent.parent!, parent, [copy])
  journal.move(siblings(node, null), copy, null)
  return copy
}

function siblings(first: ChildNode, last: ChildNode | null): ChildNode[] {
  const nodes = [first]
  for (let node = first; node !== last && node.next;) nodes.push((node = node.next))
  return nodes
}
