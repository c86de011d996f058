import type { ChildNode } from 'domhandler'
import type { SourceElement } from '../tree/element'
import type { OpenElementStack } from './open-element-stack'
import { TagKind, type Tag } from '../syntax/tags'

/** An entry in the list of active formatting elements. */
interface FormattingEntry {
  readonly tag: Tag
  /** The element that the start tag made. Reconstructed elements take their attributes from it. */
  readonly first: SourceElement
  /** The innermost marker element (such as a cell) around the start tag, and its stack index. */
  readonly marker: SourceElement
  readonly markerIndex: number
  /** The latest element for this entry, and the stack index at which it was opened. */
  node: SourceElement
  index: number
}

// The standard's algorithms take quadratic time on hostile input, so they are bounded here. No real
// page comes near these bounds.
const MAX_ACTIVE = 64
const MAX_MISNESTING = 64
// A stream has to hold a block in memory for as long as the adoption agency could lift it. So a
// block that started more than this many characters ago is not lifted.
const MAX_LIFTED = 2 ** 20

/**
 * The list of active formatting elements (13.2.4.3). Elements such as `b` and `a` go on past the
 * end of a block, until their own end tag. In `<p><b>1</p>2`, the `2` gets a second `b`. Such a
 * reconstructed element has no start tag in the source.
 */
export class FormattingElementList {
  private readonly stack: OpenElementStack
  private readonly list: FormattingEntry[] = []
  /** The work spent on reconstructing elements. It may grow only in proportion to the input. */
  private reconstructionCost = 0

  constructor(stack: OpenElementStack) {
    this.stack = stack
  }

  /** Opens a formatting element and adds it to the list. */
  open(tag: Tag, start: number, end: number): void {
    const { stack, list } = this
    const node = stack.open(tag, start, end)
    if (list.length >= 3) this.applyNoahsArk(tag, node)
    const markerIndex = stack.top.nearestMarker
    const marker = stack.entries[markerIndex].node
    list.push({ tag, first: node, marker, markerIndex, node, index: stack.index })
  }

  /**
   * Reconstructs the active formatting elements: reopens each one that was closed by something
   * other than its own end tag.
   */
  reconstruct(offset: number): void {
    if (this.list.length > 0 && !this.isLastCurrent()) this.reconstructClosed(offset)
  }

  /** Removes the last entry if it is that of the current node, and tells whether it was. */
  removeIfCurrent(): boolean {
    if (this.list.length === 0 || !this.isLastCurrent()) return false
    this.list.pop()
    return true
  }

  private isLastCurrent(): boolean {
    const { list, stack } = this
    const { index, node } = list[list.length - 1]
    return index === stack.index && node === stack.top.node
  }

  private reconstructClosed(offset: number): void {
    const { list } = this
    const afterMarker = this.firstAfterMarker()
    let from = list.length
    while (from > afterMarker && !this.isOpen(list[from - 1])) from--
    for (; from < list.length && this.canReconstruct(offset); from++) {
      this.reconstructOne(list[from], offset)
    }
  }

  has(tag: Tag): boolean {
    return this.list.length > 0 && this.lastOf(tag) >= 0
  }

  remove(tag: Tag): void {
    const position = this.lastOf(tag)
    if (position >= 0) this.list.splice(position, 1)
  }

  /**
   * Runs the adoption agency algorithm (13.2.6.4.7) for the end tag from `start` to `end`. That
   * range is empty if the tag is implied. Returns whether the tag closed an element.
   *
   * The blocks that the algorithm lifts out are always the last nodes so far, so the tree stays in
   * source order.
   */
  runAdoptionAgency(tag: Tag, start: number, end: number): boolean {
    const { stack, list } = this
    for (let round = 0; round < 8; round++) {
      const position = this.lastOf(tag)
      const active = list[position]
      const isOpen = this.isOpen(active)
      if (isOpen && active.index < stack.top.scopeBoundary) return false
      const holdsBlock = isOpen && active.index < stack.top.nearestSpecial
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

  /** Gives the start of the first open block that a later end tag could lift, or Infinity. */
  liftableFrom(offset: number): number {
    const { entries, index } = this.stack
    let isInFormatting = false
    for (let at = 1; at <= index; at++) {
      const { tag, node, isVirtual } = entries[at]
      if (tag.endsScope) isInFormatting = false
      else if (tag.kind === TagKind.Formatting) isInFormatting = true
      else if (isInFormatting && tag.isSpecial && !isVirtual && offset - node.start <= MAX_LIFTED) {
        return node.start
      }
    }
    return Infinity
  }

  /**
   * Gives the elements from whose start tags reconstructed elements would take their attributes.
   */
  openedElements(): SourceElement[] {
    this.firstAfterMarker()
    return this.list.map(({ first }) => first)
  }

  private canReconstruct(offset: number): boolean {
    return this.reconstructionCost < 1024 + offset / 4
  }

  private canLift({ index }: FormattingEntry, offset: number): boolean {
    const { stack } = this
    if (stack.index - index > MAX_MISNESTING || !this.canReconstruct(offset)) return false
    const above = stack.entries.slice(index + 1, stack.index + 1)
    const block = above.find(({ tag, isRemoved }) => tag.isSpecial && !isRemoved)!
    return offset - block.node.start <= MAX_LIFTED
  }

  /**
   * Lifts the standard's "furthest block" out of a formatting element. This turns `<b>1<p>2` into
   * `<b>1</b><p><b>2`.
   */
  private liftBlock(active: FormattingEntry): void {
    const { stack, list } = this
    const recent = list.slice(-MAX_ACTIVE)
    const above = stack.entries
      .slice(active.index + 1, stack.index + 1)
      .map(({ tag, node, isRemoved }) => ({
        tag,
        node,
        isRemoved,
        active:
          tag.kind === TagKind.Formatting ? recent.find((one) => one.node === node) : undefined,
      }))
    const blockAt = above.findIndex(({ tag, isRemoved }) => tag.isSpecial && !isRemoved)
    const block = above[blockAt].node
    // Take the block out of the tree, and close the formatting element in front of it.
    for (let count = above.length - blockAt; count > 0; count--) stack.pop()
    const innermost = stack.last
    stack.last = block.prev
    if (block.prev) block.prev.next = null
    stack.closeAbove(active.index - 1, block.start)

    // The standard's inner loop reopens the formatting elements among the block's three nearest
    // ancestors, and takes the others off the list.
    above.slice(0, blockAt).forEach(({ active: between }, index) => {
      if (!between) return
      if (blockAt - index > 3) {
        list.splice(list.lastIndexOf(between), 1)
        return
      }
      this.reconstructOne(between, block.start)
      list.splice(list.lastIndexOf(active), 1)
      list.splice(list.lastIndexOf(between) + 1, 0, active)
    })

    // Put the block back, with a new formatting element around all of its children.
    stack.add(block)
    stack.push(above[blockAt].tag, block, false)
    stack.last = null
    this.reconstructOne(active, block.openEnd)
    const lastInBlock: ChildNode | null = above.at(blockAt + 1)?.node ?? innermost
    for (let child = lastInBlock; child; child = child.prev) child.parent = active.node
    for (const entry of above.slice(blockAt + 1)) {
      stack.push(entry.tag, entry.node, false)
      if (entry.isRemoved) stack.markRemoved(stack.index)
      if (entry.active) entry.active.index = stack.index
    }
    stack.last = innermost
  }

  private reconstructOne(active: FormattingEntry, offset: number): void {
    // Each reconstructed element parses the attributes again when asked, so a long tag costs more.
    this.reconstructionCost += 1 + ((active.first.openEnd - active.first.start) >> 6)
    active.node = this.stack.open(active.tag, offset, offset)
    active.node.takeAttributesFrom(active.first.start)
    active.index = this.stack.index
  }

  private isOpen({ index, node }: FormattingEntry): boolean {
    return index <= this.stack.index && this.stack.entries[index].node === node
  }

  /**
   * Gives the position of the first entry after the last marker. Markers are not stored in the
   * list, so this first removes the entries whose marker element has been closed.
   */
  private firstAfterMarker(): number {
    const { list, stack } = this
    while (list.length > 0) {
      const { marker, markerIndex } = list[list.length - 1]
      if (markerIndex <= stack.index && stack.entries[markerIndex].node === marker) break
      list.pop()
    }
    let afterMarker = list.length
    while (afterMarker > 0 && list[afterMarker - 1].markerIndex === stack.top.nearestMarker)
      afterMarker--
    return afterMarker
  }

  private lastOf(tag: Tag): number {
    const afterMarker = this.firstAfterMarker()
    for (let position = this.list.length - 1; position >= afterMarker; position--) {
      if (this.list[position].tag === tag) return position
    }
    return -1
  }

  /** Applies the "Noah's Ark" clause: at most three entries have the same tag and attributes. */
  private applyNoahsArk(tag: Tag, node: SourceElement): void {
    const { list } = this
    const afterMarker = this.firstAfterMarker()
    const rawAttributes = (element: SourceElement): string =>
      element.source.slice(element.start, element.openEnd).slice(tag.name.length + 1)
    let alike = 0
    for (let position = list.length - 1; position >= afterMarker; position--) {
      if (list[position].tag !== tag || rawAttributes(list[position].first) !== rawAttributes(node))
        continue
      alike++
      if (alike === 3) {
        list.splice(position, 1)
        return
      }
    }
    if (list.length - afterMarker >= MAX_ACTIVE) list.splice(afterMarker, 1)
  }
}
