// Walks and copies domhandler trees. Nothing here recurses, so a deep tree cannot overflow the
// stack.
import {
  CDATA,
  Comment,
  Element,
  ProcessingInstruction,
  type AnyNode,
  type ChildNode,
  type ParentNode,
  type Text,
} from 'domhandler'
import { SourceElement } from './element'
import { SourceText } from './text'

// domhandler's own type guards call through two modules, which slows the loops over every node.
export function isText(node: AnyNode): node is Text {
  return (node.type as string) === 'text'
}

export function isElement(node: AnyNode): node is Element {
  const type: string = node.type
  return type === 'tag' || type === 'script' || type === 'style'
}

export function isParent(node: AnyNode): node is ParentNode {
  return (node as ParentNode).children !== undefined
}

/** Gives the next node in document order that is not inside `node`, without leaving `root`. */
export function after(node: AnyNode, root: AnyNode): ChildNode | null {
  for (let at: AnyNode | null = node; at && at !== root; at = at.parent) {
    if (at.next) return at.next
  }
  return null
}

/** Gives the next node in document order, without leaving `root`. */
export function following(node: AnyNode, root: AnyNode): ChildNode | null {
  return isParent(node) && node.children.length > 0 ? node.children[0] : after(node, root)
}

/** Lists the descendants of `root` in document order. */
export function descendantsOf(root: AnyNode): ChildNode[] {
  const nodes: ChildNode[] = []
  for (let node = following(root, root); node; node = following(node, root)) nodes.push(node)
  return nodes
}

/** Whether `root`, or an element in it, passes the test. */
export function someElement(root: AnyNode, test: (element: Element) => boolean): boolean {
  for (let node: AnyNode | null = root; node; node = following(node, root)) {
    if (isElement(node) && test(node)) return true
  }
  return false
}

/** Joins the data of all the text nodes in `root`, as the DOM's `textContent` does. */
export function textOf(root: AnyNode): string {
  let text = ''
  for (let node: AnyNode | null = root; node; node = following(node, root)) {
    if (isText(node)) text += node.data
  }
  return text
}

/**
 * Gives the nearest common ancestor. It climbs from both nodes in turn, so the cost follows their
 * distance and not their depth.
 */
export function commonAncestor(left: ChildNode, right: ChildNode): ParentNode {
  if (left.parent === right.parent) return left.parent!
  const seen = new Set<ParentNode>()
  let current = left.parent
  let other = right.parent
  while (current || other) {
    if (current) {
      if (seen.has(current)) return current
      seen.add(current)
    }
    const above = current?.parent ?? null
    current = other
    other = above
  }
  throw new Error('The nodes are in different trees')
}

/** Gives the child of `parent` that is `node` or an ancestor of it. */
export function childHolding(parent: ParentNode, node: ChildNode): ChildNode {
  while (node.parent !== parent) node = node.parent!
  return node
}

/**
 * Gives an element's own value for an inherited property, or undefined if it inherits the value.
 */
export type InheritedValue = (element: Element) => boolean | undefined

/**
 * Makes a test that gives a node's value for an inherited property, which is false if no ancestor
 * sets it. The test caches its results, so it asks each element only once.
 */
export function inheritedTest(setting: InheritedValue): (node: AnyNode | null) => boolean {
  const known = new Map<AnyNode, boolean>()
  return (node) => {
    let top = node
    let result: boolean | undefined
    for (; top && result === undefined; top = top.parent) {
      result = known.get(top) ?? (isElement(top) ? setting(top) : undefined)
    }
    for (; node !== top; node = node!.parent) known.set(node!, result ?? false)
    return result ?? false
  }
}

/** Makes a test for whether a node or one of its ancestors passes `test`. */
export function withinTest(test: (element: Element) => boolean): (node: AnyNode | null) => boolean {
  return inheritedTest((element) => test(element) || undefined)
}

/** Copies a node without its children. An element with both tags in a source keeps its raw tags. */
export function shallowCopy(node: ChildNode): ChildNode {
  if (isText(node)) return SourceText.of(node.data)
  if (node instanceof SourceElement && node.hasBothTags) return node.copy()
  if (isElement(node)) {
    const copy = new Element(node.name, Object.assign(Object.create(null), node.attribs))
    if (node.namespace) copy.namespace = node.namespace
    if (node['x-attribsPrefix']) copy['x-attribsPrefix'] = { ...node['x-attribsPrefix'] }
    return copy
  }
  if (isParent(node)) return new CDATA([])
  return 'name' in node ? new ProcessingInstruction(node.name, node.data) : new Comment(node.data)
}
