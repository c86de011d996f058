// Loads the HTML that stands for a hast tree, and marks what the engine must leave as it is.
import type { ChildNode } from 'domhandler'
import type { Settings } from '../../api/options'
import { checkSize } from '../../document/limits'
import { Page, parse } from '../../document/page'
import { lowerAscii } from '../../document/syntax/chars'
import { Syntax } from '../../document/syntax/decode'
import { SourceElement } from '../../document/tree/element'
import { immovableNodes } from '../../document/tree/immovable'
import { append, type SourceComment } from '../../document/tree/nodes'
import { declaredBlocks, misnestedForms, readOnlyTags } from '../../document/tree/places'
import { SourceText, TextRole } from '../../document/tree/text'
import { descendantsOf } from '../../document/tree/traverse'
import { BOUNDARY, withHostElements, type Rules } from '../../engine/read/rules'
import type { HastNode } from './nodes'
import { SegmentKind, serializeTree, type Segment } from './serialize'
import { TreeSource } from './tree-source'

export interface LoadedTree {
  readonly tree: HastNode
  readonly source: TreeSource
  readonly page: Page
  readonly rules: Rules
}

export function loadTree(tree: HastNode, settings: Settings, readFile: () => string): LoadedTree {
  const { xml, template, limits, sets } = settings
  const source = new TreeSource(serializeTree(tree), xml, readFile)
  checkSize(source.html, limits)
  if (template) source.readAsTemplate(template)
  const root = parse(source, limits.depth)
  const elements = descendantsOf(root).filter((node) => node instanceof SourceElement)
  for (const element of elements) fitToSegment(element, source)
  const texts = [root, ...elements].flatMap((parent) => splitTextAtSegments(parent, source))
  markReadOnlyText(texts, source)
  for (const node of descendantsOf(root)) if (!canMove(node, source)) immovableNodes.add(node)
  const rules = withHostElements(sets.rules, (element) => declaredBlocks.has(element), BOUNDARY)
  return { tree, source, page: Page.of(source, root), rules }
}

/** The segment that runs exactly from `start` to `end`, if there is one. */
export function segmentOfTag(source: TreeSource, start: number, end: number): Segment | undefined {
  const segment = source.segmentAt(start)
  return segment.start === start && segment.end === end ? segment : undefined
}

/** Gives a parsed element its real name, and tells the engine what it must not do to the element. */
function fitToSegment(element: SourceElement, source: TreeSource): void {
  const segment = segmentOfTag(source, element.start, element.openEnd)
  if (segment?.name) element.name = source.xml ? segment.name : lowerAscii(segment.name)
  const isBlock =
    segment?.kind === SegmentKind.StartTag && segment.node.type === 'mdxJsxFlowElement'
  if (isBlock) declaredBlocks.add(element)
  if (segment?.kind === SegmentKind.Synthetic) misnestedForms.add(element)
  if (!segment?.attributes) readOnlyTags.add(element)
  // A tag that is only a part of a raw node has no place beside it, like one that a stream has sent.
  if (!segment) element.markWritten(false)
  // Taking the end tag away keeps the engine from splitting the element or wrapping it.
  if (isBlock || !segment || !hasOwnEnd(element, segment, source)) element.closeStart = element.end
}

/** Whether an element's tags are those of one hast element, or are two raw nodes that hold nothing else. */
function hasOwnEnd(element: SourceElement, opening: Segment, source: TreeSource): boolean {
  const closing = segmentOfTag(source, element.closeStart, element.end)
  return opening.kind === SegmentKind.ReadOnly
    ? closing?.kind === SegmentKind.ReadOnly
    : closing?.node === opening.node
}

/** A node can move only if it stands for whole hast nodes, or for some of the text of one. */
function canMove(node: ChildNode, source: TreeSource): boolean {
  if (node instanceof SourceElement) return node.hasBothTags && !node.isStartWritten
  const range = node instanceof SourceText ? node : (node as Partial<SourceComment>).sourceRange
  if (!range || source.segmentAt(range.start).kind === SegmentKind.Text) return true
  return segmentOfTag(source, range.start, range.end) !== undefined
}

/**
 * The parser joins the text of neighbouring hast nodes. This splits it again, and gives the parent's
 * text nodes, each of which lies within one segment.
 */
function splitTextAtSegments(parent: SourceElement, source: TreeSource): SourceText[] {
  const children = parent.children.flatMap((child): ChildNode[] =>
    child instanceof SourceText ? splitText(child, source) : [child],
  )
  if (children.length > parent.children.length) {
    parent.children = []
    for (const child of children) append(parent, child)
  }
  return children.filter((child) => child instanceof SourceText)
}

function splitText(text: SourceText, source: TreeSource): SourceText[] {
  if (source.segmentAt(text.start).end >= text.end) return [text]
  const texts: SourceText[] = []
  for (let start = text.start; start < text.end;) {
    const end = Math.min(source.segmentAt(start).end, text.end)
    const part = new SourceText(source, start, end, text.syntax, text.isPlain)
    part.role = text.role
    texts.push(part)
    start = end
  }
  return texts
}

/**
 * Marks the text of read-only segments as template code, which the engine never edits. A hast text
 * node becomes read-only too, if a raw node has left a script, a comment or a tag open around it.
 */
function markReadOnlyText(texts: readonly SourceText[], source: TreeSource): void {
  const parsedLengths = new Map<Segment, number>()
  for (const { start, end, syntax, role } of texts) {
    if (syntax === Syntax.Raw && role !== TextRole.Code) continue
    const segment = source.segmentAt(start)
    parsedLengths.set(segment, (parsedLengths.get(segment) ?? 0) + end - start)
  }
  for (const segment of source.segments) {
    if (
      segment.kind === SegmentKind.Text &&
      parsedLengths.get(segment) !== segment.end - segment.start
    )
      segment.kind = SegmentKind.ReadOnly
  }
  for (const text of texts) {
    const isReadOnly = source.segmentAt(text.start).kind !== SegmentKind.Text
    if (isReadOnly && text.role !== TextRole.Hidden) text.role = TextRole.Code
  }
}
