// Carries the edits back into the hast tree. The engine's tree keeps the order of its source, so one
// walk over it passes each item in turn, and meets what is new at its place among them.
import type { ChildNode, Element, Text } from 'domhandler'
import { SourceElement } from '../../document/tree/element'
import type { SourceRange } from '../../document/tree/nodes'
import { SourceText } from '../../document/tree/text'
import { following, isElement, isParent, isText } from '../../document/tree/traverse'
import { freshStartTag } from '../../document/write/start-tag'
import { itemOfTag, type LoadedTree } from './load'
import { copyOf, newElement, updateAttributes } from './made'
import type { HastNode } from './nodes'
import { Kind, unescape, type Item } from './spell'
import type { TreeSource } from './tree-source'
import { TreeWriter } from './tree-writer'

export function rebuild({ tree, source, page }: LoadedTree): void {
  const top = tree.type === 'root' ? tree : { type: 'root' }
  new Rebuilder(source, page.root!, top).run()
}

class Rebuilder {
  private readonly source: TreeSource
  private readonly root: SourceElement
  private readonly top: HastNode
  private readonly writer: TreeWriter
  /** For each start tag, the elements that have it: several, if a wrapper has split one. */
  private readonly parts = new Map<number, SourceElement[]>()
  /** The first item that has not been passed, and the offset that the walk has come to. */
  private next = 0
  private offset = 0

  constructor(source: TreeSource, root: SourceElement, top: HastNode) {
    this.source = source
    this.root = root
    this.top = top
    this.writer = new TreeWriter(top)
    for (let node = following(root, root); node; node = following(node, root)) {
      if (!this.isLoaded(node) || node.start === node.openEnd) continue
      const known = this.parts.get(node.start)
      if (known) known.push(node)
      else this.parts.set(node.start, [node])
    }
  }

  run(): void {
    const { root } = this
    for (let node: ChildNode | null = root.children[0] ?? null; node;) {
      if (this.enter(node) && isParent(node)) {
        if (node.children.length > 0) {
          node = node.children[0]
          continue
        }
        this.leave(node)
      }
      while (!node.next && node.parent !== root) this.leave((node = node.parent!))
      node = node.next
    }
    this.passTo(Infinity)
    this.writer.end(this.top)
  }

  private isLoaded(node: ChildNode): node is SourceElement {
    return node instanceof SourceElement && node.source === this.source
  }

  /** Returns whether the node's children are to be visited. */
  private enter(node: ChildNode): boolean {
    const { spelled } = node as { spelled?: SourceRange }
    if (isText(node)) this.text(node)
    else if (this.isLoaded(node)) this.enterLoaded(node)
    else if (spelled?.source === this.source) this.passTo(spelled.end)
    else if (isElement(node) && this.isInFixed) return false
    else if (isElement(node)) this.writer.start(newElement(node), node)
    else if (!isParent(node)) this.writer.leaf({ type: 'comment', value: node.data })
    return true
  }

  private leave(node: ChildNode): void {
    if (this.isLoaded(node)) this.leaveLoaded(node)
    else if (isElement(node)) this.writer.end(node)
  }

  /** A transform can insert at the edge of text that lies within a raw node. */
  private get isInFixed(): boolean {
    const item = this.source.items[this.next - 1]
    return item?.kind === Kind.Fixed && this.offset < item.end
  }

  private text(node: Text): void {
    if (!(node instanceof SourceText) || node.source !== this.source || node.start < 0) {
      if (!this.isInFixed) this.writer.text(node.data)
      return
    }
    this.passTo(node.end)
    const item = this.source.itemAt(node.start)
    if (item.kind === Kind.Text) this.writer.text(unescape(node.raw), item.node)
  }

  private enterLoaded(element: SourceElement): void {
    if (element.start === element.openEnd) return
    const item = itemOfTag(this.source, element.start, element.openEnd)
    const parts = this.parts.get(element.start)!
    if (parts[0] === element) {
      this.passTo(element.openEnd)
      // The copies are made from the node, so its own changes wait until they have been.
      if (item?.attributes && parts.length === 1) updateAttributes(item.node, item, element)
    } else if (item?.kind === Kind.StartTag) {
      const copy = copyOf(item.node)
      updateAttributes(copy, item, element)
      this.writer.start(copy, item.node)
      if (parts.at(-1) === element) updateAttributes(item.node, item, parts[0])
    } else if (item?.kind === Kind.Fixed) {
      this.writer.leaf({ type: 'raw', value: `${freshStartTag(element as Element)}>` })
    }
  }

  private leaveLoaded(element: SourceElement): void {
    const parts = element.start < element.openEnd ? this.parts.get(element.start)! : [element]
    if (parts.at(-1) === element) return this.passTo(element.end)
    const { kind, node } = this.source.itemAt(element.start)
    if (kind === Kind.StartTag) this.writer.end(node)
    else if (kind === Kind.Fixed) this.writer.leaf({ type: 'raw', value: `</${element.name}>` })
  }

  /** Writes the items that start before `offset`, except for text, which the engine's nodes hold. */
  private passTo(offset: number): void {
    const { items } = this.source
    this.offset = Math.max(this.offset, offset)
    while (this.next < items.length && items[this.next].start < offset)
      this.pass(items[this.next++])
  }

  private pass({ kind, node }: Item): void {
    if (kind === Kind.StartTag) this.writer.start(node, node)
    else if (kind === Kind.EndTag) this.writer.endWhenInnermost(node)
    else if (kind === Kind.Void || kind === Kind.Fixed) this.writer.leaf(node)
  }
}
