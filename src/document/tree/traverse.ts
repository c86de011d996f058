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

// domhandler's own guards go through two modules, which shows in the loops that visit every node.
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

/** The node that follows `node` and all that is in it, without leaving `root`. */
export function after(node: AnyNode, root: AnyNode): ChildNode | null {
  for (let at: AnyNode | null = node; at && at !== root; at = at.parent) {
    if (at.next) return at.next
  }
  return null
}

/** The next node in document order, without leaving `root`. */
export function following(node: AnyNode, root: AnyNode): ChildNode | null {
  return isParent(node) && node.children.length > 0 ? node.children[0] : after(node, root)
}

/** All that is in `root`, in document order. */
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

export function textOf(root: AnyNode): string {
  let text = ''
  for (let node: AnyNode | null = root; node; node = following(node, root)) {
    if (isText(node)) text += node.data
  }
  return text
}

/** Climbs from both nodes in turn, so the cost follows their distance and not their depth. */
export function commonParent(left: ChildNode, right: ChildNode): ParentNode {
  if (left.parent === right.parent) return left.parent!
  const seen = new Set<ParentNode>()
  for (let a = left.parent, b = right.parent; a || b; [a, b] = [b, a?.parent ?? null]) {
    if (!a) continue
    if (seen.has(a)) return a
    seen.add(a)
  }
  throw new Error('The nodes are in different trees')
}

/** The child of `parent` that is, or holds, `node`. */
export function childHolding(parent: ParentNode, node: ChildNode): ChildNode {
  while (node.parent !== parent) node = node.parent!
  return node
}

/** What an element says about an inherited property. Undefined leaves it to the parent. */
export type Setting = (element: Element) => boolean | undefined

/** Makes a test for the setting of a node or the nearest around it, which asks each only once. */
export function inheritedTest(setting: Setting): (node: AnyNode | null) => boolean {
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

/** Makes a test for "this element or one around it". */
export function withinTest(test: (element: Element) => boolean): (node: AnyNode | null) => boolean {
  return inheritedTest((element) => test(element) || undefined)
}

/** The node without its children. An element whose tags are both in a source keeps their spelling. */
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
