// Recognises the elements that a stencil has made in an earlier run.
import type { AnyNode, Element, Text } from 'domhandler'
import { isElement, isText, textOf } from '../../document/tree/traverse'
import { SourceText } from '../../document/tree/text'
import { elementOf } from '../../markup/part'
import type { Stencil } from '../../markup/stencil'
import type { Matched } from '../../markup/tokens'

const classesOf = (value: string): string[] => value.split(/\s+/).filter(Boolean)

/** Whether `element` has the name and attributes of `model`. It may have more of them, and classes. */
export function isLike(element: AnyNode | null, model: Element): boolean {
  if (!element || !isElement(element) || element.name !== model.name) return false
  return Object.entries(model.attribs).every(([name, value]) => {
    const own = element.attribs[name]
    if (own === undefined) return false
    if (name !== 'class') return own === value
    return classesOf(value).every((one) => classesOf(own).includes(one))
  })
}

type Known = Map<AnyNode, Element | null>

/** Finds the elements around a node. It remembers its climbs, so that depth costs only once. */
export class Ancestors {
  private readonly byName = new Map<string, { named: Known; attributes: string; alike: Known }>()

  /** The nearest element around `node` that is like `model`. */
  like(node: AnyNode, model: Element): Element | null {
    const { name } = model
    let known = this.byName.get(name)
    if (!known) {
      this.byName.set(name, (known = { named: new Map(), attributes: '', alike: new Map() }))
    }
    const nearest = climb(node, known.named, (element) => element.name === name)
    if (!nearest || isLike(nearest, model)) return nearest
    const attributes = JSON.stringify(model.attribs)
    if (known.attributes !== attributes) Object.assign(known, { attributes, alike: new Map() })
    return climb(nearest, known.alike, (element) => isLike(element, model))
  }
}

function climb(node: AnyNode, known: Known, test: (element: Element) => boolean): Element | null {
  let found: Element | null | undefined
  let top = node.parent
  for (; top && found === undefined; top = top.parent) {
    found = isElement(top) && test(top) ? top : known.get(top)
  }
  for (let at = node.parent; at !== top; at = at!.parent) known.set(at!, found ?? null)
  return found ?? null
}

/** Makes a test for whether a text node is in the wrapper that a match would get at `place`. */
export function wrapperTest(
  wrap: Stencil,
  matched: Matched,
  place: Text,
  isReplaced: boolean,
  ancestors: Ancestors,
): (node: Text) => boolean {
  const content = SourceText.of('')
  const root = wrap.tree.wrap(wrap.valuesFor(matched), place.parent!, [content])
  const hasOwnText = textOf(root) !== ''
  // Where the first run changed the text, its tokens were filled from another match than this one.
  if (hasOwnText || isReplaced) dropFilledAttributes(root, wrap)
  if (hasOwnText) {
    return (node) => {
      let element = ancestors.like(node, root)
      while (element && !hasParts(element, root, wrap)) element = ancestors.like(element, root)
      return element !== null
    }
  }
  return (node) => {
    let at: AnyNode | null = node
    for (let model = content.parent; model && at; model = model.parent) {
      at = ancestors.like(at, model as Element)
    }
    return at !== null
  }
}

function dropFilledAttributes(element: Element, wrap: Stencil): void {
  for (const part of wrap.tree.parts) {
    if (elementOf(part)?.name !== element.name) continue
    for (const { name } of part.attributes ?? []) delete element.attribs[name]
  }
  for (const child of element.children) if (isElement(child)) dropFilledAttributes(child, wrap)
}

/** Whether `element` holds the elements of `model`, and the text that the stencil spells out. */
function hasParts(element: Element, model: Element, { tree: template }: Stencil): boolean {
  const holds = (outer: Element, { children }: Element): boolean =>
    children
      .filter(isElement)
      .every((part) =>
        outer.children.some((own) => isLike(own, part) && holds(own as Element, part)),
      )
  if (!holds(element, model)) return false
  const text = textOf(element)
  return template.parts.every(
    ({ what }) => typeof what !== 'object' || !isText(what) || text.includes(what.data),
  )
}
