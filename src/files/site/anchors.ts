// Finds the id by which a link reaches a term. Each generator puts it somewhere else.
import type { AnyNode, Element } from 'domhandler'
import { descendantsOf, isElement, textOf } from '../../document/tree/traverse'

/**
 * Gives the id on the term's element, inside it, on a wrapper that starts with it, or on an empty
 * anchor just before it. `isOwnWrapper` tells whether an element is about this term alone.
 */
export function findId(
  term: Element,
  content: Element,
  isOwnWrapper: (wrapper: Element) => boolean,
): string | undefined {
  const inside = descendantsOf(term).filter(isElement)
  const wrappers: Element[] = []
  const before: Element[] = []
  let node: Element = term
  while (collectEmptyBefore(node, before)) {
    const parent = node.parent as Element
    if (parent === content || parent.name === 'body') break
    if (isOwnWrapper(parent)) wrappers.push(parent)
    node = parent
  }
  const candidates = [term, ...inside, ...wrappers, ...before]
  const ids = candidates
    .filter((element) => !isIndexMark(element))
    .flatMap((one) => idOf(one) ?? [])
  const linked = inside.map(({ attribs }) => attribs.href)
  // The term's own permalink says which id the site means. GitHub's pages add a prefix to the id.
  const permalink = ids.find((id) => linked.includes(`#${id}`))
  return permalink ?? ids[0] ?? candidates.map(idOf).find(Boolean)
}

function idOf({ name, attribs }: Element): string | undefined {
  return attribs.id || (name === 'a' && attribs.name) || undefined
}

/** The ids of a book's index are numbered anew in each build, so any other id is better. */
function isIndexMark({ attribs }: Element): boolean {
  return attribs.class === 'indexterm' || /^index-\d+$/.test(attribs.id ?? '')
}

const isEmpty = (node: AnyNode): boolean => textOf(node).trim() === ''

/**
 * Adds the empty anchors before a node to `anchors`, nearest first, and tells whether the node has
 * its parent's first text. An anchor may lie at the end of an earlier element that has no end tag.
 */
function collectEmptyBefore(start: Element, anchors: Element[]): boolean {
  let isFirst = true
  let node = start.prev
  while (node) {
    if (isEmpty(node)) {
      const elements = [node, ...descendantsOf(node)].filter(isElement)
      anchors.push(...elements.filter(({ name }) => name === 'a' || name === 'span').reverse())
      node = node.prev
    } else {
      isFirst = false
      node = isElement(node) && /^(?:dd|dl|p)$/.test(node.name) ? node.lastChild : null
    }
  }
  return isFirst
}
