import type { AnyNode, ChildNode, Element, ParentNode } from 'domhandler'
import { SourceElement } from './element'
import { FibrioError } from '../errors'
import { siblingsUpTo } from './nodes'
import { after, following, isParent } from './traverse'

/**
 * One change to the children of `parent`: between `prev` and `next`, `added` replaced `removed`.
 */
interface Splice {
  parent: ParentNode
  prev: ChildNode | null
  next: ChildNode | null
  removed: NodeOrNodes
  added: NodeOrNodes
}

/**
 * One node or several. Most lists have one node, and an array around it would double the memory.
 */
type NodeOrNodes = ChildNode | readonly ChildNode[]

function pack(nodes: readonly ChildNode[]): NodeOrNodes {
  return nodes.length === 1 ? nodes[0] : nodes
}

function unpack(nodes: NodeOrNodes): readonly ChildNode[] {
  return Array.isArray(nodes) ? nodes : [nodes as ChildNode]
}

interface AttributeChange {
  element: Element
  name: string
  before: string | undefined
  value: string | undefined
}

/**
 * Makes and records the changes of one action, so that they can be reverted.
 *
 * Each change relinks `parent`, `prev` and `next` at once, but a parent's `children` array is
 * rebuilt only by `commit`. So the cost of a change does not grow with the number of siblings.
 */
export class Journal {
  private readonly splices: Splice[] = []
  private readonly attributes: AttributeChange[] = []
  /** Each renamed element, with the name that it had before. */
  private readonly names: [Element, string][] = []
  /** The first child of each parent whose `children` is out of date. */
  private readonly firstChildren = new Map<ParentNode, ChildNode | null>()
  /** The descendants of the added nodes when `seal` ran, to detect later changes by other code. */
  private readonly content: AnyNode[] = []
  private hasMoves = false

  get isEmpty(): boolean {
    return this.splices.length + this.attributes.length + this.names.length === 0
  }

  /** Gives the first child of `parent`, which is right even before `commit`. */
  firstChild(parent: ParentNode): ChildNode | null {
    const head = this.firstChildren.get(parent)
    return head === undefined ? (parent.children[0] ?? null) : head
  }

  /** Replaces `removed`, which must be adjacent siblings in document order, with `added`. */
  replace(removed: readonly ChildNode[], added: readonly ChildNode[]): void {
    const { parent, prev } = removed[0]
    this.apply(parent!, prev, removed[removed.length - 1].next, removed, added)
  }

  /** Inserts after `prev`, or at the start if that is null. */
  insert(parent: ParentNode, prev: ChildNode | null, added: readonly ChildNode[]): void {
    this.apply(parent, prev, prev ? prev.next : this.firstChild(parent), [], added)
  }

  /** Moves adjacent siblings to a new place, after `prev` in `parent`. */
  move(nodes: readonly ChildNode[], parent: ParentNode, prev: ChildNode | null): void {
    this.hasMoves = true
    this.replace(nodes, [])
    this.insert(parent, prev, nodes)
  }

  /** Sets an attribute, or removes it if `value` is undefined. */
  setAttribute(element: Element, name: string, value: string | undefined): void {
    this.attributes.push({ element, name, before: attributeOf(element, name), value })
    assignAttribute(element, name, value)
    markDirty(element)
  }

  rename(element: Element, name: string): void {
    this.names.push([element, element.name])
    element.name = name
    markDirty(element)
  }

  /** Rebuilds `children` for each parent that has changed. */
  commit(): void {
    for (const [parent, head] of this.firstChildren) {
      let last = head
      while (last?.next) last = last.next
      parent.children = siblingsUpTo(last)
      markDirty(parent)
    }
    this.firstChildren.clear()
  }

  /** Maps each removed node to the nodes that took its place. */
  successors(): Map<AnyNode, readonly ChildNode[]> {
    const successors = new Map<AnyNode, readonly ChildNode[]>()
    for (const { removed, added } of this.splices) {
      unpack(removed).forEach((node, index) =>
        successors.set(node, index === 0 ? unpack(added) : []),
      )
    }
    return successors
  }

  /** Records what the added elements hold, so that `undo` never discards changes by other code. */
  seal(): void {
    this.eachAddedDescendant((node) => void this.content.push(node))
  }

  /**
   * Undoes the journals, last first. If one of them cannot be undone, the tree is put back as it
   * was and an error is thrown. `isSealed` asks to check the added elements against `seal`'s
   * record.
   */
  static undo(journals: readonly Journal[], isSealed: boolean): void {
    const undoing = new Journal()
    for (const journal of journals.toReversed()) {
      const isUndone = (!isSealed || journal.isIntact()) && undoing.reverse(journal)
      undoing.commit()
      if (isUndone) continue
      new Journal().reverseAndCommit(undoing)
      throw new FibrioError(
        'TREE_CHANGED',
        'Cannot revert: nodes that the action made have since been moved or removed through cheerio',
      )
    }
  }

  private reverseAndCommit(journal: Journal): void {
    this.reverse(journal)
    this.commit()
  }

  /** Applies the opposite of a journal's changes. Returns false if the tree no longer allows it. */
  private reverse({ splices, attributes, names }: Journal): boolean {
    for (let index = splices.length - 1; index >= 0; index--) {
      const { parent, prev, next } = splices[index]
      const removed = unpack(splices[index].removed)
      const added = unpack(splices[index].added)
      if (removed.some((node) => node.parent !== null)) return false
      if (added.length > 0) {
        const isInPlace = (node: ChildNode, at: number): boolean =>
          node.parent === parent && (at === 0 || node.prev === added[at - 1])
        if (!added.every(isInPlace)) return false
        this.replace(added, removed)
      } else if (prev?.parent === parent) this.insert(parent, prev, removed)
      else if (next?.parent === parent) this.insert(parent, next.prev, removed)
      else if (!prev && !next) this.insert(parent, null, removed)
      else return false
    }
    for (const { element, name, before, value } of attributes.toReversed()) {
      // A value that has since been set through cheerio belongs to no level, so it stays.
      if (attributeOf(element, name) === value) this.setAttribute(element, name, before)
    }
    for (const [element, name] of names.toReversed()) this.rename(element, name)
    return true
  }

  /** Tells whether the added elements still hold what they held when `seal` ran. */
  private isIntact(): boolean {
    let count = 0
    let isSame = true
    this.eachAddedDescendant((node) => {
      if (this.content[count++] !== node) isSame = false
    })
    return isSame && count === this.content.length
  }

  private eachAddedDescendant(visit: (node: AnyNode) => void): void {
    // Moved nodes can be in several added elements at once, and are visited only for the first.
    const seen = this.hasMoves ? new Set<AnyNode>() : undefined
    for (const { added } of this.splices) {
      for (const root of unpack(added)) {
        if (!isParent(root) || seen?.has(root)) continue
        seen?.add(root)
        for (let node = following(root, root); node;) {
          visit(node)
          node = seen?.has(node) ? after(node, root) : following(node, root)
        }
      }
    }
  }

  private apply(
    parent: ParentNode,
    prev: ChildNode | null,
    next: ChildNode | null,
    removed: readonly ChildNode[],
    added: readonly ChildNode[],
  ): void {
    this.splices.push({ parent, prev, next, removed: pack(removed), added: pack(added) })
    for (const node of removed) node.parent = node.prev = node.next = null
    let last = prev
    for (const node of added) {
      node.parent = parent
      node.prev = last
      if (last) last.next = node
      last = node
    }
    if (last) last.next = next
    if (next) next.prev = last
    if (!prev) this.firstChildren.set(parent, added.length > 0 ? added[0] : next)
    else if (!this.firstChildren.has(parent)) this.firstChildren.set(parent, parent.children[0])
  }
}

function attributeOf({ attribs }: Element, name: string): string | undefined {
  return Object.hasOwn(attribs, name) ? attribs[name] : undefined
}

function assignAttribute({ attribs }: Element, name: string, value: string | undefined): void {
  if (value === undefined) delete attribs[name]
  // A plain assignment would not create an attribute named `__proto__`.
  else Object.defineProperty(attribs, name, { value, ...PLAIN_PROPERTY })
}

const PLAIN_PROPERTY = { enumerable: true, writable: true, configurable: true }

/**
 * Marks an element and its ancestors as edited. The climb passes CDATA sections, and stops at any
 * other node that is not a `SourceElement`. Such a node is always serialized in full, and its
 * ancestors were marked when it was inserted.
 */
function markDirty(start: ParentNode): void {
  for (let node: ParentNode | null = start; node; node = node.parent) {
    if (node instanceof SourceElement) {
      if (node.dirty) return
      node.markDirty()
    } else if ((node.type as string) !== 'cdata') return
  }
}
