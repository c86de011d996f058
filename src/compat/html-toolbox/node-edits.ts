// Edits to whole nodes: inserting beside them, wrapping, deleting and renaming. Each edit is made
// through a journal. The checks of `setTag` and `setAttribute` are here too.
import type { ChildNode, Element } from 'domhandler'
import { argumentError } from '../../api/validate/values'
import { isBlank, lowerAscii, nameSet } from '../../document/syntax/chars'
import { HTML, SVG } from '../../document/syntax/namespaces'
import { RAW_TEXT } from '../../document/syntax/raw-text'
import { isInline, isIntegrationPoint, TAGS } from '../../document/syntax/tags'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import {
  holdsHtml,
  namespaceOf,
  HIDES_WHITE_SPACE,
  takesElements,
  VOID,
} from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import { isElement, isText } from '../../document/tree/traverse'
import { serializeNewStartTag } from '../../document/write/start-tag'
import { buildFragment, type EditRequest, type Fragment } from './request'

const DOCUMENT_FRAME = nameSet('html head body')

/** These elements show or do something even without any text, so they never count as empty. */
const NEVER_EMPTY = new Set([
  ...VOID,
  ...DOCUMENT_FRAME,
  ...nameSet('script iframe object video audio canvas svg math textarea select progress meter'),
])

/** Carries out a request on a whole node, such as an element or a line break. */
export function editNode(journal: Journal, node: ChildNode, request: EditRequest): void {
  const { parent } = node
  if (!parent) return
  const { before, after, replacement } = request
  const nodesOf = (fragments: readonly Fragment[]): ChildNode[] =>
    fragments.flatMap((fragment) => buildFragment(fragment, parent))
  if (before.length > 0) journal.insert(parent, node.prev, nodesOf(before))
  if (after.length > 0) journal.insert(parent, node, nodesOf(after))

  const isFixed = 'name' in node && (DOCUMENT_FRAME.has(node.name) || !isElement(node))
  const envelopes = request.envelopes.filter(
    ({ stencil }) => !isFixed && takesElements(parent, stencil.tree.names),
  )
  if (replacement === undefined && envelopes.length === 0) return
  // The envelopes are built around a placeholder, which the node then replaces.
  const placeholder = SourceText.of('')
  let content = replacement === undefined ? [placeholder] : nodesOf([replacement])
  if (content.length > 0) {
    for (const envelope of envelopes) content = envelope.around(content, parent)
  }
  journal.replace([node], content)
  if (replacement === undefined) journal.replace([placeholder], [node])
}

/** Deletes an element that has no content left, for the `deleteEmpty` option. */
export function deleteIfEmpty(journal: Journal, element: Element): void {
  const { name, parent } = element
  if (!parent || NEVER_EMPTY.has(name)) return
  // The tags of an inline element that was left open also apply to text further on.
  if (element instanceof SourceElement && !element.hasBothTags && isInline(name)) return
  for (let node = journal.firstChild(element); node; node = node.next) {
    if (!isText(node) || !(HIDES_WHITE_SPACE.has(name) ? isBlank(node.data) : node.data === ''))
      return
  }
  journal.replace([element], [])
}

/** Inside these elements, the parser reads tags and comments by other rules. */
const PARSED_DIFFERENTLY = nameSet('title textarea svg math select frameset noscript')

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
  if (tag === element.name || parsesTheSame(element, tag)) return
  throw new TypeError(`<${element.name}> cannot become <${tag}>: its content would be read anew`)
}

/** Tells whether the element's content would be parsed in the same way if its name were `tag`. */
function parsesTheSame(element: Element, tag: string): boolean {
  const { name, children, parent } = element
  if (namespaceOf(element) !== HTML) {
    const isInner = parent !== null && isElement(parent) && !holdsHtml(parent)
    const isHtmlTag = tag !== 'a' && Object.hasOwn(TAGS, tag)
    return isInner && !holdsHtml(element) && !isHtmlTag && !isIntegrationPoint(tag, SVG)
  }
  if (RAW_TEXT.has(tag)) return tag !== 'plaintext' && children.length === 0
  return (!PARSED_DIFFERENTLY.has(tag) && name !== 'select') || children.every(isText)
}

/**
 * Renames an element, and returns the element that has the new name. With `hasNoEndTag`, the
 * content is moved to just after the element.
 */
export function rename(
  journal: Journal,
  element: Element,
  tag: string,
  hasNoEndTag: boolean,
): Element {
  const { parent } = element
  if (!parent) return element
  journal.rename(element, tag)
  if (!hasNoEndTag) return element
  const children: ChildNode[] = []
  for (let node = journal.firstChild(element); node; node = node.next) children.push(node)
  if (children.length > 0) journal.move(children, parent, element)
  if (VOID.has(tag)) return element
  // An element that is not void is serialized with an end tag unless its source has none. So it is
  // replaced by one whose source is only a start tag.
  const alone = SourceElement.fromTags(tag, `${serializeNewStartTag(element)}>`, '', false)
  journal.replace([element], [alone])
  return alone
}
