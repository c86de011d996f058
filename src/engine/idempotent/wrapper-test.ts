// Recognises the elements that a stencil has made in an earlier run.
import type { AnyNode, Element, Text } from 'domhandler'
import { isElement, isText, textOf } from '../../document/tree/traverse'
import { SourceText } from '../../document/tree/text'
import { elementOf } from '../../markup/stencil-node'
import type { Stencil } from '../../markup/stencil'
import type { Matched } from '../../markup/tokens'
import { removeWrapperIds } from '../../document/tree/ids'
import type { NodeRange } from '../read/contexts'

const classesOf = (value: string): string[] => value.split(/\s+/).filter(Boolean)

/**
 * Tells whether `element` has the name and the attributes of `model`. It may have further
 * attributes and further classes.
 */
export function isLike(element: AnyNode | null, model: Pick<Element, 'name' | 'attribs'>): boolean {
  if (!element || !isElement(element) || element.name !== model.name) return false
  return Object.entries(model.attribs).every(([name, value]) => {
    const actual = element.attribs[name]
    if (actual === undefined) return false
    if (name !== 'class') return actual === value
    return classesOf(value).every((className) => classesOf(actual).includes(className))
  })
}

/** Maps a node to the nearest element, from that node upward, that passed a test. */
type ClimbCache = Map<AnyNode, Element | null>

/** Finds the elements around a node. It caches its results, so a deep tree is climbed only once. */
export class Ancestors {
  private readonly byName = new Map<
    string,
    { named: ClimbCache; attributes: string; alike: ClimbCache }
  >()
  /** For each kind of stencil content, which elements hold it. */
  private readonly holders = new Map<string, Map<Element, boolean>>()

  /** Finds the nearest element around `node` that is like `model`. */
  nearestLike(node: AnyNode, model: Element): Element | null {
    const { name } = model
    let cache = this.byName.get(name)
    if (!cache) {
      cache = { named: new Map(), attributes: '', alike: new Map() }
      this.byName.set(name, cache)
    }
    const nearest = climb(node, cache.named, (element) => element.name === name)
    if (!nearest || isLike(nearest, model)) return nearest
    const attributes = JSON.stringify(model.attribs)
    if (cache.attributes !== attributes) {
      cache.attributes = attributes
      cache.alike = new Map()
    }
    return climb(nearest, cache.alike, (element) => isLike(element, model))
  }

  /** Reads each element only once, however many matches are in it, as in one long `ruby`. */
  hasStencilContent(element: Element, model: Element, { tree }: Stencil): boolean {
    const fixedTexts = tree.nodes.flatMap(({ payload }) =>
      typeof payload === 'object' && isText(payload) ? payload.data : [],
    )
    const key = JSON.stringify([outlineOf(model), fixedTexts])
    const answers = this.holders.get(key) ?? new Map<Element, boolean>()
    this.holders.set(key, answers)
    if (!answers.has(element)) answers.set(element, holdsContent(element, model, fixedTexts))
    return answers.get(element)!
  }
}

/** Finds the nearest ancestor that passes `test`, and caches it for each node on the way. */
function climb(
  node: AnyNode,
  cache: ClimbCache,
  test: (element: Element) => boolean,
): Element | null {
  let found: Element | null | undefined
  let top = node.parent
  for (; top && found === undefined; top = top.parent) {
    found = isElement(top) && test(top) ? top : cache.get(top)
  }
  for (let ancestor = node.parent; ancestor !== top; ancestor = ancestor!.parent)
    cache.set(ancestor!, found ?? null)
  return found ?? null
}

/** Makes a test for whether a text node is in a wrapper that the match with these portions would get. */
export function wrapperTest(
  wrap: Stencil,
  matched: Matched,
  portions: readonly NodeRange[],
  isReplaced: boolean,
  ancestors: Ancestors,
): (node: Text) => boolean {
  const content = SourceText.of('')
  const root = wrap.tree.wrap(wrap.valuesFor(matched), portions[0].node.parent!, [content])
  const isWrapped = modelTest(root, content, wrap, isReplaced, ancestors)
  // Only a match's first wrapper has the stencil's IDs. Once that is found, the model loses them.
  if (portions.length > 1 && portions.some(({ node }) => isWrapped(node)))
    removeWrapperIds(root, [])
  return isWrapped
}

/** Makes a test for whether a text node stands in elements like those around `content` in `root`. */
function modelTest(
  root: Element,
  content: Text,
  wrap: Stencil,
  isReplaced: boolean,
  ancestors: Ancestors,
): (node: Text) => boolean {
  const hasOwnText = textOf(root) !== ''
  // If the first run changed the text, it filled the stencil's tokens from a different match. So the
  // attributes that hold tokens cannot be compared.
  if (hasOwnText || isReplaced) dropFilledAttributes(root, wrap)
  if (hasOwnText) {
    return (node) => {
      let element = ancestors.nearestLike(node, root)
      while (element && !ancestors.hasStencilContent(element, root, wrap))
        element = ancestors.nearestLike(element, root)
      return element !== null
    }
  }
  return (node) => {
    let ancestor: AnyNode | null = node
    for (let model = content.parent; model && ancestor; model = model.parent) {
      ancestor = ancestors.nearestLike(ancestor, model as Element)
    }
    return ancestor !== null
  }
}

function dropFilledAttributes(element: Element, wrap: Stencil): void {
  for (const part of wrap.tree.nodes) {
    if (elementOf(part)?.name !== element.name) continue
    for (const { name } of part.attributes ?? []) delete element.attribs[name]
  }
  for (const child of element.children) if (isElement(child)) dropFilledAttributes(child, wrap)
}

/** Tells whether `element` holds the elements of `model`, and the fixed text of the stencil. */
function holdsContent(element: Element, model: Element, fixedTexts: readonly string[]): boolean {
  const holds = (outer: Element, { children }: Element): boolean =>
    children
      .filter(isElement)
      .every((part) =>
        outer.children.some((actual) => isLike(actual, part) && holds(actual as Element, part)),
      )
  if (!holds(element, model)) return false
  const text = textOf(element)
  return fixedTexts.every((fixed) => text.includes(fixed))
}

/** Lists the names and attributes of the elements in `model`, nested as they are. */
function outlineOf({ children }: Element): unknown[] {
  return children.filter(isElement).map((child) => [child.name, child.attribs, outlineOf(child)])
}
