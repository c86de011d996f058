// Checks the node that findAndReplaceDOMText or Fibre is given, and makes an engine for it.
import type { AnyNode } from 'domhandler'
import { nodesOf, argumentError } from '../../api/validate/values'
import type { Nodes } from '../../api/validate/content'
import { isXmlSelection } from '../../api/input'
import { SourceElement } from '../../document/tree/element'
import { Page } from '../../document/page'
import { Engine } from '../../engine/engine'

// A cheerio root is described by its shape, because cheerio has one set of types for `import` and
// another for `require`.
/** What takes the place of a DOM node: a domhandler node, or a cheerio root or selection. */
export type Target = Nodes | { root(): Nodes }

export interface CheckedTarget {
  readonly nodes: readonly AnyNode[]
  readonly xml: boolean
}

/** Gives the nodes of a target, and whether they are XML. `what` names the argument in an error. */
export function checkTarget(what: string, target: unknown): CheckedTarget {
  const nodes = nodesOf(target)
  if (!nodes) {
    const expected = "a domhandler node, or a cheerio root or selection such as $('main')"
    throw argumentError(what, expected, target)
  }
  const [first] = nodes
  return { nodes, xml: first instanceof SourceElement ? first.source.xml : isXmlSelection(target) }
}

/** Makes an engine that edits the nodes in place and keeps levels, so that it can revert. */
export function engineOn({ nodes, xml }: CheckedTarget): Engine {
  const page = Page.adopt(nodes, xml)
  page.levels = []
  return new Engine(page)
}
