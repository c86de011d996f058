// Checks that a stencil can wrap text, and finds the slot for that text. The slot is `<!/>` if the
// markup has one. Otherwise it is in the innermost first element, such as the `<i>` of
// `<b><i></i></b>`.
import { HTML } from '../document/syntax/namespaces'
import { namespaceOf, takesElements, VOID } from '../document/tree/places'
import { isText } from '../document/tree/traverse'
import { elementOf, type StencilNode } from './stencil-node'
import { isCodeElement } from './urls'

/**
 * Replaces the white space around a wrapper. It makes no node, and the others keep their indexes.
 */
const PADDING: StencilNode = { parent: -1, payload: 'content' }

function isPadding({ parent, payload }: StencilNode): boolean {
  return parent < 0 && typeof payload === 'object' && isText(payload) && payload.data.trim() === ''
}

function canHoldText(node: StencilNode, xml: boolean): boolean {
  const element = elementOf(node)
  if (!element || (namespaceOf(element) === HTML && VOID.has(element.name))) return false
  return xml ? !isCodeElement(element.name) : takesElements(element, [])
}

/**
 * Gives the index of the innermost first element. The search does not enter a `<template>`, or an
 * element of another namespace such as an SVG icon.
 */
function innermostElement(nodes: readonly StencilNode[], root: StencilNode, xml: boolean): number {
  const namespace = namespaceOf(elementOf(root)!)
  let holder = nodes.indexOf(root)
  for (let index = holder + 1; index < nodes.length; index++) {
    const element = nodes[index].parent === holder ? elementOf(nodes[index]) : undefined
    if (!element || namespaceOf(element) !== namespace || element.name === 'template') continue
    if (canHoldText(nodes[index], xml) || /^(table|tbody|thead|tfoot|tr)$/.test(element.name)) {
      holder = index
    }
  }
  return holder
}

/**
 * Gives the nodes with one root and one slot for the text. Throws if they are not a valid wrapper.
 */
export function wrapperNodes(
  given: readonly StencilNode[],
  description: string,
  xml: boolean,
): StencilNode[] {
  const refuse = (reason: string): never => {
    throw new TypeError(`The wrapper ${description} ${reason}`)
  }
  const roots = given.filter((node) => node.parent < 0 && !isPadding(node))
  if (roots.length !== 1 || !elementOf(roots[0])) refuse('must be exactly one element')
  const nodes = given.map((node) => (isPadding(node) ? PADDING : node))
  const slots = given.filter(({ payload }) => payload === 'content')
  if (slots.length > 1) refuse('has more than one <!/>')
  const holder = slots.length > 0 ? slots[0].parent : innermostElement(nodes, roots[0], xml)
  if (!canHoldText(nodes[holder], xml)) {
    refuse(`cannot hold text in <${elementOf(nodes[holder])?.name}>`)
  }
  return slots.length > 0 ? nodes : [...nodes, { parent: holder, payload: 'content' }]
}
