// What a browser makes of text and elements at a given place in the tree.
import type { AnyNode, Element, ParentNode, Text } from 'domhandler'
import { isBlank, nameSet } from '../syntax/chars'
import { Syntax } from '../syntax/decode'
import { HTML, MATHML, SVG } from '../syntax/namespaces'
import { ESCAPABLE_TEXT, RAW_TEXT } from '../syntax/raw-text'
import { isIntegrationPoint } from '../syntax/tags'
import { SourceText, TextRole } from './text'
import { isElement } from './traverse'

export const VOID = nameSet(`area base basefont bgsound br col embed frame hr img input keygen link
  meta param source track wbr`)

/** White space straight inside these is never shown. */
export const STRUCTURE = nameSet('html head frameset table tbody thead tfoot tr colgroup')

/** An element put in one of these would be shown as text, moved or dropped. */
const TEXT_ONLY = new Set([
  ...RAW_TEXT,
  ...ESCAPABLE_TEXT,
  ...nameSet('head frameset table tbody thead tfoot tr colgroup select optgroup option'),
])

const SVG_TEXT = nameSet('text tspan a textpath textPath')

export const DROPS_FIRST_NEWLINE = nameSet('pre listing textarea')

/** Forms whose end tag stands inside a child, as in `<form><div></form></div>`. */
export const endedEarly = new WeakSet<Element>()

/** Elements that are blocks whatever their name, since the tree that they came from says so. */
export const declaredBlocks = new WeakSet<Element>()

/** EPUB often writes `m:math` and `svg:svg`. Other prefixed names are left as they are. */
export function unprefixed(name: string): string {
  return name.includes(':') ? name.replace(/^.*:(?=math$|svg$)/, '') : name
}

const inferred = new WeakMap<AnyNode, string>()

/** Trees from htmlparser2, and nodes made by hand, record no namespace. */
export function namespaceOf(element: Element): string {
  if (element.namespace) return element.namespace
  const unknown: Element[] = []
  let node: AnyNode | null = element
  for (; node && isElement(node) && !node.namespace && !inferred.has(node); node = node.parent) {
    unknown.push(node)
  }
  for (const child of unknown.reverse()) {
    const { parent, name } = child
    const outer = parent && isElement(parent) && !holdsHtml(parent) ? namespaceOf(parent) : HTML
    inferred.set(child, name === 'svg' ? SVG : name === 'math' ? MATHML : outer)
  }
  return inferred.get(element)!
}

/** Whether the element's content is read by the rules of HTML, and not those of SVG or MathML. */
export function holdsHtml(element: Element): boolean {
  const namespace = namespaceOf(element)
  if (namespace === HTML || isIntegrationPoint(element.name, namespace)) return true
  return (
    namespace === MATHML &&
    element.name === 'annotation-xml' &&
    /^(text\/html|application\/xhtml\+xml)$/i.test(element.attribs.encoding ?? '')
  )
}

export function syntaxIn(parent: ParentNode | null, xml: boolean): Syntax {
  if (!parent) return Syntax.Text
  if (!isElement(parent)) return (parent.type as string) === 'cdata' ? Syntax.Cdata : Syntax.Text
  if (xml) return Syntax.Text
  if (namespaceOf(parent) !== HTML) return holdsHtml(parent) ? Syntax.Text : Syntax.Foreign
  if (!TEXT_ONLY.has(parent.name)) return Syntax.Text
  if (RAW_TEXT.has(parent.name)) return Syntax.Raw
  return ESCAPABLE_TEXT.has(parent.name) ? Syntax.Escapable : Syntax.Text
}

/** Whether elements with these names may go into `parent`. */
export function takesElements(parent: ParentNode, names: readonly string[]): boolean {
  if (!isElement(parent)) return (parent.type as string) !== 'cdata'
  const namespace = namespaceOf(parent)
  if (namespace === HTML) return !TEXT_ONLY.has(parent.name)
  if (holdsHtml(parent)) return parent.name !== 'title'
  return namespace === SVG && SVG_TEXT.has(parent.name) && names.every((name) => SVG_TEXT.has(name))
}

/** Whether a browser drops this text or never shows it. */
export function isHidden(node: Text): boolean {
  if (node instanceof SourceText) return node.role >= TextRole.Hidden
  const { parent } = node
  if (!parent) return false
  if (isElement(parent)) {
    // With scripting on, parse5 keeps the markup in `noscript` as one piece of text.
    if (parent.name === 'noscript') return isUnparsed(node)
    return STRUCTURE.has(parent.name) && isBlank(node.data)
  }
  return isBlank(node.data) && [node.prev, node.next].some(isPageMark)
}

/** Text that another parser left as markup. It is written back as it is. */
export function isUnparsed(node: Text): boolean {
  const { parent } = node
  if (node instanceof SourceText || !parent || !isElement(parent)) return false
  return parent.name === 'noscript' && 'x-attribsNamespace' in parent && !node.prev && !node.next
}

function isPageMark(node: AnyNode | null): boolean {
  return node !== null && 'name' in node && /^(html|!doctype|\?xml)$/i.test(node.name)
}
