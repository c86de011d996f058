// Turns the string of `html.raw()` into stencil nodes. The nodes keep their source text, but open
// elements are closed and stray tags are dropped, so they cannot affect the markup around them.
import { Comment, Element, type AnyNode, type ChildNode, type ParentNode } from 'domhandler'
import { DEFAULT_LIMITS } from '../document/limits'
import { parse } from '../document/page'
import { Source } from '../document/source'
import { nameSet } from '../document/syntax/chars'
import { HTML, SVG } from '../document/syntax/namespaces'
import { SourceElement } from '../document/tree/element'
import { SourceComment, SourceDirective } from '../document/tree/nodes'
import { holdsHtml, namespaceOf, VOID } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { following, inheritedTest, isElement } from '../document/tree/traverse'
import { closedCopy, isEmptyElement, whyUnclosable } from './close-element'
import type { StencilNode } from './stencil-node'

/** A page has these elements already, and a browser ignores their tags in its body. */
const PAGE_ELEMENTS = nameSet('html head body frameset')
const STARTS_IN_TABLE =
  /^(?:\s|<!--(?:(?!-->)[^])*-->)*<(?:caption|col|colgroup|tbody|td|tfoot|th|thead|tr)[\s/>]/i

const NOT_XML_TEXT = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)|<|\]\]>/
const XML_TAG = /^<[^\s/>]+(?:\s+[^\s=/>]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*\/?>$/

/** Raw markup goes into the node `holder`, whose stencil node has the index `parent`. */
interface InsertionPoint {
  readonly holder: ParentNode
  readonly parent: number
  readonly xml: boolean
}

/** Appends the nodes of `markup` to `nodes`. Calls `refuse` if an element cannot be closed. */
export function addRawNodes(
  nodes: StencilNode[],
  markup: string,
  place: InsertionPoint,
  refuse: (reason: string) => never,
): void {
  const prefix = contextPrefix(markup, place)
  const root = parse(new Source(prefix + markup, place.xml), DEFAULT_LIMITS.depth)
  const isInForm = inheritedTest(formState)
  const indexes = new Map<AnyNode | null, number>()
  for (let node = following(root, root); node; node = following(node, root)) {
    const parent = indexes.get(node.parent) ?? place.parent
    let payload: StencilNode['payload'] | undefined = node
    if (node instanceof SourceElement) {
      const reason = whyUnclosable(node)
      if (reason) refuse(reason)
      // A form inside a form is dropped, because a browser cannot close both.
      const isNested = formState(node) && isInForm(node.parent)
      payload = isWrittenInMarkup(node, prefix.length) && !isNested ? copyElement(node) : undefined
      indexes.set(node, payload && !isEmptyElement(node) ? nodes.length : parent)
    } else if (node instanceof SourceText) {
      if (place.xml && NOT_XML_TEXT.test(node.raw)) payload = SourceText.of(node.data)
    } else if (node instanceof SourceComment) {
      if (!node.sourceRange.isClosed) payload = new Comment(node.data)
    } else if (node instanceof SourceDirective) {
      payload = copyDirective(node)
    } else {
      indexes.set(node, nodes.length)
    }
    if (payload) nodes.push({ parent, payload })
  }
}

/**
 * Gives the tags to put before the markup, so that it is parsed as it will be in its final place.
 */
function contextPrefix(markup: string, { holder, xml }: InsertionPoint): string {
  if (isElement(holder) && !holdsHtml(holder)) {
    return namespaceOf(holder) === SVG ? '<svg>' : '<math>'
  }
  return xml || STARTS_IN_TABLE.test(markup) ? '' : '<!doctype html><body>'
}

/**
 * Whether the element has a start tag in the markup itself, and may stand in a body. The empty
 * element that a browser makes of a stray `</p>` or `</br>` has no such tag.
 */
function isWrittenInMarkup(
  { tagRange, name, namespace, source }: SourceElement,
  markupStart: number,
): boolean {
  if (!tagRange || tagRange[0] < markupStart) return false
  return source.xml || namespace !== HTML || !PAGE_ELEMENTS.has(name)
}

/**
 * Gives true for a form, false for a `<template>`, which hides the forms around it, and `undefined`
 * for an element that leaves the question to its parent.
 */
function formState(element: Element): boolean | undefined {
  if (element.namespace !== HTML || (element as SourceElement).source.xml) return undefined
  return element.name === 'form' || (element.name === 'template' ? false : undefined)
}

function copyElement(element: SourceElement): Element {
  const { name, source, start, openEnd, closeStart, end } = element
  const tag = source.slice(start, openEnd)
  // In XML, a tag whose syntax only HTML allows is serialized afresh, as the tags of a stencil are.
  const isHtmlOnly = !XML_TAG.test(tag) || NOT_XML_TEXT.test(tag.slice(1))
  if (source.xml && (isHtmlOnly || (VOID.has(name) && !element.hasBothTags))) {
    return Object.assign(new Element(name, element.attribs), { namespace: element.namespace })
  }
  // The tag that closed the element may not be its own: `</h2>` closes an `h1`, and `<select>`
  // closes a `select`.
  const endTag = source.slice(closeStart, end)
  const endTagHasSameName = /^<\/([^\s/>]+)/.exec(endTag)?.[1].toLowerCase() === name.toLowerCase()
  return closedCopy(element, endTagHasSameName ? endTag : undefined)
}

/**
 * Keeps the slot `<!/>`, and the directives that a browser reads as comments. Stray tags,
 * unfinished tags, doctypes and XML declarations are dropped.
 */
function copyDirective(node: SourceDirective): ChildNode | 'content' | undefined {
  const { data, isClosed, source } = node.sourceRange
  if (data === '!/' && isClosed) return 'content'
  if (!isClosed || !/^[!?]/.test(data) || /^(?:!doctype|\?xml\s)/i.test(data)) return undefined
  // Inside a page's SVG, this would open a CDATA section that takes in what follows.
  return !source.xml && data.startsWith('![CDATA[') && !data.endsWith(']]')
    ? new Comment(data.slice(1))
    : node
}
