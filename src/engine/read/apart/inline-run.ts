// Reads one run of inline content, between two default boundaries. The rules for `:apart` see no
// further than that, so a stream may let go of all that came before.
import type { AnyNode, Element, Text } from 'domhandler'
import { isHidden } from '../../../document/tree/places'
import { isTemplateCode } from '../../../document/tree/text'
import { isElement, isParent, isText } from '../../../document/tree/traverse'
import { BOUNDARIES } from '../default-sets'

/** An element, and the range of the run's text that is in it. */
export interface Piece {
  readonly element: Element
  /** -1 if it started in an earlier run. */
  readonly start: number
  /** Infinity if it ends in a later run. */
  end: number
  holdsLink: boolean
}

/** The tags between two text nodes, or before the first or after the last. */
export interface Joint {
  readonly offset: number
  /** Innermost first. */
  readonly closed: Piece[]
  /** Those that start and end here. */
  readonly empty: Piece[]
  /** Outermost first. */
  readonly opened: Piece[]
}

export interface Run {
  readonly text: string
  readonly nodes: readonly Text[]
  /** One before each node, and one after the last. */
  readonly joints: readonly Joint[]
}

const BOUNDARY_NAMES = new Set(BOUNDARIES)

export const isLink = ({ name, attribs }: Element): boolean => name === 'a' && 'href' in attribs

export function endsRun(node: AnyNode): boolean {
  return isElement(node) ? BOUNDARY_NAMES.has(node.name) : isText(node) && isTemplateCode(node)
}

/** A place in the tree: just before a node, or just before its end tag. */
type Place = [node: AnyNode, isEnd: boolean]

function startOfRun(node: AnyNode): Place {
  for (let isEnd = false; ;) {
    const inner: AnyNode | null | undefined = isEnd ? (node as Element).children.at(-1) : node.prev
    const before: AnyNode | null = inner ?? (isEnd ? node : node.parent)
    if (!before || endsRun(before)) return [node, isEnd]
    isEnd = Boolean(inner) && isParent(before)
    node = before
  }
}

function nextPlace([node, isEnd]: Place): Place | null {
  if (!isEnd && isParent(node)) return node.children[0] ? [node.children[0], false] : [node, true]
  return node.next ? [node.next, false] : node.parent && [node.parent, true]
}

/** The run in which `member` starts. It must not be a boundary itself. */
export function runOf(member: AnyNode): Run {
  let text = ''
  let joint: Joint = { offset: 0, closed: [], empty: [], opened: [] }
  const nodes: Text[] = []
  const joints = [joint]
  const open: Piece[] = []
  let place: Place | null = startOfRun(member)
  for (; place && !endsRun(place[0]); place = nextPlace(place)) {
    const [node, isEnd] = place
    if (isText(node)) {
      if (node.data === '' || isHidden(node)) continue
      nodes.push(node)
      text += node.data
      joints.push((joint = { offset: text.length, closed: [], empty: [], opened: [] }))
    } else if (isElement(node) && !isEnd) {
      const piece = { element: node, start: text.length, end: Infinity, holdsLink: false }
      open.push(piece)
      joint.opened.push(piece)
    } else if (isElement(node)) {
      const piece = open.pop() ?? { element: node, start: -1, end: 0, holdsLink: false }
      piece.end = text.length
      if (open.length > 0 && (piece.holdsLink || isLink(node))) open.at(-1)!.holdsLink = true
      if (joint.opened.pop()) joint.empty.push(piece)
      else joint.closed.push(piece)
    }
  }
  return { text, nodes, joints }
}
