// What `setTag` and `setAttribute` may do, and how a tag is changed.
import type { ChildNode, Element } from 'domhandler'
import { argumentError } from '../../api/validate/values'
import { lowerAscii, nameSet } from '../../document/syntax/chars'
import { HTML, SVG } from '../../document/syntax/namespaces'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import { RAW_TEXT } from '../../document/syntax/raw-text'
import { isIntegrationPoint, TAGS } from '../../document/syntax/tags'
import { holdsHtml, namespaceOf, VOID } from '../../document/tree/places'
import { freshStartTag } from '../../document/write/start-tag'
import { isElement, isText } from '../../document/tree/traverse'

/** Tags and comments are read by other rules inside these. */
const OWN_RULES = nameSet('title textarea svg math select frameset noscript')

export function checkTagName(tag: unknown): string {
  if (typeof tag === 'string' && /^[a-z][^\s\0"'/<=>]*$/i.test(tag)) return lowerAscii(tag)
  throw argumentError('The tag', 'a tag name', tag)
}

export function checkAttributeName(name: unknown): string {
  if (typeof name === 'string' && /^[^\s\0"'/<=>]+$/.test(name)) return lowerAscii(name)
  throw argumentError('The attribute', 'an attribute name', name)
}

/** Throws if, under its new name, the element's text could be read as code or as markup. */
export function checkRename(element: Element, tag: string): void {
  if (tag === element.name || keepsReading(element, tag)) return
  throw new TypeError(`<${element.name}> cannot become <${tag}>: its content would be read anew`)
}

function keepsReading(element: Element, tag: string): boolean {
  const { name, children, parent } = element
  if (namespaceOf(element) !== HTML) {
    const isInner = parent !== null && isElement(parent) && !holdsHtml(parent)
    const isHtmlTag = tag !== 'a' && Object.hasOwn(TAGS, tag)
    return isInner && !holdsHtml(element) && !isHtmlTag && !isIntegrationPoint(tag, SVG)
  }
  if (RAW_TEXT.has(tag)) return tag !== 'plaintext' && children.length === 0
  return (!OWN_RULES.has(tag) && name !== 'select') || children.every(isText)
}

/** Returns the element that has the new name. The content of one that `standsAlone` follows it. */
export function rename(
  journal: Journal,
  element: Element,
  tag: string,
  standsAlone: boolean,
): Element {
  const { parent } = element
  if (!parent) return element
  journal.rename(element, tag)
  if (!standsAlone) return element
  const children: ChildNode[] = []
  for (let node = journal.firstChild(element); node; node = node.next) children.push(node)
  if (children.length > 0) journal.move(children, parent, element)
  if (VOID.has(tag)) return element
  // Any other element is written with an end tag, unless its source has none.
  const alone = SourceElement.spelled(tag, `${freshStartTag(element)}>`, '', false)
  journal.replace([element], [alone])
  return alone
}
