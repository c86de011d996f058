// Answers questions about a place in the tree: which namespace it is in, how a browser parses text
// there, whether that text is shown, and whether an element may be put there.
import type { AnyNode, Element, ParentNode, Text } from 'domhandler'
import { isBlank, nameSet } from '../syntax/chars'
import { Syntax } from '../syntax/decode'
import { HTML, MATHML, SVG } from '../syntax/namespaces'
import { ESCAPABLE_TEXT, RAW_TEXT } from '../syntax/raw-text'
import { isIntegrationPoint } from '../syntax/tags'
import { SourceText, TextRole } from './text'
import { isElement } from './traverse'

/** The elements that have no content and no end tag. */
export const VOID = nameSet(`area base basefont bgsound br col embed frame hr img input keygen link
  meta param source track wbr`)

/** The elements in which a browser never shows white space that is a direct child. */
export const HIDES_WHITE_SPACE = nameSet('html head frameset table tbody thead tfoot tr colgroup')

/**
 * An element that is put in one of these would be moved or shown as text by a browser. In a
 * `select`, older browsers drop it, and newer ones show only its text unless the list is restyled.
 */
const TEXT_ONLY = new Set([
  ...RAW_TEXT,
  ...ESCAPABLE_TEXT,
  ...nameSet('head frameset table tbody thead tfoot tr colgroup select optgroup option'),
])

/** The SVG elements that show text, and may be nested in each other. */
const SVG_TEXT = nameSet('text tspan a textpath textPath')

/** The elements in which a browser drops a line break straight after the start tag. */
export const DROPS_FIRST_NEWLINE = nameSet('pre listing textarea')

/**
 * The elements for which no end tag may be written. Most are forms whose end tag stands inside a
 * child, as in `<form><div></form></div>`. The links that Vue components imply are here too.
 */
export const misnestedForms = new WeakSet<Element>()

/**
 * The elements that are blocks whatever their name, because the tree that they came from says so.
 */
export const declaredBlocks = new WeakSet<Element>()

/** The elements whose attributes cannot be edited, because their tags are in a host's raw nodes. */
export const readOnlyTags = new WeakSet<Element>()

/**
 * Takes the prefix off names like `m:math` and `svg:svg`, which EPUB has. Other names keep theirs.
 */
export function unprefixed(name: string): string {
  return name.includes(':') ? name.replace(/^.*:(?=math$|svg$)/, '') : name
}

const inferred = new WeakMap<AnyNode, string>()

/**
 * Gives an element's namespace. Trees from htmlparser2 and nodes made by hand record none, so
 * theirs is inferred from their ancestors.
 */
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

/** Tells how a parser reads text that is a child of `parent`. */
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
    // With scripting on, parse5 keeps the markup in `noscript` as one text node.
    if (parent.name === 'noscript') return isUnparsed(node)
    return HIDES_WHITE_SPACE.has(parent.name) && isBlank(node.data)
  }
  return isBlank(node.data) && [node.prev, node.next].some(isTopOfPage)
}

/** Tells whether this is markup that another parser left as text. It is serialized unescaped. */
export function isUnparsed(node: Text): boolean {
  const { parent } = node
  if (node instanceof SourceText || !parent || !isElement(parent)) return false
  return parent.name === 'noscript' && 'x-attribsNamespace' in parent && !node.prev && !node.next
}

/** Tells whether this node shows that its siblings are at the top level of a whole page. */
function isTopOfPage(node: AnyNode | null): boolean {
  return node !== null && 'name' in node && /^(html|!doctype|\?xml)$/i.test(node.name)
}
