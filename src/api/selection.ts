import type { Cheerio } from 'cheerio/slim'
import { Document, type AnyNode } from 'domhandler'
import { cheerio } from '../dependencies'
import type { Page } from '../document/page'

/** Hands nodes of the page to cheerio, which is loaded only for this. */
export function select(page: Page, nodes: readonly AnyNode[]): Cheerio<AnyNode> {
  let top: AnyNode | undefined = page.roots[0]
  while (top?.parent) top = top.parent
  page.isExposed = true
  // cheerio would move any other kind of node under a root of its own.
  const document = (top?.type as string) === 'root' ? top : new Document([])
  const $ = cheerio().load(document, { xml: { xmlMode: page.source.xml, encodeEntities: 'utf8' } })
  return $([...nodes])
}
