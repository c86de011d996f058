import type { AnyNode } from 'domhandler'
import type { Page } from '../document/page'
import { following, isElement, withinTest } from '../document/tree'
import { compileInScope } from './selectors'

/** A chain of selector lists, each searched inside the hits of the one before. */
export type Scope = readonly (readonly string[])[]

/** The scope's hits in document order, nested ones too. */
export function resolveScope(page: Page, scope: Scope): readonly AnyNode[] {
  let hits = page.roots
  for (const selectors of scope) {
    const test = compileInScope(selectors, new Set(hits), page.source.xml)
    const found: AnyNode[] = []
    for (const root of outermost(hits)) {
      for (let node = following(root, root); node; node = following(node, root)) {
        if (isElement(node) && test(node)) found.push(node)
      }
    }
    hits = found
  }
  return hits
}

/** The nodes that are in none of the others, each once. */
export function outermost(nodes: readonly AnyNode[]): readonly AnyNode[] {
  if (nodes.length < 2) return nodes
  const all = new Set(nodes)
  const isWithin = withinTest((element) => all.has(element))
  return [...all].filter((node) => !isWithin(node.parent))
}
