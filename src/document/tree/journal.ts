import type { AnyNode, ChildNode, Element, ParentNode } from 'domhandler'
import { SourceElement } from './element'
import { FibrioError } from '../errors'
import { siblingsUpTo } from './nodes'
import { after, following, isParent } from './traverse'

/** In `parent`, between `prev` and `next`, `added` has taken the place of `removed`. */
interface Splice {
  parent: ParentNode
  prev: ChildNode | null
  next: ChildNode | null
  removed: Packed
  added: Packed
}

/** Most lists in a journal have one node, and an array around that would double what it keeps. */
type Packed = ChildNode | readonly ChildNode[]

function pack(nodes: readonly ChildNode[]): Packed {
  return nodes.length === 1 ? nodes[0] : nodes
}

function unpack(nodes: Packed): readonly ChildNode[] {
  return Array.isArray(nodes) ? nodes : [nodes as ChildNode]
}

interface AttributeChange {
  element: Element
  name: string
  before: string | undefined
  value: string | undefined
}

/**
 * The changes of one action, which is all that its revert needs. Nodes are relinked at once, but
 * each parent's `children` is rebuilt only by `commit`, so no change costs more than it touches.
 */
export class Journal {
  private readonly splices: Splice[] = []
  private readonly attributes: AttributeChange[] = []
  private readonly names: [Element, string][] = []
  /** The first child of each parent whose `children` is out of date. */
  private readonly heads = new Map<ParentNode, ChildNode | null>()
  /** All that is in the added nodes, to tell whether someone else has changed it since. */
  private readonly content: AnyNode[] = []
  private hasMoves = false

  get isEmpty(): boolean {
    return this.splices.length + this.attributes.length + this.names.length === 0
  }

  firstChild(parent: ParentNode): ChildNode | null {
    const head = this.heads.get(parent)
    return head === undefined ? (parent.children[0] ?? null) : head
  }

  /** `removed` are neighbours, in order. */
  replace(removed: readonly ChildNode[], added: readonly ChildNode[]): void {
    const { parent, prev } = removed[0]
    this.apply(parent!, prev, removed[removed.length - 1].next, removed, added)
  }

  /** Inserts after `prev`, or at the start if that is null. */
  insert(parent: ParentNode, prev: ChildNode | null, added: readonly ChildNode[]): void {
    this.apply(parent, prev, prev ? prev.next : this.firstChild(parent), [], added)
  }

  /** Moves neighbouring nodes to a new place, after `prev` in `parent`. */
  move(nodes: readonly ChildNode[], parent: ParentNode, prev: ChildNode | null): void {
    this.hasMoves = true
    this.replace(nodes, [])
    this.insert(parent, prev, nodes)
  }

  setAttribute(element: Element, name: string, value: string | undefined): void {
    this.attributes.push({ element, name, before: valueOf(element, name), value })
    assign(element, name, value)
    markDirty(element)
  }

  rename(element: Element, name: string): void {
    this.names.push([element, element.name])
    element.name = name
    markDirty(element)
  }

  commit(): void {
    for (const [parent, head] of this.heads) {
      let last = head
      while (last?.next) last = last.next
      parent.children = siblingsUpTo(last)
      markDirty(parent)
    }
    this.heads.clear()
  }

  /** For each removed node, the nodes that took its place. */
  successors(): Map<AnyNode, readonly ChildNode[]> {
    const successors = new Map<AnyNode, readonly ChildNode[]>()
    for (const { removed, added } of this.splices) {
      unpack(removed).forEach((node, index) =>
        successors.set(node, index === 0 ? unpack(added) : []),
      )
    }
    return successors
  }

  /** Notes what the added elements hold, so that `undo` never throws away someone else's work. */
  seal(): void {
    this.eachAddedDescendant((node) => void this.content.push(node))
  }

  /** Undoes the journals, last first: all of them, or none. */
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
      // A value that has since been set through cheerio is no part of any level.
      if (valueOf(element, name) === value) this.setAttribute(element, name, before)
    }
    for (const [element, name] of names.toReversed()) this.rename(element, name)
    return true
  }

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
    if (!prev) this.heads.set(parent, added.length > 0 ? added[0] : next)
    else if (!this.heads.has(parent)) this.heads.set(parent, parent.children[0])
  }
}

function valueOf({ attribs }: Element, name: string): string | undefined {
  return Object.hasOwn(attribs, name) ? attribs[name] : undefined
}

function assign({ attribs }: Element, name: string, value: string | undefined): void {
  if (value === undefined) delete attribs[name]
  else Object.defineProperty(attribs, name, { value, ...ORDINARY })
}

const ORDINARY = { enumerable: true, writable: true, configurable: true }

/** Other nodes are always written in full, and what holds them was marked when they came in. */
function markDirty(start: ParentNode): void {
  for (let node: ParentNode | null = start; node; node = node.parent) {
    if (node instanceof SourceElement) {
      if (node.dirty) return
      node.markDirty()
    } else if ((node.type as string) !== 'cdata') return
  }
}
