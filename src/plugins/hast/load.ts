// Loads the HTML that stands for a hast tree, and marks what the engine must leave as it is.
import type { ChildNode } from 'domhandler'
import type { Settings } from '../../api/options'
import { checkSize } from '../../document/limits'
import { Page, parse } from '../../document/page'
import { lowerAscii } from '../../document/syntax/chars'
import { Syntax } from '../../document/syntax/decode'
import { SourceElement } from '../../document/tree/element'
import { append } from '../../document/tree/nodes'
import { declaredBlocks } from '../../document/tree/places'
import { SourceText, TextRole } from '../../document/tree/text'
import { descendantsOf } from '../../document/tree/traverse'
import { BOUNDARY, withRole, type Rules } from '../../engine/read/rules'
import type { HastNode } from './nodes'
import { Kind, spell, type Item } from './spell'
import { TreeSource } from './tree-source'

export interface LoadedTree {
  readonly tree: HastNode
  readonly source: TreeSource
  readonly page: Page
  readonly rules: Rules
}

export function loadTree(tree: HastNode, settings: Settings, readFile: () => string): LoadedTree {
  const { xml, template, limits, sets } = settings
  const source = new TreeSource(spell(tree), xml, readFile)
  checkSize(source.html, limits)
  if (template) source.readAsTemplate(template)
  const root = parse(source, limits.depth)
  const elements = descendantsOf(root).filter((node) => node instanceof SourceElement)
  for (const element of elements) fitToItem(element, source)
  const texts = [root, ...elements].flatMap((parent) => cutTextAtItems(parent, source))
  markFixedText(texts, source)
  const rules: Rules = {
    ...sets.rules,
    prepare: () => withRole(sets.rules.prepare(), (one) => declaredBlocks.has(one), BOUNDARY),
  }
  return { tree, source, page: Page.of(source, root), rules }
}

/** The item that is spelled from `start` to `end`, if there is one. */
export function itemOfTag(source: TreeSource, start: number, end: number): Item | undefined {
  const item = source.itemAt(start)
  return item.start === start && item.end === end ? item : undefined
}

function fitToItem(element: SourceElement, source: TreeSource): void {
  const item = itemOfTag(source, element.start, element.openEnd)
  if (item?.name) element.name = source.xml ? item.name : lowerAscii(item.name)
  const isBlock = item?.kind === Kind.StartTag && item.node.type === 'mdxJsxFlowElement'
  if (isBlock) declaredBlocks.add(element)
  // Like a start tag that has gone out, one in a raw node has no attributes to edit.
  if (!item?.attributes) element.markWritten(false)
  // The engine neither splits an element with no end tag, nor puts a wrapper around it.
  if (isBlock || !item || !hasOwnEnd(element, item, source)) element.closeStart = element.end
}

/** Whether its tags are those of one hast element, or two raw nodes that hold nothing else. */
function hasOwnEnd(element: SourceElement, opening: Item, source: TreeSource): boolean {
  const closing = itemOfTag(source, element.closeStart, element.end)
  return opening.kind === Kind.Fixed ? closing?.kind === Kind.Fixed : closing?.node === opening.node
}

/** The parser joins the text of neighbours. Gives the parent's text nodes, each within one item. */
function cutTextAtItems(parent: SourceElement, source: TreeSource): SourceText[] {
  const children = parent.children.flatMap((child): ChildNode[] =>
    child instanceof SourceText ? piecesOf(child, source) : [child],
  )
  if (children.length > parent.children.length) {
    parent.children = []
    for (const child of children) append(parent, child)
  }
  return children.filter((child) => child instanceof SourceText)
}

function piecesOf(text: SourceText, source: TreeSource): SourceText[] {
  if (source.itemAt(text.start).end >= text.end) return [text]
  const pieces: SourceText[] = []
  for (let start = text.start; start < text.end;) {
    const end = Math.min(source.itemAt(start).end, text.end)
    const piece = new SourceText(source, start, end, text.syntax, text.isPlain)
    piece.role = text.role
    pieces.push(piece)
    start = end
  }
  return pieces
}

/** A text node is fixed too where a raw node has left a script, a comment or a tag open around it. */
function markFixedText(texts: readonly SourceText[], source: TreeSource): void {
  const read = new Map<Item, number>()
  for (const { start, end, syntax, role: standing } of texts) {
    if (syntax === Syntax.Raw && standing !== TextRole.Code) continue
    const item = source.itemAt(start)
    read.set(item, (read.get(item) ?? 0) + end - start)
  }
  for (const item of source.items) {
    if (item.kind === Kind.Text && read.get(item) !== item.end - item.start) item.kind = Kind.Fixed
  }
  for (const text of texts) {
    const isFixed = source.itemAt(text.start).kind !== Kind.Text
    if (isFixed && text.role !== TextRole.Hidden) text.role = TextRole.Code
  }
}
