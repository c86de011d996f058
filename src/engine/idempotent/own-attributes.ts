// An action with `attributes` can find matches in the values that its own stencils have written, as
// in the `title` of `<span title="$&">`. This file recognises those values.
import type { Element } from 'domhandler'
import { following, isText } from '../../document/tree/traverse'
import type { Stencil } from '../../markup/stencil'
import { elementOf } from '../../markup/stencil-node'
import { removeId } from '../../document/tree/ids'
import type { AttributeContext } from '../read/attributes'
import { isLike } from './wrapper-test'

/** Tells whether `stencil` has written this value, for a match that was replaced by `newText`. */
export function isWrittenBy(stencil: Stencil, context: AttributeContext, newText: string): boolean {
  const { element, name, text } = context
  return stencil.tree.nodes.some((part) => {
    const source = elementOf(part)
    if (source?.name !== element.name || !(name in source.attribs)) return false
    const model = { name: source.name, attribs: { ...source.attribs } }
    for (const filled of part.attributes ?? []) delete model.attribs[filled.name]
    removeId(model)
    if (!isLike(element, model)) return false
    const literals = part.attributes?.find((filled) => filled.name === name)?.literals
    if (!literals) return true
    if (!literals.every((literal) => text.includes(literal))) return false
    // A value that is nothing but tokens could be anyone's, so the element's text has to decide.
    return literals.join('').trim() !== '' || holdsPartOf(element, newText)
  })
}

/** Tells whether the element holds `newText` or one portion of it. An empty element passes too. */
function holdsPartOf(element: Element, newText: string): boolean {
  for (let node = following(element, element); node; node = following(node, element)) {
    if (isText(node) && (newText.includes(node.data) || node.data.includes(newText))) return true
  }
  return element.children.length === 0
}
