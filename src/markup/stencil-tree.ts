import type { ChildNode, Element, ParentNode } from 'domhandler'
import { append, SourceComment } from '../document/tree/nodes'
import { holdsHtml, namespaceOf } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { isElement, shallowCopy } from '../document/tree/traverse'
import { fitToTree, needsFitting } from './other-trees'
import { elementOf, type HoledAttribute, type Part } from './part'
import { fillAttribute } from './url-attributes'
import { wrapperParts } from './wrapper'

/** Markup that has been parsed once and is copied for each use. Values only ever become text. */
export class StencilTree {
  readonly parts: readonly Part[]
  readonly names: readonly string[]
  readonly hasLink: boolean
  /** Names it in an error message. */
  private readonly description: string
  /** The part that is a wrapper's root. */
  private readonly rootIndex: number
  private readonly needsFitting: boolean
  private wrapper: StencilTree | undefined = undefined

  constructor(parts: readonly Part[], description: string) {
    this.description = description
    this.parts = parts
    this.names = [...new Set(parts.flatMap((part) => elementOf(part)?.name ?? []))]
    this.rootIndex = parts.findIndex(elementOf)
    this.hasLink = this.names.includes('a')
    this.needsFitting = this.names.some(needsFitting)
  }

  /** The nodes for a place in `parent`. */
  build(values: readonly string[], parent: ParentNode): ChildNode[] {
    const made = this.make(values, parent, NOTHING)
    return made.filter((node, index): node is ChildNode => !!node && this.parts[index].parent < 0)
  }

  /** The same markup as a wrapper: one root, and one place for the text. */
  asWrapper(xml: boolean): StencilTree {
    const { parts, description } = this
    return (this.wrapper ??= new StencilTree(wrapperParts(parts, description, xml), description))
  }

  /** A copy of a wrapper around `content`, for a place in `parent`. */
  wrap(values: readonly string[], parent: ParentNode, content: readonly ChildNode[]): Element {
    return this.make(values, parent, content)[this.rootIndex] as Element
  }

  /** One node for each part, or none where that has no text. */
  private make(
    values: readonly string[],
    host: ParentNode,
    content: readonly ChildNode[],
  ): (ChildNode | undefined)[] {
    const { parts } = this
    const made = new Array<ChildNode | undefined>(parts.length)
    const foreign = isElement(host) && !holdsHtml(host) ? namespaceOf(host) : undefined
    for (let index = 0; index < parts.length; index++) {
      const { what, attributes, parent: parentIndex } = parts[index]
      const parent = parentIndex < 0 ? undefined : (made[parentIndex] as Element)
      let node: ChildNode | undefined
      if (what === 'content') {
        if (parent) for (let at = 0; at < content.length; at++) append(parent, content[at])
      } else if (typeof what === 'number') {
        if (values[what]) node = SourceText.of(values[what])
      } else {
        node = copyOf(what)
        if (foreign && isElement(node)) node.namespace = foreign
        if (attributes) fillAttributes(node as Element, attributes, values)
      }
      made[index] = node
      if (node && parent) append(parent, node)
    }
    if (this.needsFitting) fitToTree(made, host)
    return made
  }
}

const NOTHING: readonly ChildNode[] = []

function copyOf(node: ChildNode): ChildNode {
  if (node instanceof SourceText) return node.copy()
  return node instanceof SourceComment ? new SourceComment(node.spelled) : shallowCopy(node)
}

function fillAttributes(
  element: Element,
  attributes: readonly HoledAttribute[],
  values: readonly string[],
): void {
  for (const { name, kind, schemes, literals, values: numbers } of attributes) {
    const filling = numbers.map((number) => values[number])
    element.attribs[name] = fillAttribute(kind, literals, filling, schemes)
  }
}
