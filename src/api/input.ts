import type { CheerioAPI } from 'cheerio/slim'
import { Page } from '../document/page'
import { nodesOf, wrong } from './check'
import type { Nodes } from './content'
import type { Settings } from './options'

/** HTML, or nodes to edit in place: a cheerio root, a selection or a domhandler node. */
export type Input = string | Nodes | Pick<CheerioAPI, 'root'>

export function loadInput(input: unknown, { xml, limits }: Settings): Page {
  if (typeof input === 'string') return Page.load(input, xml, limits)
  const nodes = nodesOf(input)
  if (nodes) return Page.adopt(nodes, xml)
  throw wrong('The input', 'a string of HTML, or a cheerio root, selection or node', input)
}

/** Whether a cheerio root or selection was loaded as XML. */
export function isXmlSelection(input: unknown): boolean {
  const { options, _options } = Object(input) as Record<string, { xmlMode?: boolean } | undefined>
  return (options ?? _options)?.xmlMode === true
}
