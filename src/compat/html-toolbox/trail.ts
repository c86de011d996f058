import type { Element, Text } from 'domhandler'
import { countWhile, type LocatedRange } from '../../engine/read/plain/locator'
import { attributeContext, type AttributeContext } from '../../engine/read/attributes'

/** What was `from` to `to` in an edited node now starts at `at` in `node`. */
export interface Kept {
  readonly from: number
  readonly to: number
  readonly node: Text
  readonly at: number
}

/**
 * Knows where text has gone. A loop goes on searching the text as it was when it began, so once
 * edits have been applied, its matches lie in nodes that are no longer in the tree.
 */
export class Trail {
  /** Not weak: that many weak keys would cost the garbage collector more than all the edits. */
  private readonly kept = new Map<Text | Element, readonly Kept[]>()
  private readonly values = new WeakMap<Element, AttributeContext | undefined>()
  private readonly contexts = new WeakMap<Text, AttributeContext>()

  /** The node that stands for an input's value: the same one, for as long as that is the same. */
  valueOf(input: Element): Text | undefined {
    const known = this.values.get(input)
    if (known?.text === input.attribs.value) return known?.nodes[0]
    // Until a record says otherwise, nothing is left of the old value.
    if (known) this.record(known.nodes[0], [])
    const context = attributeContext(input, 'value', 0, 0)
    this.values.set(input, context)
    if (context) this.contexts.set(context.nodes[0], context)
    return context?.nodes[0]
  }

  /** If the node stands for a value. */
  contextOf(node: Text): AttributeContext | undefined {
    return this.contexts.get(node)
  }

  record(node: Text, kept: readonly Kept[]): void {
    this.kept.set(node, kept)
  }

  /** What is left of the stretches, in the nodes that hold it now. */
  follow(stretches: readonly LocatedRange[]): LocatedRange[] {
    const found: LocatedRange[] = []
    const waiting = stretches.toReversed()
    for (let stretch; (stretch = waiting.pop());) {
      const kept = this.kept.get(stretch.node)
      if (!kept) found.push(stretch)
      else for (const piece of piecesOf(stretch, kept).reverse()) waiting.push(piece)
    }
    return found
  }
}

function piecesOf({ start, end, isShown }: LocatedRange, kept: readonly Kept[]): LocatedRange[] {
  const pieces: LocatedRange[] = []
  const add = ({ from, to, node, at }: Kept): void => {
    const moved = (offset: number): number => at + Math.min(Math.max(offset, from), to) - from
    pieces.push({ node, start: moved(start), end: moved(end), isShown })
  }
  let index = countWhile(kept, ({ to }) => to <= start)
  if (start < end) while (index < kept.length && kept[index].from < end) add(kept[index++])
  else if (kept.length > 0) add(kept[Math.min(index, kept.length - 1)])
  return pieces
}
