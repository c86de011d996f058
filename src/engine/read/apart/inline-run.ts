// Reads one inline run: the text and the inline elements between two default boundaries. The rules
// for `:apart` look no further than that, so a stream can drop everything before the run.
import type { AnyNode, Element, Text } from 'domhandler'
import { isHidden } from '../../../document/tree/places'
import { isTemplateCode } from '../../../document/tree/text'
import { isElement, isParent, isText } from '../../../document/tree/traverse'
import { BOUNDARIES } from '../default-sets'

/** An element of the run, with the offsets of its content in the run's text. */
export interface InlineElement {
  readonly element: Element
  /** This is -1 if the element started in an earlier run. */
  readonly start: number
  /** This is `Infinity` if the element ends in a later run. */
  end: number
  containsLink: boolean
}

/**
 * The tags between two text nodes, or those before the first or after the last. In
 * `a</b><wbr><i>c`, `b` is closed, `wbr` is empty and `i` is opened.
 */
export interface TagGroup {
  /** Where the tags stand in the run's text. */
  readonly offset: number
  /** The elements that end here, innermost first. */
  readonly closed: InlineElement[]
  /** The elements that both start and end here. */
  readonly empty: InlineElement[]
  /** The elements that start here, outermost first. */
  readonly opened: InlineElement[]
}

export interface InlineRun {
  readonly text: string
  readonly nodes: readonly Text[]
  /** There is one group before each text node, and one after the last. */
  readonly tagGroups: readonly TagGroup[]
}

const BOUNDARY_NAMES = new Set(BOUNDARIES)

export const isLink = ({ name, attribs }: Element): boolean => name === 'a' && 'href' in attribs

/** Whether a run ends at this node, which it does at a default boundary and at template code. */
export function isRunBoundary(node: AnyNode): boolean {
  return isElement(node) ? BOUNDARY_NAMES.has(node.name) : isText(node) && isTemplateCode(node)
}

/** A position in the tree: just before a node, or just before its end tag if `isEnd` is true. */
type Position = [node: AnyNode, isEnd: boolean]

/** Walks back from the node to the position just after the nearest boundary. */
function startOfRun(node: AnyNode): Position {
  let isEnd = false
  for (;;) {
    const previous: AnyNode | null | undefined = isEnd
      ? (node as Element).children.at(-1)
      : node.prev
    const candidate: AnyNode | null = previous ?? (isEnd ? node : node.parent)
    if (!candidate || isRunBoundary(candidate)) return [node, isEnd]
    isEnd = Boolean(previous) && isParent(candidate)
    node = candidate
  }
}

function nextPosition([node, isEnd]: Position): Position | null {
  if (!isEnd && isParent(node)) return node.children[0] ? [node.children[0], false] : [node, true]
  return node.next ? [node.next, false] : node.parent && [node.parent, true]
}

/** Reads the run in which `member` starts. `member` must not be a boundary itself. */
export function inlineRunOf(member: AnyNode): InlineRun {
  let text = ''
  let group: TagGroup = { offset: 0, closed: [], empty: [], opened: [] }
  const nodes: Text[] = []
  const tagGroups = [group]
  const openElements: InlineElement[] = []
  let position: Position | null = startOfRun(member)
  for (; position && !isRunBoundary(position[0]); position = nextPosition(position)) {
    const [node, isEnd] = position
    if (isText(node)) {
      if (node.data === '' || isHidden(node)) continue
      nodes.push(node)
      text += node.data
      group = { offset: text.length, closed: [], empty: [], opened: [] }
      tagGroups.push(group)
    } else if (isElement(node) && !isEnd) {
      const inline = { element: node, start: text.length, end: Infinity, containsLink: false }
      openElements.push(inline)
      group.opened.push(inline)
    } else if (isElement(node)) {
      const inline = openElements.pop() ?? { element: node, start: -1, end: 0, containsLink: false }
      inline.end = text.length
      if (openElements.length > 0 && (inline.containsLink || isLink(node))) {
        openElements.at(-1)!.containsLink = true
      }
      if (group.opened.pop()) group.empty.push(inline)
      else group.closed.push(inline)
    }
  }
  return { text, nodes, tagGroups }
}
