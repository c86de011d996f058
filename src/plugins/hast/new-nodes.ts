// Makes hast nodes for the elements that an edit has added, and updates the attributes it has changed.
import type { Element } from 'domhandler'
import { lowerAscii } from '../../document/syntax/chars'
import { SVG } from '../../document/syntax/namespaces'
import { SourceElement } from '../../document/tree/element'
import type { HastNode } from './nodes'
import { addAttribute } from './properties'
import type { Segment } from './serialize'

/** Converts an element that comes from a stencil or from `html`, without its children. */
export function newElement(element: Element): HastNode {
  const isSvg = element.namespace === SVG
  const tagName = isSvg ? rawName(element) : element.name
  const node: HastNode = { type: 'element', tagName, properties: {}, children: [] }
  for (const [name, value] of Object.entries(element.attribs))
    addAttribute(node, name, value, isSvg)
  if (tagName === 'template') node.content = { type: 'root', children: [] }
  return node
}

/** The name as it stands in the source. SVG's names have capitals, which React needs. */
function rawName(element: Element): string {
  const { name } = element
  if (!(element instanceof SourceElement)) return name
  const raw = element.source.slice(element.start + 1, element.start + 1 + name.length)
  return lowerAscii(raw) === name ? raw : name
}

/** Copies an element without its children, for a further part of one that a wrapper has split. */
export function cloneElement(node: HastNode): HastNode {
  const copy: HastNode = { ...node, children: [] }
  delete copy.position
  if (node.data) copy.data = { ...node.data }
  if (node.properties) copy.properties = { ...node.properties }
  if (node.attributes) copy.attributes = node.attributes.map((attribute) => ({ ...attribute }))
  return copy
}

/** Gives `node` the changes that have been made to the attributes of its element since it was loaded. */
export function updateAttributes(node: HastNode, segment: Segment, element: SourceElement): void {
  const { values, layout, source, namespace } = element
  if (!values) return
  for (const { name, value } of layout.attributes) {
    if (values[name] === value) continue
    const own = segment.attributes!.find(
      (one) => (source.xml ? one.name : lowerAscii(one.name)) === name,
    )
    own?.set(node, values[name])
  }
  for (const [name, value] of Object.entries(values)) {
    const isNew = !layout.attributes.some((loaded) => loaded.name === name)
    if (isNew) addAttribute(node, name, value, namespace === SVG)
  }
}
