// Where text goes that a transform inserts at the edge of a kept element or of template code.
import type { ChildNode, ParentNode } from 'domhandler'
import { Syntax } from '../../../document/syntax/decode'
import { SourceElement } from '../../../document/tree/element'
import { STRUCTURE, syntaxIn } from '../../../document/tree/places'
import { SourceText } from '../../../document/tree/text'
import { childHolding, commonParent, isElement } from '../../../document/tree/traverse'
import { nodeIndexAt, type Context } from '../../read/contexts'
import type { Editor } from '../../edit/editor'

/**
 * Returns false, and does nothing, if nothing is kept on either side of `offset`. `side` is where the
 * word is that the text joins, if it joins one.
 */
export function insertBesideKept(
  editor: Editor,
  context: Context,
  offset: number,
  text: string,
  side: 'left' | 'right' | undefined,
): boolean {
  const { nodes, protectedBy: holders } = context
  if (!holders) return false
  const left = offset > 0 ? nodes[nodeIndexAt(context, offset - 1)] : undefined
  const right = offset < context.text.length ? nodes[nodeIndexAt(context, offset)] : undefined
  const [keptLeft, keptRight] = [left && holders.get(left), right && holders.get(right)]
  if (!keptLeft && !keptRight) return false

  const content = [SourceText.of(text)]
  const putAfter = (parent: ParentNode, prev: ChildNode | null): boolean => {
    if (!takesText(parent, prev, editor.page.source.xml)) return false
    if (prev) editor.insertAfter(prev, content)
    else editor.afterwards((journal) => journal.insert(parent, null, content))
    return true
  }
  const [before, after] = [keptLeft ?? left, keptRight ?? right]
  const joinsFreeWord = side === 'left' ? !keptLeft : side === 'right' && !keptRight
  if (before && after && !joinsFreeWord) {
    const common = commonParent(before, after)
    if (putAfter(common, childHolding(common, before))) return true
  }
  if (left && !keptLeft) editor.text.put(left, left.data.length, left.data.length, content)
  else if (right && !keptRight) editor.text.put(right, 0, 0, content)
  else if (!keptLeft || !putAfter(keptLeft.parent!, keptLeft)) {
    // With no place outside, the text is dropped.
    if (keptRight && !isReopened(keptRight)) putAfter(keptRight.parent!, keptRight.prev)
  }
  return true
}

const isReopened = (node: ChildNode): boolean => node instanceof SourceElement && node.isReopened

/** Text after an element with no end tag would land inside it, and text between cells before the table. */
function takesText(parent: ParentNode, prev: ChildNode | null, xml: boolean): boolean {
  if (prev instanceof SourceElement && !prev.hasBothTags) return false
  return !(isElement(parent) && STRUCTURE.has(parent.name)) && syntaxIn(parent, xml) !== Syntax.Raw
}
