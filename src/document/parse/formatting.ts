import type { ChildNode } from 'domhandler'
import type { SourceElement } from '../tree/element'
import type { OpenElements } from './open-elements'
import { Kind, type Tag } from '../syntax/tags'

interface Active {
  readonly tag: Tag
  /** The element that the source opened. */
  readonly first: SourceElement
  /** The innermost marker element (a cell, say) when it was opened, and its place in the stack. */
  readonly marker: SourceElement
  readonly markerIndex: number
  node: SourceElement
  index: number
}

// The standard's algorithms are quadratic on hostile input. No real page comes near these bounds.
const MAX_ACTIVE = 64
const MAX_MISNESTING = 64
// A stream has to hold a block for as long as it could be lifted.
const MAX_LIFTED = 2 ** 20

/**
 * The list of active formatting elements (13.2.4.3): `b`, `a` and the like go on past the end of a
 * block until their own end tag. Each further stretch is an element with no start tag.
 */
export class Formatting {
  private readonly stack: OpenElements
  private readonly list: Active[] = []
  /** What reopening has cost, which is kept in proportion to the source so far. */
  private spent = 0

  constructor(stack: OpenElements) {
    this.stack = stack
  }

  open(tag: Tag, start: number, end: number): void {
    const { stack, list } = this
    const node = stack.open(tag, start, end)
    if (list.length >= 3) this.forgetFourth(tag, node)
    const markerIndex = stack.top.marker
    const marker = stack.entries[markerIndex].node
    list.push({ tag, first: node, marker, markerIndex, node, index: stack.index })
  }

  /** Reopens what was closed by something other than its end tag. */
  reopen(offset: number): void {
    if (this.list.length > 0 && !this.isTopLast()) this.reopenClosed(offset)
  }

  /** Takes the innermost open element off the list if it is the last there, and says whether it was. */
  forgetTop(): boolean {
    return this.list.length > 0 && this.isTopLast() && this.list.pop() !== undefined
  }

  private isTopLast(): boolean {
    const { list, stack } = this
    const { index, node } = list[list.length - 1]
    return index === stack.index && node === stack.top.node
  }

  private reopenClosed(offset: number): void {
    const { list } = this
    const floor = this.floor()
    let from = list.length
    while (from > floor && !this.isOpen(list[from - 1])) from--
    for (; from < list.length && this.canReopen(offset); from++) {
      this.reopenOne(list[from], offset)
    }
  }

  has(tag: Tag): boolean {
    return this.list.length > 0 && this.lastOf(tag) >= 0
  }

  forget(tag: Tag): void {
    const position = this.lastOf(tag)
    if (position >= 0) this.list.splice(position, 1)
  }

  /**
   * The adoption agency algorithm (13.2.6.4.7), for an end tag that may be empty. The blocks that
   * it lifts out are always the last nodes so far, so the tree stays in source order.
   * Returns whether the tag ended an element.
   */
  close(tag: Tag, start: number, end: number): boolean {
    const { stack, list } = this
    for (let round = 0; round < 8; round++) {
      const position = this.lastOf(tag)
      const active = list[position]
      const isOpen = this.isOpen(active)
      if (isOpen && active.index < stack.top.scope) return false
      const holdsBlock = isOpen && active.index < stack.top.special
      if (holdsBlock && this.canLift(active, start)) {
        this.liftBlock(active)
        continue
      }
      if (position === list.length - 1) list.pop()
      else list.splice(position, 1)
      if (!isOpen || holdsBlock) return false
      stack.close(active.index, start, end)
      return true
    }
    return false
  }

  /** The start of the first open block that a later end tag could lift, or Infinity. */
  liftableFrom(offset: number): number {
    const { entries, index } = this.stack
    let isInFormatting = false
    for (let at = 1; at <= index; at++) {
      const { tag, node, isVirtual } = entries[at]
      if (tag.endsScope) isInFormatting = false
      else if (tag.kind === Kind.Formatting) isInFormatting = true
      else if (isInFormatting && tag.isSpecial && !isVirtual && offset - node.start <= MAX_LIFTED) {
        return node.start
      }
    }
    return Infinity
  }

  /** The elements whose start tags a reopened one would take its attributes from. */
  openedElements(): SourceElement[] {
    this.floor()
    return this.list.map(({ first }) => first)
  }

  private canReopen(offset: number): boolean {
    return this.spent < 1024 + offset / 4
  }

  private canLift({ index }: Active, offset: number): boolean {
    const { stack } = this
    if (stack.index - index > MAX_MISNESTING || !this.canReopen(offset)) return false
    const above = stack.entries.slice(index + 1, stack.index + 1)
    const block = above.find(({ tag, isLeaving }) => tag.isSpecial && !isLeaving)!
    return offset - block.node.start <= MAX_LIFTED
  }

  /** Turns `<b>1<p>2` into `<b>1</b><p><b>2`. */
  private liftBlock(active: Active): void {
    const { stack, list } = this
    const recent = list.slice(-MAX_ACTIVE)
    const above = stack.entries
      .slice(active.index + 1, stack.index + 1)
      .map(({ tag, node, isLeaving }) => ({
        tag,
        node,
        isLeaving,
        active: tag.kind === Kind.Formatting ? recent.find((one) => one.node === node) : undefined,
      }))
    const blockAt = above.findIndex(({ tag, isLeaving }) => tag.isSpecial && !isLeaving)
    const block = above[blockAt].node
    for (let count = above.length - blockAt; count > 0; count--) stack.drop()
    const innermost = stack.last
    stack.last = block.prev
    if (block.prev) block.prev.next = null
    stack.closeAbove(active.index - 1, block.start)

    above.slice(0, blockAt).forEach(({ active: between }, index) => {
      if (!between) return
      if (blockAt - index > 3) return void list.splice(list.lastIndexOf(between), 1)
      this.reopenOne(between, block.start)
      list.splice(list.lastIndexOf(active), 1)
      list.splice(list.lastIndexOf(between) + 1, 0, active)
    })

    stack.add(block)
    stack.push(above[blockAt].tag, block, false)
    stack.last = null
    this.reopenOne(active, block.openEnd)
    const lastInBlock: ChildNode | null = above.at(blockAt + 1)?.node ?? innermost
    for (let child = lastInBlock; child; child = child.prev) child.parent = active.node
    for (const entry of above.slice(blockAt + 1)) {
      stack.push(entry.tag, entry.node, false)
      if (entry.isLeaving) stack.leave(stack.index)
      if (entry.active) entry.active.index = stack.index
    }
    stack.last = innermost
  }

  private reopenOne(active: Active, offset: number): void {
    // Each copy reads the attributes anew when it is asked for them, so a long tag costs more.
    this.spent += 1 + ((active.first.openEnd - active.first.start) >> 6)
    active.node = this.stack.open(active.tag, offset, offset)
    active.node.takeAttributesFrom(active.first.start)
    active.index = this.stack.index
  }

  private isOpen({ index, node }: Active): boolean {
    return index <= this.stack.index && this.stack.entries[index].node === node
  }

  /** Where the entries since the last marker start. Those of markers that have ended are dropped. */
  private floor(): number {
    const { list, stack } = this
    while (list.length > 0) {
      const { marker, markerIndex } = list[list.length - 1]
      if (markerIndex <= stack.index && stack.entries[markerIndex].node === marker) break
      list.pop()
    }
    let floor = list.length
    while (floor > 0 && list[floor - 1].markerIndex === stack.top.marker) floor--
    return floor
  }

  private lastOf(tag: Tag): number {
    const floor = this.floor()
    for (let position = this.list.length - 1; position >= floor; position--) {
      if (this.list[position].tag === tag) return position
    }
    return -1
  }

  /** The "Noah's Ark" clause: at most three of a kind stay active. */
  private forgetFourth(tag: Tag, node: SourceElement): void {
    const { list } = this
    const floor = this.floor()
    const spelling = (element: SourceElement): string =>
      element.source.slice(element.start, element.openEnd).slice(tag.name.length + 1)
    let alike = 0
    for (let position = list.length - 1; position >= floor; position--) {
      if (list[position].tag !== tag || spelling(list[position].first) !== spelling(node)) continue
      if (++alike === 3) return void list.splice(position, 1)
    }
    if (list.length - floor >= MAX_ACTIVE) list.splice(floor, 1)
  }
}
