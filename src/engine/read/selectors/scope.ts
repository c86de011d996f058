// Finds the scope elements, which are the elements that `qsa()` and `within` limit a search to.
import type { AnyNode, Element } from 'domhandler'
import type { Page } from '../../../document/page'
import { following, isElement, isParent, withinTest } from '../../../document/tree/traverse'
import {
  anchored,
  compileInScope,
  hasPosition,
  isDocument,
  isTagName,
  selectByPosition,
  type ElementTest,
} from './selectors'

/**
 * A chain of selector lists. Each list is searched in the elements that the one before it selected.
 */
export type Scope = readonly (readonly string[])[]

/** As in cheerio, only a list that starts like this can select the scope itself or its siblings. */
const STARTS_AT_SCOPE = /^(?:[+~]|:scope\b)/

/** Gives the scope elements in document order, including those that are nested in others. */
export function resolveScope(page: Page, scope: Scope): readonly AnyNode[] {
  return scope.reduce((selected, selectors) => selectIn(page, selected, selectors), page.roots)
}

/** Selects what cheerio's `find` would select in `scope`. */
function selectIn(
  page: Page,
  scope: readonly AnyNode[],
  given: readonly string[],
): readonly AnyNode[] {
  const { xml } = page.source
  const startsAtDocument = scope.some(isDocument)
  const selectors = given.every(isTagName)
    ? given
    : given.map(startsAtDocument ? fromDocument : anchored)
  const startsAtScope = !startsAtDocument && STARTS_AT_SCOPE.test(given[0] ?? '')
  let found: Element[]
  if (hasPosition(selectors)) {
    const starts = startsAtScope
      ? scope
      : scope.flatMap((node) => (isParent(node) ? node.children : []))
    found = selectByPosition(selectors, starts.filter(isElement), scope, xml)
  } else {
    const test = compileInScope(selectors, scope, xml)
    if (!startsAtScope) return elementsIn(scope, test, false)
    found = elementsIn(test.shouldTestNextSiblings ? withLaterSiblings(scope) : scope, test, true)
  }
  const selected = new Set(found)
  const ordered = elementsIn(page.roots, (element) => selected.has(element), true)
  if (ordered.length < selected.size) {
    throw new TypeError(
      `${JSON.stringify(given.join(', '))} selects elements outside the nodes that were given`,
    )
  }
  return ordered
}

/**
 * Rewrites a selector to start from the document. A document is not an element, so `:scope` cannot
 * stand for it, and its children are selected as `:root` instead. An empty CSS comment keeps
 * `:root` from merging with a tag name after it.
 */
function fromDocument(selector: string): string {
  return selector.replace(/^(?::scope\s*)?>\s*/, ':root/**/').replace(/^:scope\s+(?=[^\s+~])/, '')
}

function elementsIn(
  nodes: readonly AnyNode[],
  test: ElementTest,
  includesRoots: boolean,
): Element[] {
  const found: Element[] = []
  for (const root of outermost(nodes)) {
    for (
      let node = includesRoots ? root : following(root, root);
      node;
      node = following(node, root)
    ) {
      if (isElement(node) && test(node) && !isDocument(node)) found.push(node)
    }
  }
  return found
}

function withLaterSiblings(nodes: readonly AnyNode[]): AnyNode[] {
  const all = new Set(nodes)
  // The loop also visits what it adds.
  for (const { next } of all) if (next) all.add(next)
  return [...all]
}

/** Gives the nodes that are not inside any of the others, each once. */
export function outermost(nodes: readonly AnyNode[]): readonly AnyNode[] {
  if (nodes.length < 2) return nodes
  const all = new Set(nodes)
  const isWithin = withinTest((element) => all.has(element))
  return [...all].filter((node) => !isWithin(node.parent))
}
