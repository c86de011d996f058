// One long text can have millions of matches, and their new nodes take fifty times the memory of
// their markup. If no action will read those nodes again, they are serialized while the rest of the
// text is still being edited, and one node that holds their markup takes their place.
import type { ChildNode, Element, Text } from 'domhandler'
import { Source } from '../../document/source'
import { Syntax } from '../../document/syntax/decode'
import { setChildren, SourceComment } from '../../document/tree/nodes'
import { syntaxIn } from '../../document/tree/places'
import { isElement, isText, shallowCopy } from '../../document/tree/traverse'
import { Serializer } from '../../document/write/serializer'

const END_MARK = '<!---->'

/**
 * Gives nodes that have the same output as `nodes`, which take the place of a part of `original`.
 * They are far fewer, unless the output depends on more than these nodes.
 */
export function writeEarly(nodes: ChildNode[], original: Text, source: Source): ChildNode[] {
  const parent = original.parent as Element
  if (source.template || syntaxIn(parent, source.xml) !== Syntax.Text) return nodes
  const start = nodes.findIndex(endsSafely) + 1
  const end = nodes.findLastIndex(endsSafely) + 1
  if (start >= end) return nodes
  const holder = shallowCopy(parent) as Element
  // The comment stands for what follows, so that the last node is not taken for the end of the page.
  setChildren(holder, [...nodes.slice(start, end), nodeWithMarkup(END_MARK)])
  const serializer = new Serializer(source, false, '\n')
  const markup = serializer.inner(holder).finish().slice(0, -END_MARK.length)
  // A stream may not know yet how the page writes its line breaks.
  if (serializer.hasAddedLineBreak) return nodes
  source.budget.keep(2 * markup.length)
  return [...nodes.slice(0, start), nodeWithMarkup(markup), ...nodes.slice(end)]
}

/** Tells whether no tag or character reference could form between this node and the next. */
function endsSafely(node: ChildNode): boolean {
  return isText(node) ? node.data.endsWith(' ') : isElement(node)
}

/** Makes a comment that is written as `markup`. The serializer copies a comment from its source. */
function nodeWithMarkup(markup: string): ChildNode {
  const source = new Source(markup, false)
  return new SourceComment({ source, start: 0, end: markup.length, data: '', isClosed: true })
}
