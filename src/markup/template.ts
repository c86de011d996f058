import type { ChildNode, Element, ParentNode } from 'domhandler'
import { append, SourceText } from '../document/nodes'
import { holdsHtml, namespaceOf } from '../document/places'
import { isElement, shallowCopy } from '../document/tree'
import { elementOf, type HoledAttribute, type Part } from './part'
import { fillUrl, isUrlAttribute } from './urls'
import { wrapperParts } from './wrapper'

/** A copy of a wrapper, and the place in it for the text: after `prev`, in `parent`. */
export interface Wrapping {
  root: Element
  parent: ParentNode
  prev: ChildNode | null
}

/** Markup that has been parsed once and is copied for each use. Values only ever become text. */
export class Template {
  readonly parts: readonly Part[]
  readonly names: readonly string[]
  readonly hasLink: boolean
  /** Names it in an error message. */
  private readonly description: string
  private wrapper: Template | undefined = undefined

  constructor(parts: readonly Part[], description: string) {
    this.description = description
    this.parts = parts
    this.names = [...new Set(parts.flatMap((part) => elementOf(part)?.name ?? []))]
    this.hasLink = this.names.includes('a')
  }

  /** The nodes for a place in `parent`. */
  build(values: readonly string[], parent: ParentNode): ChildNode[] {
    const roots: ChildNode[] = []
    this.make(values, parent, roots, NOTHING)
    return roots
  }

  /** The same markup as a wrapper: one root, and one place for the text. */
  asWrapper(xml: boolean): Template {
    const { parts, description } = this
    return (this.wrapper ??= new Template(wrapperParts(parts, description, xml), description))
  }

  /** A copy of a wrapper around `content`, for a place in `parent`. */
  wrap(values: readonly string[], parent: ParentNode, content: readonly ChildNode[]): Wrapping {
    const roots: ChildNode[] = []
    const place = this.make(values, parent, roots, content)!
    place.root = roots[0] as Element
    return place
  }

  private make(
    values: readonly string[],
    host: ParentNode,
    roots: ChildNode[],
    content: readonly ChildNode[],
  ): Wrapping | undefined {
    const { parts } = this
    const made: (ChildNode | undefined)[] = []
    const foreign = isElement(host) && !holdsHtml(host) ? namespaceOf(host) : undefined
    let place: Wrapping | undefined
    for (let index = 0; index < parts.length; index++) {
      const { what, attributes, parent: parentIndex } = parts[index]
      const parent = parentIndex < 0 ? undefined : (made[parentIndex] as Element)
      let node: ChildNode | undefined
      if (what === 'content') {
        if (parent) {
          place = { root: parent, parent, prev: parent.children.at(-1) ?? null }
          for (const child of content) append(parent, child)
        }
      } else if (typeof what === 'number') {
        if (values[what]) node = SourceText.of(values[what])
      } else {
        node = what instanceof SourceText ? what.copy() : shallowCopy(what)
        if (foreign && isElement(node)) node.namespace = foreign
        if (attributes) fillAttributes(node as Element, attributes, values)
      }
      made.push(node)
      if (node && parent) append(parent, node)
      else if (node) roots.push(node)
    }
    return place
  }
}

const NOTHING: readonly ChildNode[] = []

function fillAttributes(
  element: Element,
  attributes: readonly HoledAttribute[],
  values: readonly string[],
): void {
  for (const { name, literals, values: numbers } of attributes) {
    const filling = numbers.map((number) => values[number])
    element.attribs[name] = isUrlAttribute(name)
      ? fillUrl(literals, filling)
      : String.raw({ raw: literals }, ...filling)
  }
}
