import { CDATA, type ChildNode } from 'domhandler'
import { splitAtCode } from '../template/syntax'
import { readsAsSpelled, Syntax } from '../syntax/decode'
import { HTML } from '../syntax/namespaces'
import { ROOT, SourceElement } from '../tree/element'
import { tooDeep } from '../limits'
import { append, directiveAt, OpenCdata, siblingsUpTo } from '../tree/nodes'
import type { Source } from '../source'
import { SourceText } from '../tree/text'
import { KNOWN_COUNT, InsertionMode, TAGS, type Tag } from '../syntax/tags'

/**
 * An open element. The numbers are indexes into the stack, each of the nearest entry of some sort,
 * so that no question about scope needs a search.
 */
export class Entry {
  tag: Tag = TAGS.html
  /** For a virtual entry, the element around it. */
  node: SourceElement
  /** Implied by the parser and left out of the tree, like a `tbody` that nobody wrote. */
  isVirtual = true
  /** Taken off the stack by the standard, but its content goes on: a misnested `form`. */
  isLeaving = false
  mode: InsertionMode = InsertionMode.Body
  depth = 0
  sameTag = -1
  scope = 0
  special = 0
  itemSearch = 0
  marker = 0
  html = 0

  constructor(node: SourceElement) {
    this.node = node
  }
}

const NOT_YET: ChildNode[] = []

/** The stack of open elements, and the tree that grows under it in source order. */
export class OpenElements {
  readonly source: Source
  readonly root: SourceElement
  /** Entries above `index` are kept for reuse. */
  readonly entries: Entry[]
  index = 0
  top: Entry
  /** The last child so far of the top element. An element gets its `children` only when it ends. */
  last: ChildNode | null = null
  private readonly maxDepth: number
  private readonly lastOfTag: number[] = new Array<number>(KNOWN_COUNT).fill(-1)
  private plainStart = 0
  private plainEnd = 0

  constructor(source: Source, maxDepth: number) {
    this.source = source
    this.maxDepth = maxDepth
    this.root = new SourceElement(ROOT, source, 0, 0, NOT_YET)
    this.top = new Entry(this.root)
    this.entries = [this.top]
  }

  /** The index of the innermost open element with this tag, or -1. */
  find(tag: Tag): number {
    return tag.id < this.lastOfTag.length ? this.lastOfTag[tag.id] : -1
  }

  /** Like `find`, but -1 if a table, a cell or the like stands between (13.2.4.2). */
  inScope(tag: Tag): number {
    const index = this.find(tag)
    return index >= this.top.scope ? index : -1
  }

  add(node: ChildNode): void {
    const { last } = this
    node.parent = this.top.node
    node.prev = last
    if (last !== null) last.next = node
    this.last = node
  }

  /** Is told of a range that reads as it is spelled, which saves a look at the text in it. */
  notePlain(start: number, end: number): void {
    this.plainStart = start
    this.plainEnd = end
  }

  addText(start: number, end: number, syntax: Syntax): SourceText {
    const node = this.textAt(start, end, syntax)
    this.add(node)
    return node
  }

  addCdata(start: number, end: number, isClosed: boolean): SourceText | undefined {
    const node = isClosed ? new CDATA([]) : new OpenCdata([])
    let first: SourceText | undefined
    for (const [from, to, isCode] of splitAtCode(start, end, this.source.codeIn(start, end))) {
      const text = isCode
        ? SourceText.code(this.source, from, to)
        : this.textAt(from, to, Syntax.Cdata)
      append(node, text)
      if (!isCode) first ??= text
    }
    this.add(node)
    return first
  }

  /** Like a comment, code stays where it is, and opens and closes nothing. */
  addCode(start: number, end: number): void {
    this.add(SourceText.code(this.source, start, end))
  }

  addStray(start: number, end: number): void {
    this.add(directiveAt(this.source, start, end - 1))
  }

  addEmpty(tag: Tag, start: number, end: number): void {
    const node = this.addElement(tag, start, end)
    node.markEmptyTag()
    node.children = []
  }

  open(tag: Tag, start: number, end: number): SourceElement {
    const node = this.addElement(tag, start, end)
    this.push(tag, node, false)
    this.last = null
    return node
  }

  openVirtual(tag: Tag): void {
    this.push(tag, this.top.node, true)
  }

  push(tag: Tag, node: SourceElement, isVirtual: boolean): void {
    const below = this.top
    const depth = isVirtual ? below.depth : below.depth + 1
    if (depth > this.maxDepth) throw tooDeep(this.maxDepth)
    const index = ++this.index
    if (index === this.entries.length) this.entries.push(new Entry(node))
    const entry = (this.top = this.entries[index])
    entry.tag = tag
    entry.node = node
    entry.isVirtual = isVirtual
    entry.isLeaving = false
    entry.mode = tag.mode ?? below.mode
    entry.depth = depth
    entry.scope = tag.endsScope ? index : below.scope
    entry.special = tag.isSpecial ? index : below.special
    entry.itemSearch = tag.endsItemSearch ? index : below.itemSearch
    entry.marker = tag.isMarker ? index : below.marker
    entry.html = tag.namespace === HTML ? index : below.html
    while (tag.id >= this.lastOfTag.length) this.lastOfTag.push(-1)
    entry.sameTag = this.lastOfTag[tag.id]
    this.lastOfTag[tag.id] = index
  }

  /** The entry at `index` ends with what is open in it, and until then stops no end tag. */
  leave(index: number): void {
    const { entries } = this
    const { special, itemSearch } = entries[index - 1]
    entries[index].isLeaving = true
    for (let at = index; at <= this.index && entries[at].itemSearch === index; at++) {
      entries[at].itemSearch = itemSearch
      if (entries[at].special === index) entries[at].special = special
    }
  }

  /** Takes the top entry off without ending its element. */
  drop(): void {
    this.lastOfTag[this.top.tag.id] = this.top.sameTag
    this.top = this.entries[--this.index]
  }

  /** Ends all above `index` at `offset`, with no end tags. */
  closeAbove(index: number, offset: number): void {
    while (this.index > index) {
      const { node, isVirtual } = this.top
      if (!isVirtual) this.end(node, offset, offset)
      this.drop()
    }
  }

  /** Ends the element at `index` with the end tag `start` to `end`, which may be empty. */
  close(index: number, start: number, end: number): void {
    this.closeAbove(index, start)
    this.closeTop(start, end)
  }

  closeTop(start: number, end: number): void {
    const { node, isVirtual } = this.top
    this.drop()
    if (!isVirtual) {
      this.end(node, start, end)
    } else if (start < end) {
      this.addStray(start, end)
    }
    while (this.top.isLeaving) this.closeAbove(this.index - 1, end)
  }

  finish(): SourceElement {
    const { length } = this.source
    this.closeAbove(0, length)
    this.end(this.root, length, length)
    return this.root
  }

  private end(node: SourceElement, start: number, end: number): void {
    node.closeStart = start
    node.end = end
    node.children = siblingsUpTo(this.last)
    this.last = node
  }

  private addElement(tag: Tag, start: number, end: number): SourceElement {
    const node = new SourceElement(tag.name, this.source, start, end, NOT_YET)
    if (tag.namespace !== HTML) node.namespace = tag.namespace
    this.add(node)
    return node
  }

  private textAt(start: number, end: number, syntax: Syntax): SourceText {
    const { source } = this
    const isPlain = (start >= this.plainStart && end <= this.plainEnd) || this.isPlain(start, end)
    return new SourceText(source, start, end, syntax, isPlain)
  }

  private isPlain(start: number, end: number): boolean {
    return readsAsSpelled(this.source.slice(start, end))
  }
}
