// A streamed page is edited one part at a time. This file finds a place at which the tree can be cut,
// and takes what follows that place out of the tree while the part before it is edited.
import type { ChildNode, Element } from 'domhandler'
import type { OpenElementStack } from '../parse/open-element-stack'
import { HTML } from '../syntax/namespaces'
import { SourceElement } from '../tree/element'
import { siblingsUpTo, type SourceComment } from '../tree/nodes'
import { SourceText, TextRole } from '../tree/text'

/** A place among the children of `parent`, between `last` and `next`, and its source offset. */
export interface Cut {
  readonly parent: SourceElement
  readonly last: ChildNode | null
  readonly next: ChildNode | null
  readonly offset: number
}

/** Tells whether no edit can reach across the start or end of `edge`, if `parent` is left open. */
export type CanCut = (edge: Element, parent: Element) => boolean

/**
 * Finds the last allowed cut whose offset is above `floor` and at most `limit`. The search goes
 * backwards through the tree from where the parser stands, and tries each start and end of an element.
 */
export function findCut(
  stack: OpenElementStack,
  floor: number,
  limit: number,
  canCut: CanCut,
): Cut | undefined {
  let parent = stack.top.node
  let last = stack.last
  let next: ChildNode | null = null
  // Comments that directly follow a tag belong to the part before the cut.
  let afterComments: Cut | undefined
  for (;;) {
    if (last !== null && !(last instanceof SourceElement)) {
      const range = (last as Partial<SourceComment>).sourceRange
      const text = last instanceof SourceText ? last : undefined
      const isContent = text ? text.role !== TextRole.Hidden : !range
      if (isContent) afterComments = undefined
      if (range && range.end <= limit) {
        afterComments ??= { parent, last, next, offset: range.end }
      }
      if ((text?.end ?? range?.end ?? Infinity) <= floor) return undefined
      next = last
      last = last.prev
      continue
    }
    const offset = last ? last.end : parent.openEnd
    if (offset <= floor) return undefined
    if (offset <= limit && canCut(last ?? parent, parent)) {
      return afterComments ?? { parent, last, next, offset }
    }
    afterComments = undefined
    if (last && !last.isEmptyTag) {
      parent = last
      next = null
      last = last.children.at(-1) ?? null
    } else {
      next = last ?? parent
      parent = next.parent as SourceElement
      last = next.prev
    }
  }
}

/** Detaches all that follows a cut until `rejoin`, so that the actions see a complete tree. */
export class Split {
  /** The elements that are still open at the cut, from the innermost to the root. */
  readonly open: SourceElement[] = []
  /** For each open element, its first child after the cut. */
  private readonly firstDetached: (ChildNode | null)[] = []
  /** The last element before the cut. It stays in the tree, emptied, as a previous sibling. */
  readonly edge: SourceElement | undefined

  constructor({ parent, last, next }: Cut) {
    let edge = last
    while (edge && !(edge instanceof SourceElement)) edge = edge.prev
    this.edge = edge ?? undefined
    for (
      let element: unknown = parent;
      element instanceof SourceElement;
      element = element.parent
    ) {
      this.open.push(element)
      this.firstDetached.push(next)
      if (last) last.next = null
      element.children = siblingsUpTo(last)
      element.setContinues(true)
      last = element
      next = element.next
    }
  }

  /** Removes the part before the cut, which has been written, and attaches the rest again. */
  rejoin(stack: OpenElementStack): void {
    let first = this.edge
    first?.markWritten(true)
    if (first) first.children = []
    this.open.forEach((element, index) => {
      const rest = this.firstDetached[index]
      const children: ChildNode[] = []
      if (first) {
        children.push(first)
        first.parent = element
        first.prev = null
        first.next = rest
      }
      if (rest) rest.prev = first ?? null
      else if (element === stack.top.node) stack.last = first ?? null
      for (let node = rest; node; node = node.next) children.push(node)
      element.children = children
      element.setContinues(false)
      element.markWritten(false)
      first = element
    })
  }
}

/**
 * Gives the start tags to put before a page part so that, parsed alone, it reads as it does in its
 * page. They are those of the innermost open element, or of all from the outermost foreign one
 * inwards, as in `<svg><style>`. `open` lists the open elements from the innermost to the root.
 */
export function reopeningTags(open: readonly Element[]): string {
  const outermostForeign = open.findLastIndex(({ namespace }) => namespace !== HTML)
  const wanted = Math.max(1, outermostForeign + 1)
  // The root is synthetic, and has no tag.
  const elements = open.slice(0, Math.min(wanted, open.length - 1))
  return elements.reduce((tags, { name }) => `<${name}>${tags}`, '')
}
