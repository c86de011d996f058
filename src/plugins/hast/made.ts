// The hast nodes for what an edit has made.
import type { Element } from 'domhandler'
import { lowerAscii } from '../../document/syntax/chars'
import { SVG } from '../../document/syntax/namespaces'
import { SourceElement } from '../../document/tree/element'
import type { HastNode } from './nodes'
import { addAttribute } from './properties'
import type { Item } from './spell'

/** An element of a stencil or of `html`, with no children yet. */
export function newElement(element: Element): HastNode {
  const isSvg = element.namespace === SVG
  const tagName = isSvg ? spelledName(element) : element.name
  const node: HastNode = { type: 'element', tagName, properties: {}, children: [] }
  for (const [name, value] of Object.entries(element.attribs))
    addAttribute(node, name, value, isSvg)
  if (tagName === 'template') node.content = { type: 'root', children: [] }
  return node
}

/** SVG's names have capitals, which React needs. */
function spelledName(element: Element): string {
  const { name } = element
  if (!(element instanceof SourceElement)) return name
  const spelled = element.source.slice(element.start + 1, element.start + 1 + name.length)
  return lowerAscii(spelled) === name ? spelled : name
}

/** A further part of an element that a wrapper has split. */
export function copyOf(node: HastNode): HastNode {
  const copy: HastNode = { ...node, children: [] }
  delete copy.position
  if (node.data) copy.data = { ...node.data }
  if (node.properties) copy.properties = { ...node.properties }
  if (node.attributes) copy.attributes = node.attributes.map((attribute) => ({ ...attribute }))
  return copy
}

/** Gives `node` the changes that have been made to the attributes of its element since it was loaded. */
export function updateAttributes(node: HastNode, item: Item, element: SourceElement): void {
  const { values, layout, source, namespace } = element
  if (!values) return
  for (const { name, value } of layout.attributes) {
    if (values[name] === value) continue
    const own = item.attributes!.find(
      (one) => (source.xml ? one.name : lowerAscii(one.name)) === name,
    )
    own?.set(node, values[name])
  }
  for (const [name, value] of Object.entries(values)) {
    const isNew = !layout.attributes.some((loaded) => loaded.name === name)
    if (isNew) addAttribute(node, name, value, namespace === SVG)
  }
}
