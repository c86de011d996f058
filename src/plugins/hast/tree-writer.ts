import { childHolderOf, type HastNode } from './nodes'

/** Text that waits to become a node. `from` is the hast node that it is all or part of, if any. */
interface PendingText {
  value: string
  readonly from?: HastNode
}

interface OpenElement {
  readonly node: HastNode
  readonly children: HastNode[]
  /** The value by which `end` and `endWhenInnermost` name this element. */
  readonly key: unknown
  isEnded: boolean
}

/** Gives nodes their children, from starts, ends and leaves in document order. */
export class TreeWriter {
  private readonly openElements: OpenElement[] = []
  private pendingTexts: PendingText[] = []

  constructor(root: HastNode) {
    this.openElements.push({ node: root, children: [], key: root, isEnded: false })
  }

  text(value: string, from?: HastNode): void {
    const last = this.pendingTexts.at(-1)
    if (last && last.from === from) last.value += value
    else if (value !== '') this.pendingTexts.push({ value, from })
  }

  leaf(node: HastNode): void {
    this.flushText()
    this.openElements.at(-1)!.children.push(node)
  }

  start(node: HastNode, key: unknown): void {
    this.leaf(node)
    this.openElements.push({ node, children: [], key, isEnded: false })
  }

  /** Ends an element, and with it those in it that a parser has ended before their end tags. */
  end(key: unknown): void {
    const index = this.openElements.findLastIndex((open) => open.key === key)
    if (index >= 0) for (const open of this.openElements.slice(index)) open.isEnded = true
    this.closeEnded()
  }

  /** Ends an element at its end tag. If misnesting has put that in a wrapper, the wrapper ends first. */
  endWhenInnermost(key: unknown): void {
    const open = this.openElements.findLast((one) => one.key === key)
    if (open) open.isEnded = true
    this.closeEnded()
  }

  private closeEnded(): void {
    const { openElements } = this
    this.flushText()
    while (openElements.at(-1)?.isEnded) {
      const { node, children } = openElements.pop()!
      const holder = childHolderOf(node)
      const before = holder.children ?? []
      const isSame =
        before.length === children.length && before.every((one, at) => one === children[at])
      if (!isSame) holder.children = children
    }
  }

  /** A text node that was not cut is used again. All the text between two such nodes becomes one node. */
  private flushText(): void {
    const { children } = this.openElements.at(-1)!
    let joined: HastNode | undefined
    for (const { value, from } of this.pendingTexts) {
      if (from?.value === value) {
        children.push(from)
        joined = undefined
      } else if (joined) {
        joined.value += value
      } else {
        joined = { type: 'text', value }
        children.push(joined)
      }
    }
    this.pendingTexts = []
  }
}
