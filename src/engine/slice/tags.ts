// Gives the tags of an element in a slice. They keep their bytes, unless the cut has to change them.
import type { AnyNode, Element } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { HTML } from '../../document/syntax/namespaces'
import type { Source } from '../../document/source'
import { SourceElement } from '../../document/tree/element'
import { removeId } from '../../document/tree/ids'
import { namespaceOf, VOID } from '../../document/tree/places'
import { after, following, isElement } from '../../document/tree/traverse'
import {
  hasChangedStartTag,
  serializeChangedStartTag,
  serializeNewStartTag,
} from '../../document/write/start-tag'

const LISTS = nameSet('ol ul menu')

/** Whether the element is XML. In a feed, the elements of the embedded HTML are not. */
export function isXml(element: Element, page: Source): boolean {
  return (element instanceof SourceElement ? element.source : page).xml
}

/** Gives the start tag. `listStart` is a new value for the `start` of an `ol`. */
export function startTagOf(
  element: Element,
  source: Source,
  isStartCut: boolean,
  listStart?: number,
): string {
  const loaded = element instanceof SourceElement ? element : undefined
  const tagRange = loaded?.isEmptyTag && loaded.children.length > 0 ? undefined : loaded?.tagRange
  // A reconstructed element repeats the start tag of an earlier one, which has the ID.
  const losesId = isStartCut || loaded?.isReconstructed
  if (loaded && tagRange && !losesId && listStart === undefined) {
    if (hasChangedStartTag(loaded)) return serializeChangedStartTag(loaded, source.template)
    return loaded.source.slice(...tagRange)
  }
  const [start, end] = tagRange ?? [0, 0]
  const copy = new SourceElement(loaded?.loadedName ?? '', loaded?.source ?? source, start, end, [])
  copy.name = element.name
  copy.attribs = Object.assign(Object.create(null), element.attribs)
  copy['x-attribsPrefix'] = element['x-attribsPrefix']
  if (losesId) removeId(copy)
  if (listStart !== undefined) copy.attribs.start = String(listStart)
  if (tagRange) return serializeChangedStartTag(copy, source.template)
  return `${serializeNewStartTag(copy, source.template)}>`
}

/** Gives the end tag, which the source may have left out. It is empty if the element takes none. */
export function endTagOf(element: Element, source: Source): string {
  const { name } = element
  const loaded = element instanceof SourceElement ? element : undefined
  const isHtml = !isXml(element, source) && namespaceOf(element) === HTML
  if (isHtml ? VOID.has(name) : loaded?.isEmptyTag && element.children.length === 0) return ''
  const written = loaded?.source.slice(loaded.closeStart, loaded.end) ?? ''
  // The source's tag may have another name, since `</h2>` also ends an `h1`.
  const writtenName = /^<\/([^\s/>]+)\s*>$/.exec(written)?.[1]
  const isOwn = writtenName === name || (!source.xml && writtenName?.toLowerCase() === name)
  return isOwn ? written : `</${name}>`
}

/** Gives the `start` with which the kept items of an `ol` keep their numbers, if it needs a new one. */
export function listStartOf(list: Element, kept: ReadonlySet<Element>): number | undefined {
  const items = itemsOf(list)
  const keptCount = items.filter((item) => kept.has(item)).length
  if (keptCount === 0 || keptCount === items.length) return undefined
  const isReversed = list.attribs.reversed !== undefined
  const ownStart = integerOf(list.attribs.start)
  let number = ownStart ?? (isReversed ? items.length : 1)
  for (const item of items) {
    number = integerOf(item.attribs.value) ?? number
    if (kept.has(item)) break
    number += isReversed ? -1 : 1
  }
  const impliedStart = ownStart ?? (isReversed ? keptCount : 1)
  return number === impliedStart ? undefined : number
}

/** Lists the items that a list numbers. Other elements may stand between it and them. */
function itemsOf(list: Element): Element[] {
  const items: Element[] = []
  let node: AnyNode | null = following(list, list)
  while (node) {
    if (isElement(node) && node.name === 'li') items.push(node)
    node = isElement(node) && LISTS.has(node.name) ? after(node, list) : following(node, list)
  }
  return items
}

function integerOf(value: string | undefined): number | undefined {
  const number = parseInt(value ?? '', 10)
  return Number.isNaN(number) ? undefined : number
}
