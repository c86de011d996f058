import type { ChildNode, Element } from 'domhandler'
import type { Split } from '../document/stream/cut'
import { SourceElement } from '../document/tree/element'
import { isElement } from '../document/tree/traverse'
import { OpenElementAnswers } from '../engine/read/apart/apart'

/**
 * Lets a selector such as `h2 + p` match when the `h2` was in an earlier part of the page, which has
 * been let go. It keeps empty copies of such siblings, and puts them into the tree while one action
 * runs. Each action has its own, since it must see them as they were before it ran.
 * It also carries over which open elements are `:apart`, which depends on what came before them.
 */
export class PreviousSiblings {
  /** How many previous siblings of an element the action's selectors can look at. */
  private readonly count: number
  /** The copies that the next part will need, by their parents. */
  private saved = new Map<SourceElement, SourceElement[]>()
  /** The copies that are in the tree now. */
  private inserted = new Map<SourceElement, SourceElement[]>()
  private readonly apartAnswers = new OpenElementAnswers()

  constructor(count: number) {
    this.count = count
  }

  get size(): number {
    let size = 0
    for (const { length } of this.saved.values()) size += length
    return size
  }

  /** Puts the saved copies into the tree, and saves those that the part after `split` will need. */
  insert(split: Split | undefined): void {
    // The last of the open elements is the root, which no selector matches.
    this.apartAnswers.carryOver(split?.open.slice(0, -1) ?? [])
    this.inserted = this.saved
    for (const [parent, copies] of this.inserted)
      setChildren(parent, [...copies, ...parent.children])
    this.saved = new Map()
    // The open elements come innermost first. The child of each that is still open needs no copy.
    let openChild = split?.edge
    for (const parent of split?.open ?? []) {
      const copies = this.inserted.get(parent) ?? []
      const leaving = parent.children
        .slice(copies.length)
        .filter((child): child is Element => isElement(child) && child !== openChild)
      const newCopies = leaving.slice(-this.count).map(SourceElement.standIn)
      this.saved.set(parent, [...copies, ...newCopies].slice(-this.count))
      openChild = parent
    }
  }

  /** Takes the copies out of the tree again. */
  remove(): void {
    for (const [parent, { length }] of this.inserted) {
      setChildren(parent, parent.children.slice(length))
    }
  }
}

function setChildren(parent: SourceElement, children: ChildNode[]): void {
  parent.children = children
  children.forEach((child, index) => {
    child.parent = parent
    child.prev = children[index - 1] ?? null
    child.next = children[index + 1] ?? null
  })
}
