import type { AnyNode } from 'domhandler'
import { nodesOf, argumentError } from '../../api/validate/values'
import type { Nodes } from '../../api/validate/content'
import { isXmlSelection } from '../../api/input'
import { SourceElement } from '../../document/tree/element'
import { Page } from '../../document/page'
import { Engine } from '../../engine/engine'

/** What stands in for a DOM node: a domhandler node, or a cheerio root or selection. */
// A root is known by its shape, since cheerio has one set of types for `import` and one for `require`.
export type Target = Nodes | { root(): Nodes }

export interface CheckedTarget {
  readonly nodes: readonly AnyNode[]
  readonly xml: boolean
}

export function checkTarget(what: string, target: unknown): CheckedTarget {
  const nodes = nodesOf(target)
  if (!nodes) {
    const expected = "a domhandler node, or a cheerio root or selection such as $('main')"
    throw argumentError(what, expected, target)
  }
  const [first] = nodes
  return { nodes, xml: first instanceof SourceElement ? first.source.xml : isXmlSelection(target) }
}

/** An engine that edits the nodes in place, and can revert. */
export function engineOn({ nodes, xml }: CheckedTarget): Engine {
  const page = Page.adopt(nodes, xml)
  page.levels = []
  return new Engine(page)
}
