import type { ChildNode, Element, ParentNode } from 'domhandler'
import { Bytes } from '../document/budget'
import { append, SourceComment } from '../document/tree/nodes'
import { holdsHtml, namespaceOf } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { isElement, shallowCopy } from '../document/tree/traverse'
import { adaptToTree, needsAdapting } from './other-trees'
import { elementOf, type HoleValues, type StencilAttribute, type StencilNode } from './stencil-node'
import { fillAttribute } from './url-attributes'
import { wrapperNodes } from './wrapper'

/** Markup that has been parsed once and is copied for each use. A value only ever becomes text. */
export class StencilTree {
  /** The nodes in document order. */
  readonly nodes: readonly StencilNode[]
  /** The tag names of the elements, each listed once. */
  readonly names: readonly string[]
  readonly hasLink: boolean
  /** About how much memory one copy takes. */
  readonly bytes: number
  /** How an error message quotes this markup. */
  private readonly description: string
  /** The index of the first element, which is the root if the tree is a wrapper. */
  private readonly rootIndex: number
  private readonly needsAdapting: boolean
  private wrapper: StencilTree | undefined = undefined

  constructor(nodes: readonly StencilNode[], description: string) {
    this.description = description
    this.nodes = nodes
    this.names = [...new Set(nodes.flatMap((node) => elementOf(node)?.name ?? []))]
    const filledCount = nodes.flatMap(({ attributes }) => attributes ?? []).length
    this.bytes = (nodes.length + 2 * filledCount) * Bytes.Node
    this.rootIndex = nodes.findIndex(elementOf)
    this.hasLink = this.names.includes('a')
    this.needsAdapting = this.names.some(needsAdapting)
  }

  /** Makes a copy that will go into `parent`, and returns its top-level nodes. */
  build(values: HoleValues, parent: ParentNode): ChildNode[] {
    const copies = this.instantiate(values, parent, NO_CONTENT)
    return copies.filter((node, index): node is ChildNode => !!node && this.nodes[index].parent < 0)
  }

  /** Gives the same markup as a wrapper, which has one root and one slot for the wrapped text. */
  asWrapper(xml: boolean): StencilTree {
    const { nodes, description } = this
    this.wrapper ??= new StencilTree(wrapperNodes(nodes, description, xml), description)
    return this.wrapper
  }

  /** Makes a copy of a wrapper around `content`. The copy will go into `parent`. */
  wrap(values: HoleValues, parent: ParentNode, content: readonly ChildNode[]): Element {
    return this.instantiate(values, parent, content)[this.rootIndex] as Element
  }

  /** Makes a page node for each stencil node. The slot and an empty value give `undefined`. */
  private instantiate(
    values: HoleValues,
    host: ParentNode,
    content: readonly ChildNode[],
  ): (ChildNode | undefined)[] {
    const { nodes } = this
    const copies = new Array<ChildNode | undefined>(nodes.length)
    const foreignNamespace = isElement(host) && !holdsHtml(host) ? namespaceOf(host) : undefined
    for (let index = 0; index < nodes.length; index++) {
      const { payload, attributes, parent: parentIndex } = nodes[index]
      const parent = parentIndex < 0 ? undefined : (copies[parentIndex] as Element)
      let node: ChildNode | undefined
      if (payload === 'content') {
        if (parent) for (let at = 0; at < content.length; at++) append(parent, content[at])
      } else if (typeof payload === 'number') {
        if (values[payload]) node = SourceText.of(values[payload])
      } else {
        node = copyOf(payload)
        if (foreignNamespace && isElement(node)) node.namespace = foreignNamespace
        if (attributes) fillAttributes(node as Element, attributes, values)
      }
      copies[index] = node
      if (node && parent) append(parent, node)
    }
    if (this.needsAdapting) adaptToTree(copies, host)
    return copies
  }
}

const NO_CONTENT: readonly ChildNode[] = []

function copyOf(node: ChildNode): ChildNode {
  if (node instanceof SourceText) return node.copy()
  return node instanceof SourceComment ? new SourceComment(node.sourceRange) : shallowCopy(node)
}

function fillAttributes(
  element: Element,
  attributes: readonly StencilAttribute[],
  values: HoleValues,
): void {
  for (const { name, kind, schemes, literals, values: numbers } of attributes) {
    const ownValues = numbers.map((number) => ({
      text: values[number],
      isPath: values.paths?.includes(number) ?? false,
    }))
    element.attribs[name] = fillAttribute(kind, literals, ownValues, schemes)
  }
}
