// Follows text through edits, so that a match that was found before them can still be edited.
import type { Element, Text } from 'domhandler'
import { firstIndex } from '../../document/ranges'
import type { LocatedRange } from '../../engine/read/plain/locator'
import { attributeContext, type AttributeContext } from '../../engine/read/attributes'

/**
 * Text that an edit has moved. It was at `from` to `to` in the edited node, and starts at
 * `newStart` in `node`.
 */
export interface MovedRange {
  readonly from: number
  readonly to: number
  readonly node: Text
  readonly newStart: number
}

/**
 * Tracks where edits have moved text. A loop over `search` goes on searching the text as it was
 * when the loop began. Once edits have been applied, its matches therefore lie in nodes that have
 * left the tree.
 */
export class TextTracker {
  /**
   * The moved text of each edited node. This is no WeakMap, because so many weak keys would cost
   * the garbage collector more than all the edits cost.
   */
  private readonly moved = new Map<Text | Element, readonly MovedRange[]>()
  private readonly values = new WeakMap<Element, AttributeContext | undefined>()
  private readonly contexts = new WeakMap<Text, AttributeContext>()

  /**
   * Gives the text node that stands for an input's value. It is the same node until the value
   * changes.
   */
  valueOf(input: Element): Text | undefined {
    const known = this.values.get(input)
    if (known?.text === input.attribs.value) return known?.nodes[0]
    // The old value counts as removed, unless `record` is then called for it.
    if (known) this.record(known.nodes[0], [])
    const context = attributeContext(input, 'value', 0, 0)
    this.values.set(input, context)
    if (context) this.contexts.set(context.nodes[0], context)
    return context?.nodes[0]
  }

  /** Gives the attribute's context if the node stands for an input's value. */
  contextOf(node: Text): AttributeContext | undefined {
    return this.contexts.get(node)
  }

  /** Records where the text of an edited node has gone. Text that is not listed was removed. */
  record(node: Text, moved: readonly MovedRange[]): void {
    this.moved.set(node, moved)
  }

  /** Gives what is left of the ranges, in the nodes that hold that text after the edits. */
  follow(ranges: readonly LocatedRange[]): LocatedRange[] {
    const found: LocatedRange[] = []
    const waiting = ranges.toReversed()
    while (waiting.length > 0) {
      const range = waiting.pop()!
      const moved = this.moved.get(range.node)
      if (!moved) found.push(range)
      else for (const part of movedParts(range, moved).reverse()) waiting.push(part)
    }
    return found
  }
}

/** Gives the parts of one range that survived one edit of its node, at their new offsets. */
function movedParts(
  { start, end, isShown }: LocatedRange,
  moved: readonly MovedRange[],
): LocatedRange[] {
  const parts: LocatedRange[] = []
  const add = ({ from, to, node, newStart }: MovedRange): void => {
    const newOffset = (offset: number): number =>
      newStart + Math.min(Math.max(offset, from), to) - from
    parts.push({ node, start: newOffset(start), end: newOffset(end), isShown })
  }
  let index = firstIndex(0, moved.length, (candidate) => moved[candidate].to > start)
  if (start < end) {
    while (index < moved.length && moved[index].from < end) add(moved[index++])
  } else if (moved.length > 0) {
    add(moved[Math.min(index, moved.length - 1)])
  }
  return parts
}
