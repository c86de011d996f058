import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { SourceElement } from '../../document/tree/element'
import { isHidden } from '../../document/tree/places'
import { isTemplateCode } from '../../document/tree/text'
import { isElement, isParent, isText } from '../../document/tree/traverse'
import { AVOIDED, BOUNDARY, type RoleOf } from './rules'

/** Is told of the text that a reader sees, and of what parts it, in document order. */
export interface Visitor {
  text(node: Text): void
  element?(element: Element, role: number): void
  /** Template code. To a visitor without this method, it is an avoided boundary. */
  code?(node: Text): void
  /** A comment, a doctype or a stray tag. */
  other?(node: ChildNode): void
  /** A root counts as a boundary. Returning true ends the walk. */
  boundary(node: AnyNode, isEntering: boolean, role: number): boolean
}

export function walk(root: AnyNode, roleOf: RoleOf, visitor: Visitor): void {
  const isOwn = isElement(root) && !SourceElement.isRoot(root)
  const role = BOUNDARY | (isOwn ? roleOf(root) : 0)
  visitor.boundary(root, true, role)
  if (isOwn) visitor.element?.(root, role)
  if (isParent(root) && !(role & AVOIDED)) {
    return walkOn(root, roleOf, visitor, root, root.children[0] ?? null)
  }
  if (isText(root) && !isHidden(root)) visitor.text(root)
  visitor.boundary(root, false, role)
}

/** Goes on from `node` in `parent`, or from the end of `parent` if that is null. */
export function walkOn(
  root: AnyNode,
  roleOf: RoleOf,
  visitor: Visitor,
  parent: ParentNode,
  node: ChildNode | null,
): void {
  // The roles of the elements that this walk has entered and not yet left.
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
