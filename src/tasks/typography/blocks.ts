// Tells which block a context is the text of, and which of that text a typography function must spare.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import { mergeOverlapping, type Range } from '../../document/ranges'
import { isBlank } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { isElement } from '../../document/tree/traverse'
import { languageOf } from '../../engine/exclude/languages'
import { rangesMatching } from '../../engine/exclude/regexp-ranges'
import { isBlock } from '../../engine/read/blocks'
import type { Context, PlacedContext } from '../../engine/read/contexts'
import { lazy } from '../../lazy'
import { regExpMatcher } from '../../patterns/regexp'
import { addressPattern, TEX } from '../prose'

/** Unicode's object replacement character hides each character that is not prose. */
export const HIDDEN = '\ufffc'

const texMatchers = lazy(() => TEX.map(regExpMatcher))

/** Gives the block that holds a context's prose, or undefined if the context has no prose. */
export function blockOf(context: Context, xml: boolean): AnyNode | undefined {
  const { nodes, first, last, protectedBy, startBoundary, endBoundary } = context as PlacedContext
  let index = first
  while (index <= last && (protectedBy?.has(nodes[index]) || isBlank(nodes[index].data))) index++
  if (index > last) return undefined
  let block: AnyNode = nodes[index]
  while (block.parent && !isBlock(block) && !isRoot(block)) {
    // XML may have none of HTML's blocks. A boundary or the document element then stands for one.
    if (xml && (block === startBoundary || block === endBoundary)) break
    if (xml && isElement(block) && isRoot(block.parent) && !isInlineName(block.name)) break
    block = block.parent
  }
  return block
}

const isRoot = (node: AnyNode): boolean => isElement(node) && SourceElement.isRoot(node)
const isInlineName = (name: string): boolean =>
  /^(?:a|b|i|q|em|strong|span|cite|dfn|abbr)$/.test(name)

/** Gives the language of a node as the page writes it, or undefined if it is not known. */
export function inheritedLanguage(node: AnyNode, xml: boolean): string | undefined {
  for (let at: AnyNode | null = node; at; at = at.parent) {
    const language = isElement(at) ? languageOf(at, xml) : undefined
    if (language !== undefined) return language.trim() || undefined
  }
  return undefined
}

/** Gives the context with its TeX, its addresses and its inline text in other languages protected. */
export function withOnlyProseOpen(context: Context, xml: boolean): Context {
  const { nodes, starts, first, last } = context
  const block = blockOf(context, xml)!
  const language = primarySubtag(inheritedLanguage(block, xml))
  const text = hidden(context.text, context.protectedRanges ?? [])
  const ranges = [...(context.protectedRanges ?? []), ...texRanges(text), ...addressRanges(text)]
  const protectedBy = new Map<Text, ChildNode>()
  // An element's range is one, so that nothing can be inserted between its text nodes.
  const foreignRanges = new Map<Element, Range>()
  for (let index = first; index <= last; index++) {
    const node = nodes[index]
    const kept = context.protectedBy?.get(node)
    const foreign = foreignAncestor(kept ?? node, block, language, xml)
    const holder = foreign ?? kept
    if (holder) protectedBy.set(node, holder)
    if (!foreign) continue
    const start = foreignRanges.get(foreign)?.[0] ?? starts[index]
    foreignRanges.set(foreign, [start, starts[index] + node.data.length])
  }
  if (ranges.length === 0 && foreignRanges.size === 0) return context
  const protectedRanges = mergeOverlapping([...ranges, ...foreignRanges.values()])
  return { ...context, protectedRanges, protectedBy }
}

/** `en-GB` inside `en` is not another language. */
const primarySubtag = (tag = ''): string => tag.trim().toLowerCase().split(/[-_]/)[0]

/** Gives the outermost element between a node and its block that is in another language. */
function foreignAncestor(
  node: AnyNode,
  block: AnyNode,
  language: string,
  xml: boolean,
): Element | undefined {
  let outermost: Element | undefined
  for (let at = node.parent; at && at !== block; at = at.parent) {
    const own = isElement(at) ? languageOf(at, xml) : undefined
    if (own !== undefined && primarySubtag(own) !== language) outermost = at as Element
  }
  return outermost
}

export function texRanges(text: string): Range[] {
  return /[$\\]/.test(text) ? rangesMatching(text, texMatchers()) : []
}

/** The pattern for addresses is slow, so it is tried only on the words that have a sign of one. */
function addressRanges(text: string): Range[] {
  const ranges: Range[] = []
  for (const { 0: word, index: wordStart } of text.matchAll(/(?<!\S)\S*?(?:[.:@\\]\S|\/)\S*/g)) {
    for (const { 0: address, index } of word.matchAll(addressPattern())) {
      ranges.push([wordStart + index, wordStart + index + address.length])
    }
  }
  return ranges
}

/** Hides sorted ranges of a text, and keeps its length. A `$` in code then starts no TeX. */
export function hidden(text: string, ranges: readonly Range[]): string {
  let result = ''
  for (const [start, end] of ranges) {
    result += text.slice(result.length, Math.max(start, 0))
    result += HIDDEN.repeat(Math.min(end, text.length) - result.length)
  }
  return result + text.slice(result.length)
}
