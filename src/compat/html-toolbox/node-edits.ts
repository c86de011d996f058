// Changes to whole nodes, each made through a journal.
import type { ChildNode, Element } from 'domhandler'
import { isBlank, nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import { isInline } from '../../document/syntax/tags'
import { STRUCTURE, takesElements, VOID } from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import { isElement, isText } from '../../document/tree/traverse'
import type { Change } from './change'
import { build, type Fragment } from './fragments'

const FRAME = nameSet('html head body')

/** These show or do something without any text. */
const NEVER_EMPTY = new Set([
  ...VOID,
  ...FRAME,
  ...nameSet('script iframe object video audio canvas svg math textarea select progress meter'),
])

export function changeNode(journal: Journal, node: ChildNode, change: Change): void {
  const { parent } = node
  if (!parent) return
  const { before, after, replacement } = change
  const nodesOf = (fragments: readonly Fragment[]): ChildNode[] =>
    fragments.flatMap((fragment) => build(fragment, parent))
  if (before.length > 0) journal.insert(parent, node.prev, nodesOf(before))
  if (after.length > 0) journal.insert(parent, node, nodesOf(after))

  const isFixed = 'name' in node && (FRAME.has(node.name) || !isElement(node))
  const envelopes = change.envelopes.filter(
    ({ stencil }) => !isFixed && takesElements(parent, stencil.tree.names),
  )
  if (replacement === undefined && envelopes.length === 0) return
  const place = SourceText.of('')
  let content = replacement === undefined ? [place] : nodesOf([replacement])
  if (content.length > 0)
    for (const envelope of envelopes) content = envelope.around(content, parent)
  journal.replace([node], content)
  if (replacement === undefined) journal.replace([place], [node])
}

export function deleteIfEmpty(journal: Journal, element: Element): void {
  const { name, parent } = element
  if (!parent || NEVER_EMPTY.has(name)) return
  // The tags of an inline element that was left open also apply to text further on.
  if (element instanceof SourceElement && !element.hasBothTags && isInline(name)) return
  for (let node = journal.firstChild(element); node; node = node.next) {
    if (!isText(node) || !(STRUCTURE.has(name) ? isBlank(node.data) : node.data === '')) return
  }
  journal.replace([element], [])
}
