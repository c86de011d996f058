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

/** A chain of selector lists, each searched from the hits of the one before. */
export type Scope = readonly (readonly string[])[]

/** As in cheerio, only a list that starts so can select the scope itself, or its siblings. */
const STARTS_AT_SCOPE = /^(?:[+~]|:scope\b)/

/** The scope's hits in document order, nested ones too. */
export function resolveScope(page: Page, scope: Scope): readonly AnyNode[] {
  return scope.reduce((hits, selectors) => find(page, hits, selectors), page.roots)
}

/** What cheerio's `find` gives. */
function find(page: Page, scope: readonly AnyNode[], given: readonly string[]): readonly AnyNode[] {
  const { xml } = page.source
  const isTop = scope.some(isDocument)
  const selectors = given.every(isTagName) ? given : given.map(isTop ? fromDocument : anchored)
  const startsAtScope = !isTop && STARTS_AT_SCOPE.test(given[0] ?? '')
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
  const hits = new Set(found)
  const ordered = elementsIn(page.roots, (element) => hits.has(element), true)
  if (ordered.length < hits.size) {
    throw new TypeError(
      `${JSON.stringify(given.join(', '))} selects elements outside the nodes that were given`,
    )
  }
  return ordered
}

/**
 * A document is no element, so `:scope` can't stand for it: its children are those that are `:root`.
 * The empty comment keeps that name apart from a tag name after it.
 */
function fromDocument(selector: string): string {
  return selector.replace(/^(?::scope\s*)?>\s*/, ':root/**/').replace(/^:scope\s+(?=[^\s+~])/, '')
}

function elementsIn(
  nodes: readonly AnyNode[],
  test: ElementTest,
  includesThem: boolean,
): Element[] {
  const found: Element[] = []
  for (const root of outermost(nodes)) {
    for (
      let node = includesThem ? root : following(root, root);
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

/** The nodes that are in none of the others, each once. */
export function outermost(nodes: readonly AnyNode[]): readonly AnyNode[] {
  if (nodes.length < 2) return nodes
  const all = new Set(nodes)
  const isWithin = withinTest((element) => all.has(element))
  return [...all].filter((node) => !isWithin(node.parent))
}
