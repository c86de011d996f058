import { CDATA, type ChildNode } from 'domhandler'
import { splitAtCode } from '../template/syntax'
import { isPlainText, Syntax } from '../syntax/decode'
import { HTML } from '../syntax/namespaces'
import { ROOT, SourceElement } from '../tree/element'
import { Bytes } from '../budget'
import { tooDeep } from '../limits'
import { append, directiveAt, OpenCdata, siblingsUpTo } from '../tree/nodes'
import type { Source } from '../source'
import { SourceText } from '../tree/text'
import { KNOWN_COUNT, InsertionMode, TAGS, type Tag } from '../syntax/tags'

/**
 * An entry in the stack of open elements. It stores the stack index of the nearest entry of each
 * category, at or below itself, so that no question about scope needs a search.
 */
export class StackEntry {
  tag: Tag = TAGS.html
  /** The open element. For a virtual entry, this is the element around it. */
  node: SourceElement
  /** Whether the element is implied and left out of the tree, like a `tbody` with no tags. */
  isVirtual = true
  /**
   * Whether the standard has removed it from the stack while its children stay open. That happens
   * to the `form` in `<form><div></form>`.
   */
  isRemoved = false
  mode: InsertionMode = InsertionMode.Body
  /** The number of open elements up to this one, not counting virtual ones. */
  depth = 0
  /** The index of the next entry below with the same tag, or -1. */
  previousOfTag = -1
  /** The index of the nearest entry that ends a scope, such as a table or a cell. */
  scopeBoundary = 0
  /** The index of the nearest entry in the standard's "special" category. */
  nearestSpecial = 0
  /** The index of the nearest entry that stops the search for an open `li`, `dd` or `dt`. */
  itemBoundary = 0
  /** The index of the nearest entry that is a marker for the active formatting elements. */
  nearestMarker = 0
  /** The index of the nearest entry in the HTML namespace. */
  nearestHtml = 0

  constructor(node: SourceElement) {
    this.node = node
  }
}

/** Every open element shares this as its `children`, until it is closed. */
const NO_CHILDREN_YET: ChildNode[] = []

/** The stack of open elements (13.2.4.2). It also adds the nodes to the tree, in source order. */
export class OpenElementStack {
  readonly source: Source
  readonly root: SourceElement
  /** The entry at 0 is the root's. Entries above `index` are closed, and are kept for reuse. */
  readonly entries: StackEntry[]
  /** The index of `top`. */
  index = 0
  /** The entry of the standard's "current node". */
  top: StackEntry
  /** The last child of the current node. An element gets its `children` only when it is closed. */
  last: ChildNode | null = null
  private readonly maxDepth: number
  /** For each tag id, the index of the innermost open element with that tag, or -1. */
  private readonly lastOfTag: number[] = new Array<number>(KNOWN_COUNT).fill(-1)
  private plainStart = 0
  private plainEnd = 0

  constructor(source: Source, maxDepth: number) {
    this.source = source
    this.maxDepth = maxDepth
    this.root = new SourceElement(ROOT, source, 0, 0, NO_CHILDREN_YET)
    this.top = new StackEntry(this.root)
    this.entries = [this.top]
  }

  /** Gives the index of the innermost open element with this tag, or -1. */
  find(tag: Tag): number {
    return tag.id < this.lastOfTag.length ? this.lastOfTag[tag.id] : -1
  }

  /**
   * Works like `find`, but gives -1 if the element is not in scope, as one outside a cell is not.
   */
  inScope(tag: Tag): number {
    const index = this.find(tag)
    return index >= this.top.scopeBoundary ? index : -1
  }

  /** Appends a node to the current node. */
  add(node: ChildNode, bytes: number = Bytes.Node): void {
    const { last } = this
    this.source.budget.keep(bytes)
    node.parent = this.top.node
    node.prev = last
    if (last !== null) last.next = node
    this.last = node
  }

  /**
   * Records that a range of the source needs no decoding, which saves a second scan of its text.
   */
  notePlain(start: number, end: number): void {
    this.plainStart = start
    this.plainEnd = end
  }

  addText(start: number, end: number, syntax: Syntax): SourceText {
    const node = this.textAt(start, end, syntax)
    this.add(node, Bytes.Text)
    return node
  }

  /** Adds a CDATA section, and returns its first text node that is not template code. */
  addCdata(start: number, end: number, isClosed: boolean): SourceText | undefined {
    const node = isClosed ? new CDATA([]) : new OpenCdata([])
    let first: SourceText | undefined
    for (const [from, to, isCode] of splitAtCode(start, end, this.source.codeIn(start, end))) {
      const text = isCode
        ? SourceText.code(this.source, from, to)
        : this.textAt(from, to, Syntax.Cdata)
      this.source.budget.keep(Bytes.Text)
      append(node, text)
      if (!isCode) first ??= text
    }
    this.add(node)
    return first
  }

  /** Adds template code. Like a comment, it stays where it is, and opens and closes nothing. */
  addTemplateCode(start: number, end: number): void {
    this.add(SourceText.code(this.source, start, end))
  }

  /** Adds a tag that a browser ignores, as a node that keeps its place in the output. */
  addStrayTag(start: number, end: number): void {
    this.add(directiveAt(this.source, start, end - 1))
  }

  /** Adds a void or self-closing element, which never goes on the stack. */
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
    if (index === this.entries.length) this.entries.push(new StackEntry(node))
    const entry = (this.top = this.entries[index])
    entry.tag = tag
    entry.node = node
    entry.isVirtual = isVirtual
    entry.isRemoved = false
    entry.mode = tag.mode ?? below.mode
    entry.depth = depth
    entry.scopeBoundary = tag.endsScope ? index : below.scopeBoundary
    entry.nearestSpecial = tag.isSpecial ? index : below.nearestSpecial
    entry.itemBoundary = tag.endsItemSearch ? index : below.itemBoundary
    entry.nearestMarker = tag.isMarker ? index : below.nearestMarker
    entry.nearestHtml = tag.namespace === HTML ? index : below.nearestHtml
    while (tag.id >= this.lastOfTag.length) this.lastOfTag.push(-1)
    entry.previousOfTag = this.lastOfTag[tag.id]
    this.lastOfTag[tag.id] = index
  }

  /**
   * Removes an entry as far as the standard is concerned, so that it stops no end tag. Its element
   * is closed as soon as the elements that are open in it are.
   */
  markRemoved(index: number): void {
    const { entries } = this
    const { nearestSpecial, itemBoundary } = entries[index - 1]
    entries[index].isRemoved = true
    for (let at = index; at <= this.index && entries[at].itemBoundary === index; at++) {
      entries[at].itemBoundary = itemBoundary
      if (entries[at].nearestSpecial === index) entries[at].nearestSpecial = nearestSpecial
    }
  }

  /** Takes the top entry off the stack without closing its element. */
  pop(): void {
    this.lastOfTag[this.top.tag.id] = this.top.previousOfTag
    this.top = this.entries[--this.index]
  }

  /** Closes all the elements above `index` at `offset`, without end tags. */
  closeAbove(index: number, offset: number): void {
    while (this.index > index) {
      const { node, isVirtual } = this.top
      if (!isVirtual) this.end(node, offset, offset)
      this.pop()
    }
  }

  /** Closes the element at `index`. Its end tag is `start` to `end`, which is empty if implied. */
  close(index: number, start: number, end: number): void {
    this.closeAbove(index, start)
    this.closeTop(start, end)
  }

  closeTop(start: number, end: number): void {
    const { node, isVirtual } = this.top
    this.pop()
    if (!isVirtual) {
      this.end(node, start, end)
    } else if (start < end) {
      this.addStrayTag(start, end)
    }
    while (this.top.isRemoved) this.closeAbove(this.index - 1, end)
  }

  /** Closes all that is open at the end of the input, and returns the root. */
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
    const node = new SourceElement(tag.name, this.source, start, end, NO_CHILDREN_YET)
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
    return isPlainText(this.source.slice(start, end))
  }
}
