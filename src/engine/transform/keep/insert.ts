// Places text that a transform inserts at the edge of a protected element or of template code. Such
// text has to go outside: a quotation mark before `<code>x</code>` must not land in the `code`.
import type { ChildNode, ParentNode } from 'domhandler'
import { Syntax } from '../../../document/syntax/decode'
import { SourceElement } from '../../../document/tree/element'
import { HIDES_WHITE_SPACE, syntaxIn } from '../../../document/tree/places'
import { SourceText } from '../../../document/tree/text'
import { childHolding, commonAncestor, isElement } from '../../../document/tree/traverse'
import { joinedSide } from '../../align/words'
import type { Hit } from '../../match/match'
import { nodeIndexAt } from '../../read/contexts'
import type { Editor } from '../../edit/editor'

/**
 * Plans a transform's change if it is an insertion next to protected text. For any other change,
 * this does nothing and returns false.
 */
export function insertBesideProtected(editor: Editor, hit: Hit): boolean {
  const { context, start: offset, end, newText: text } = hit
  const { nodes, protectedBy } = context
  if (!protectedBy || offset !== end || text === undefined) return false
  const left = offset > 0 ? nodes[nodeIndexAt(context, offset - 1)] : undefined
  const right = offset < context.text.length ? nodes[nodeIndexAt(context, offset)] : undefined
  const protectedLeft = left && protectedBy.get(left)
  const protectedRight = right && protectedBy.get(right)
  if (!protectedLeft && !protectedRight) return false

  const content = [SourceText.of(text)]
  const insertAfter = (parent: ParentNode, prev: ChildNode | null): boolean => {
    if (!acceptsText(parent, prev, editor.page.source.xml)) return false
    if (prev) editor.insertAfter(prev, content)
    else editor.afterwards((journal) => journal.insert(parent, null, content))
    return true
  }
  const before = protectedLeft ?? left
  const after = protectedRight ?? right
  const side = joinedSide(context.text, offset, text)
  const joinsUnprotectedWord =
    side === 'left' ? !protectedLeft : side === 'right' && !protectedRight
  if (before && after && !joinsUnprotectedWord) {
    const common = commonAncestor(before, after)
    if (insertAfter(common, childHolding(common, before))) return true
  }
  if (left && !protectedLeft) editor.text.put(left, left.data.length, left.data.length, content)
  else if (right && !protectedRight) editor.text.put(right, 0, 0, content)
  else if (!protectedLeft || !insertAfter(protectedLeft.parent!, protectedLeft)) {
    // If there is no place outside the protected nodes, the text is dropped.
    if (protectedRight && !isReopened(protectedRight))
      insertAfter(protectedRight.parent!, protectedRight.prev)
  }
  return true
}

const isReopened = (node: ChildNode): boolean =>
  node instanceof SourceElement && node.isReconstructed

/**
 * Tells whether text can go after `prev`. After an element with no end tag it would land inside
 * that element, and between table cells it would land before the table.
 */
function acceptsText(parent: ParentNode, prev: ChildNode | null, xml: boolean): boolean {
  if (prev instanceof SourceElement && !prev.hasBothTags) return false
  return (
    !(isElement(parent) && HIDES_WHITE_SPACE.has(parent.name)) &&
    syntaxIn(parent, xml) !== Syntax.Raw
  )
}
