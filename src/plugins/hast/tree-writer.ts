import { holderOf, type HastNode } from './nodes'

/** A stretch of text. Where it is from a node of the tree, that may turn out to be whole. */
interface Piece {
  value: string
  readonly from?: HastNode
}

interface Frame {
  readonly node: HastNode
  readonly children: HastNode[]
  /** What its end is asked for by. */
  readonly key: unknown
  isEnded: boolean
}

/** Gives nodes their children, from starts, ends and leaves in document order. */
export class TreeWriter {
  private readonly frames: Frame[] = []
  private pieces: Piece[] = []

  constructor(root: HastNode) {
    this.frames.push({ node: root, children: [], key: root, isEnded: false })
  }

  text(value: string, from?: HastNode): void {
    const last = this.pieces.at(-1)
    if (last && last.from === from) last.value += value
    else if (value !== '') this.pieces.push({ value, from })
  }

  leaf(node: HastNode): void {
    this.endText()
    this.frames.at(-1)!.children.push(node)
  }

  start(node: HastNode, key: unknown): void {
    this.leaf(node)
    this.frames.push({ node, children: [], key, isEnded: false })
  }

  /** Ends an element, and with it those in it that a parser has ended before their end tags. */
  end(key: unknown): void {
    const index = this.frames.findLastIndex((frame) => frame.key === key)
    if (index >= 0) for (const frame of this.frames.slice(index)) frame.isEnded = true
    this.closeEnded()
  }

  /** For an end tag, which misnesting can put inside a wrapper. Then it takes effect after that. */
  endWhenInnermost(key: unknown): void {
    const frame = this.frames.findLast((one) => one.key === key)
    if (frame) frame.isEnded = true
    this.closeEnded()
  }

  private closeEnded(): void {
    const { frames } = this
    this.endText()
    while (frames.at(-1)?.isEnded) {
      const { node, children } = frames.pop()!
      const holder = holderOf(node)
      const before = holder.children ?? []
      const isSame =
        before.length === children.length && before.every((one, at) => one === children[at])
      if (!isSame) holder.children = children
    }
  }

  /** A node that was not cut stays itself, and the pieces between such nodes become one. */
  private endText(): void {
    const { children } = this.frames.at(-1)!
    let joined: HastNode | undefined
    for (const { value, from } of this.pieces) {
      if (from?.value === value) {
        children.push(from)
        joined = undefined
      } else if (joined) joined.value += value
      else children.push((joined = { type: 'text', value }))
    }
    this.pieces = []
  }
}
