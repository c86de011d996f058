// A cut parts a growing tree into a stretch that is settled, and the rest.
import type { ChildNode, Element } from 'domhandler'
import type { OpenElements } from '../parse/open-elements'
import { SourceElement } from '../tree/element'
import { siblingsUpTo, type SourceRange } from '../tree/nodes'
import { SourceText, TextRole } from '../tree/text'

/** A place in `parent`, between `last` and `next`. */
export interface Cut {
  readonly parent: SourceElement
  readonly last: ChildNode | null
  readonly next: ChildNode | null
  readonly offset: number
}

/** Whether no edit can reach across this start or end of `edge`, with `parent` left open. */
export type CanCut = (edge: Element, parent: Element) => boolean

/** The last cut that is allowed after `floor`, and at or before `limit`. */
export function findCut(
  stack: OpenElements,
  floor: number,
  limit: number,
  canCut: CanCut,
): Cut | undefined {
  let parent = stack.top.node
  let last = stack.last
  let next: ChildNode | null = null
  // Comments straight after an edge go out with it.
  let afterComments: Cut | undefined
  for (;;) {
    if (last !== null && !(last instanceof SourceElement)) {
      const { spelled } = last as { spelled?: SourceRange }
      const text = last instanceof SourceText ? last : undefined
      if (text ? text.role !== TextRole.Hidden : !spelled) afterComments = undefined
      if (spelled && spelled.end <= limit)
        afterComments ??= { parent, last, next, offset: spelled.end }
      if ((text?.end ?? spelled?.end ?? Infinity) <= floor) return undefined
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

/** Takes all that follows a cut out of the tree for a while, so that the actions see a whole tree. */
export class Split {
  /** The elements that go on after the cut, innermost first. */
  readonly open: SourceElement[] = []
  /** For each of them, its first child after the cut. */
  private readonly rest: (ChildNode | null)[] = []
  /** The last element before the cut. It stays, emptied, as the neighbour of what follows. */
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
      this.rest.push(next)
      if (last) last.next = null
      element.children = siblingsUpTo(last)
      element.setGoesOn(true)
      last = element
      next = element.next
    }
  }

  /** Lets go of the stretch, which has been written, and puts the rest back. */
  rejoin(stack: OpenElements): void {
    let first = this.edge
    first?.markWritten(true)
    if (first) first.children = []
    this.open.forEach((element, index) => {
      const rest = this.rest[index]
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
      element.setGoesOn(false)
      element.markWritten(false)
      first = element
    })
  }
}
