// Turns the string of `html.raw` into parts that are complete in themselves, in its own spelling.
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
import { closedCopy, isEmpty, whyEndless } from './closing'
import type { Part } from './part'

/** A page has these already, and a browser ignores their tags in its body. */
const PAGE = nameSet('html head body frameset')
const STARTS_IN_TABLE =
  /^(?:\s|<!--(?:(?!-->)[^])*-->)*<(?:caption|col|colgroup|tbody|td|tfoot|th|thead|tr)[\s/>]/i

const NOT_XML_TEXT = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)|<|\]\]>/
const XML_TAG = /^<[^\s/>]+(?:\s+[^\s=/>]+\s*=\s*(?:"[^"]*"|'[^']*'))*\s*\/?>$/

/** Where raw markup goes: into the node `holder`, whose part has the index `parent`. */
interface Place {
  readonly holder: ParentNode
  readonly parent: number
  readonly xml: boolean
}

/** Adds the parts of `markup`. `refuse` is told of an element that cannot be closed. */
export function addRawParts(
  parts: Part[],
  markup: string,
  place: Place,
  refuse: (reason: string) => never,
): void {
  const opening = openingFor(markup, place)
  const root = parse(new Source(opening + markup, place.xml), DEFAULT_LIMITS.depth)
  const isInForm = inheritedTest(setsForm)
  const indexes = new Map<AnyNode | null, number>()
  for (let node = following(root, root); node; node = following(node, root)) {
    const parent = indexes.get(node.parent) ?? place.parent
    let what: Part['what'] | undefined = node
    if (node instanceof SourceElement) {
      const reason = whyEndless(node)
      if (reason) refuse(reason)
      // A browser cannot close both of two forms that are one inside the other.
      const isNested = setsForm(node) && isInForm(node.parent)
      what = isOwn(node, opening.length) && !isNested ? elementFor(node) : undefined
      indexes.set(node, what && !isEmpty(node) ? parts.length : parent)
    } else if (node instanceof SourceText) {
      if (place.xml && NOT_XML_TEXT.test(node.raw)) what = SourceText.of(node.data)
    } else if (node instanceof SourceComment) {
      if (!node.spelled.isClosed) what = new Comment(node.data)
    } else if (node instanceof SourceDirective) {
      what = directiveFor(node)
    } else {
      indexes.set(node, parts.length)
    }
    if (what) parts.push({ parent, what })
  }
}

/** What has to come before the markup, for a parser to read it as it will be read in its place. */
function openingFor(markup: string, { holder, xml }: Place): string {
  if (isElement(holder) && !holdsHtml(holder))
    return namespaceOf(holder) === SVG ? '<svg>' : '<math>'
  return xml || STARTS_IN_TABLE.test(markup) ? '' : '<!doctype html><body>'
}

/** False too for the empty element that a browser makes of a stray `</p>` or `</br>`. */
function isOwn({ tagRange, name, namespace, source }: SourceElement, from: number): boolean {
  if (!tagRange || tagRange[0] < from) return false
  return source.xml || namespace !== HTML || !PAGE.has(name)
}

function setsForm(element: Element): boolean | undefined {
  if (element.namespace !== HTML || (element as SourceElement).source.xml) return undefined
  return element.name === 'form' || (element.name === 'template' ? false : undefined)
}

function elementFor(element: SourceElement): Element {
  const { name, source, start, openEnd, closeStart, end } = element
  const tag = source.slice(start, openEnd)
  // In XML, a tag that is spelled as only HTML allows is written anew, as a stencil's are.
  const isHtml = !XML_TAG.test(tag) || NOT_XML_TEXT.test(tag.slice(1))
  if (source.xml && (isHtml || (VOID.has(name) && !element.hasBothTags))) {
    return Object.assign(new Element(name, element.attribs), { namespace: element.namespace })
  }
  // `</h2>` ends an `h1` too, and `<select>` a `select`.
  const endTag = source.slice(closeStart, end)
  const isItsOwn = /^<\/([^\s/>]+)/.exec(endTag)?.[1].toLowerCase() === name.toLowerCase()
  return closedCopy(element, isItsOwn ? endTag : undefined)
}

/** Only what a browser takes for a comment stays. The rest is stray, unfinished, or a page's. */
function directiveFor(node: SourceDirective): ChildNode | 'content' | undefined {
  const { data, isClosed, source } = node.spelled
  if (data === '!/' && isClosed) return 'content'
  if (!isClosed || !/^[!?]/.test(data) || /^(?:!doctype|\?xml\s)/i.test(data)) return undefined
  // In a page's SVG this would open a section, and take in what follows.
  return !source.xml && data.startsWith('![CDATA[') && !data.endsWith(']]')
    ? new Comment(data.slice(1))
    : node
}
