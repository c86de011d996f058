import type { ChildNode, Element, ParentNode } from 'domhandler'
import { append, HTML, SourceText } from '../document/nodes'
import { holdsHtml, namespaceOf, takesElements, VOID } from '../document/places'
import { isElement, isText, shallowCopy } from '../document/tree'
import { fillUrl, isUrlAttribute } from './urls'

/** An attribute value with holes, each the number of a value. */
export interface HoledAttribute {
  name: string
  literals: string[]
  values: number[]
}

/** One node of a template. Parts are in document order, so a parent comes before its children. */
export interface Part {
  /** The index of the parent's part, or -1. */
  parent: number
  /** A node to copy, the number of a value to insert as text, or the place of the wrapped text. */
  what: ChildNode | number | 'content'
  attributes?: HoledAttribute[]
}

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

  constructor(parts: readonly Part[]) {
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
  asWrapper(describe: string, xml: boolean): Template {
    const parts = this.parts.slice()
    const isPadding = ({ parent, what }: Part): boolean =>
      parent < 0 && typeof what === 'object' && isText(what) && what.data.trim() === ''
    const roots = parts.filter((part) => part.parent < 0 && !isPadding(part))
    const refuse = (reason: string): never => {
      throw new TypeError(`The wrapper ${describe} ${reason}`)
    }
    if (roots.length !== 1 || !elementOf(roots[0])) refuse('must be exactly one element')
    const takesText = (part: Part): boolean => {
      const element = elementOf(part)
      if (!element || (namespaceOf(element) === HTML && VOID.has(element.name))) return false
      return xml || takesElements(element, [])
    }
    const slots = parts.filter(({ what }) => what === 'content')
    if (slots.length > 1) refuse('has more than one <!/>')
    if (slots.length === 0) {
      let holder = parts.indexOf(roots[0])
      const isInner = (part: Part): boolean =>
        part.parent === holder && canHoldMore(part, takesText, roots[0])
      for (let inner; (inner = parts.findIndex(isInner)) >= 0;) holder = inner
      slots.push({ parent: holder, what: 'content' })
      parts.push(slots[0])
    }
    if (!takesText(parts[slots[0].parent])) {
      refuse(`cannot hold text in <${elementOf(parts[slots[0].parent])?.name}>`)
    }
    return new Template(parts.map((part) => (isPadding(part) ? PADDING : part)))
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
/** Stands in for white space around a wrapper, so that the other parts keep their indexes. */
const PADDING: Part = { parent: -1, what: 'content' }

function elementOf({ what }: Part): Element | undefined {
  return typeof what === 'object' && isElement(what) ? what : undefined
}

/** Whether the search for the innermost element goes into this one: not into an icon, say. */
function canHoldMore(part: Part, takesText: (part: Part) => boolean, root: Part): boolean {
  const element = elementOf(part)
  if (!element || namespaceOf(element) !== namespaceOf(elementOf(root)!)) return false
  return takesText(part) || /^(table|tbody|thead|tfoot|tr)$/.test(element.name)
}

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
