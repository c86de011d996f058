// The one walk over a tree from which all text is read. It is a loop and not a recursion, so that no
// page is too deep for it.
import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { SourceElement } from '../../document/tree/element'
import { isHidden } from '../../document/tree/places'
import { isTemplateCode } from '../../document/tree/text'
import { isElement, isParent, isText } from '../../document/tree/traverse'
import { AVOIDED, BOUNDARY, type RoleOf } from './rules'

/** A visitor is told of the text that a reader sees and of the boundaries in it, in document order. */
export interface Visitor {
  text(node: Text): void
  element?(element: Element, role: number): void
  /** Takes template code. To a visitor without this method, such code is an avoided boundary. */
  code?(node: Text): void
  /** Takes a comment, a doctype or a stray tag. */
  other?(node: ChildNode): void
  /** Takes each tag of a boundary, and of the root. Returning true ends the walk. */
  boundary(node: AnyNode, isEntering: boolean, role: number): boolean
}

export function walk(root: AnyNode, roleOf: RoleOf, visitor: Visitor): void {
  const isPageElement = isElement(root) && !SourceElement.isRoot(root)
  const role = BOUNDARY | (isPageElement ? roleOf(root) : 0)
  visitor.boundary(root, true, role)
  if (isPageElement) visitor.element?.(root, role)
  if (isParent(root) && !(role & AVOIDED)) {
    return walkFrom(root, roleOf, visitor, root, root.children[0] ?? null)
  }
  if (isText(root) && !isHidden(root)) visitor.text(root)
  visitor.boundary(root, false, role)
}

/** Walks on from `node`, which is a child of `parent`. If `node` is null, starts at the end of `parent`. */
export function walkFrom(
  root: AnyNode,
  roleOf: RoleOf,
  visitor: Visitor,
  parent: ParentNode,
  node: ChildNode | null,
): void {
  // These are the roles of the elements that this walk has entered and not yet left.
  const roles: number[] = []
  for (;;) {
    if (node === null) {
      if (parent === root) return void visitor.boundary(root, false, BOUNDARY)
      const role = roles.pop() ?? (isElement(parent) ? roleOf(parent) : 0)
      if (role & BOUNDARY && visitor.boundary(parent, false, role)) return
      node = parent.next
      parent = parent.parent!
    } else if (isText(node)) {
      if (!isHidden(node)) visitor.text(node)
      else if (isTemplateCode(node) && visitCode(node, visitor)) return
      node = node.next
    } else if (isParent(node)) {
      const role = isElement(node) ? roleOf(node) : 0
      if (role & BOUNDARY && visitor.boundary(node, true, role)) return
      if (visitor.element && isElement(node)) visitor.element(node, role)
      roles.push(role)
      parent = node
      node = role & AVOIDED || node.children.length === 0 ? null : node.children[0]
    } else {
      visitor.other?.(node)
      node = node.next
    }
  }
}

/** Returns true if the walk is to end. */
function visitCode(node: Text, visitor: Visitor): boolean {
  const role = AVOIDED | BOUNDARY
  if (!visitor.code)
    return visitor.boundary(node, true, role) || visitor.boundary(node, false, role)
  visitor.code(node)
  return false
}
