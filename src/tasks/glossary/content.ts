// Finds a page's content: its `main` if it has one, without navigation and hidden text.
import type { AnyNode, Element } from 'domhandler'
import type { Page } from '../../document/page'
import { nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { inheritedTest, isElement, someElement, withinTest } from '../../document/tree/traverse'
import type { View } from '../../engine/read/reader'
import { resolveScope } from '../../engine/read/selectors/scope'
import { hidesContent, isHeaderOrFooter, isMain, isNavigation, isSection } from './landmarks'

type NodeTest = (node: AnyNode | null) => boolean

/** `within: 'p, li'` says which blocks get links. It does not make content of the items of a menu. */
const TEXT_BLOCKS = nameSet('p li dd dt td th span')
/** In a feed, elements such as `category` and `author` hold plain text, and cannot take a link. */
const FEEDS = nameSet('rss feed rdf:RDF')
const MAY_BE_MAIN = /main|&/i

/** For the root of each page that is processed in parts: whether a `main` has come, and how far that is known. */
const searches = new WeakMap<AnyNode, { hasMain: boolean; searchedTo: number }>()

function isShownMain(element: Element): boolean {
  const mayBeMain =
    element.name === 'main' ||
    !(element instanceof SourceElement) ||
    element.startTagMatches(MAY_BE_MAIN)
  if (!mayBeMain || !isMain(element)) return false
  return !withinTest((one) => one.name === 'template' || hidesContent(one))(element)
}

function lastDescendantOf(node: AnyNode): AnyNode {
  while (isElement(node) && node.children.length > 0) node = node.children.at(-1)!
  return node
}

/**
 * Tells whether no `main` has come up to the element that was parsed last. Until one has, nothing is
 * known to be content. The search goes backwards, and only through what is new since the last one.
 */
export function awaitsMain(latest: Element): boolean {
  let root = latest
  while (!SourceElement.isRoot(root)) root = root.parent as Element
  const search = searches.get(root) ?? { hasMain: false, searchedTo: 0 }
  searches.set(root, search)
  const { searchedTo } = search
  let node = lastDescendantOf(latest)
  while (node !== root && !search.hasMain) {
    if (node instanceof SourceElement) {
      if (node.start < searchedTo) break
      search.searchedTo = Math.max(search.searchedTo, node.start)
      search.hasMain = isShownMain(node)
    }
    node = node.prev ? lastDescendantOf(node.prev) : node.parent!
  }
  return !search.hasMain
}

function hasMain({ root, roots }: Page): boolean {
  if (root && searches.get(root)?.hasMain) return true
  return roots.some((node) => someElement(node, isShownMain))
}

/** Makes a test for whether a node is in the content. With `isNamed`, the scope takes the place of `main`. */
export function contentTest(page: Page, { scope }: View, isNamed: boolean): NodeTest {
  const selected = new Set(resolveScope(page, scope))
  const isInScope =
    scope.length > 0 ? withinTest((element) => selected.has(element)) : (): boolean => true
  const isInMain = !isNamed && hasMain(page) ? withinTest(isMain) : (): boolean => true
  const isInSection = withinTest(isSection)
  const isHidden = withinTest(hidesContent)
  const isFeedData = inheritedTest((element) => {
    if (!page.source.xml) return undefined
    // The root of embedded HTML is synthetic, and Atom puts XHTML into a `div`.
    if (SourceElement.isRoot(element) || element.name === 'div') return false
    return FEEDS.has(element.name) || undefined
  })
  const isAroundContent = inheritedTest((element) => {
    const isAround =
      isNavigation(element) || (isHeaderOrFooter(element) && !isInSection(element.parent))
    const isChosen =
      isNamed && selected.has(element) && (isAround || !TEXT_BLOCKS.has(element.name))
    if (isChosen || isMain(element)) return false
    return isAround || undefined
  })
  return (node) =>
    isInScope(node) &&
    isInMain(node) &&
    !isAroundContent(node) &&
    !isHidden(node) &&
    !isFeedData(node)
}
