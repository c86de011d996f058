import type { ChildNode } from 'domhandler'
import type { Split } from '../document/stream/cut'
import { SourceElement } from '../document/tree/element'
import { isElement } from '../document/tree/traverse'

/**
 * Stands in for the written siblings that an action's selectors need, as in `h2 + p`. Each action
 * has its own, since it must see them as they were before it and the later actions ran.
 */
export class EarlierSiblings {
  private readonly count: number
  private byParent = new Map<SourceElement, SourceElement[]>()
  private lent = new Map<SourceElement, SourceElement[]>()

  constructor(count: number) {
    this.count = count
  }

  get size(): number {
    let size = 0
    for (const { length } of this.byParent.values()) size += length
    return size
  }

  /** Puts them into the tree, and notes those that the stretch after `split` will need. */
  lend(split: Split | undefined): void {
    this.lent = this.byParent
    for (const [parent, siblings] of this.lent) link(parent, [...siblings, ...parent.children])
    this.byParent = new Map()
    let staying = split?.edge
    for (const parent of split?.open ?? []) {
      const leaving = parent.children.filter(isElement).filter((child) => child !== staying)
      this.byParent.set(parent, leaving.slice(-this.count).map(SourceElement.standIn))
      staying = parent
    }
  }

  takeBack(): void {
    for (const [parent, { length }] of this.lent) link(parent, parent.children.slice(length))
  }
}

function link(parent: SourceElement, children: ChildNode[]): void {
  parent.children = children
  children.forEach((child, index) => {
    child.parent = parent
    child.prev = children[index - 1] ?? null
    child.next = children[index + 1] ?? null
  })
}
