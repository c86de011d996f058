// What a stencil's nodes need in a caller's tree, which cheerio will write out.
import { Document, type AnyNode, type Element, type ParentNode } from 'domhandler'
import { HTML } from '../document/syntax/namespaces'
import { SourceElement } from '../document/tree/element'
import { FibrioError } from '../document/errors'
import { isElement, isText } from '../document/tree/traverse'

/** cheerio writes the content of these in a way of its own. */
export function needsFitting(name: string): boolean {
  return name === 'template' || name === 'noscript'
}

/** Fits nodes that have just been made for a place in `host`. */
export function fitToTree(made: readonly (AnyNode | undefined)[], host: ParentNode): void {
  let top: Element | undefined
  for (let node: ParentNode | null = host; node; node = node.parent) {
    if (isElement(node)) top = node
  }
  if (SourceElement.isRoot(top)) return
  // htmlparser2 records no namespace, and keeps a template's content as its children.
  const isParse5 = !top || top.namespace !== undefined
  for (const node of made) {
    if (!node || !isElement(node)) continue
    if (node.name === 'noscript') checkNoscript(node)
    else if (node.name === 'template' && node.namespace === HTML && isParse5) addFragment(node)
  }
}

/** parse5 takes a template's first child for the fragment that holds its content. */
function addFragment(template: Element): void {
  const fragment = new Document(template.children)
  for (const child of fragment.children) child.parent = fragment
  fragment.parent = template
  template.children = [fragment]
}

function checkNoscript({ children }: Element): void {
  const text = children.map((child) => (isText(child) ? child.data : ' ')).join('')
  if (!/<[a-z/!?]/i.test(text)) return
  throw new FibrioError(
    'RAW_TEXT',
    'The edit would put a tag into <noscript>, whose text cheerio does not escape',
  )
}
