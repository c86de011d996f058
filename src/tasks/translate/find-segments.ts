// Finds the places in a page that are to be translated.
import type { AnyNode, ChildNode, Element } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { isHidden } from '../../document/tree/places'
import { inheritedTest, isElement, isParent, isText } from '../../document/tree/traverse'
import type { ActionTools } from '../../engine/engine'
import { Languages } from '../../engine/exclude/languages'
import { AttributeCollector } from '../../engine/read/attributes'
import { ATTRIBUTES_AVOIDED, AVOIDED, withSelectors } from '../../engine/read/rules'
import { feedDataTest, visibleAttributes } from '../visible-text'
import { Layout, NodeKind } from './layout'
import { SegmentReader } from './read-segment'
import type { Segment } from './segment'

/** Gives the segments of the page in document order, with those that repeat. */
export function findSegments({ action, reader, view: outerView }: ActionTools): Segment[] {
  const { source, roots: pageRoots } = reader.page
  const excepted = action.exceptElements ?? []
  const rules = withSelectors(outerView.rules, excepted, AVOIDED | ATTRIBUTES_AVOIDED, source.xml)
  const view = { ...outerView, rules }
  const { roots, roleOf } = reader.resolve(view)
  const isTranslated = translatedTest(action.lang, source.xml)
  const isFeedData = feedDataTest()
  const layout = new Layout(pageRoots, roots, roleOf, isTranslated)
  const segmentReader = new SegmentReader(layout, action.exceptText ?? [])
  const found: { segment: Segment; position: number }[] = []

  function addRun(run: readonly ChildNode[]): void {
    const nodes = withoutOuterElements(run, layout)
    if (nodes.length === 0 || !isTranslated(nodes[0].parent)) return
    const segment = segmentReader.readNodes(nodes)
    if (!segment || isFeedData(segment.firstText.node)) return
    found.push({ segment, position: layout.positionOf(nodes[0]) })
  }

  const rootSet = new Set(roots)
  const unvisited = [...roots]
  for (const root of roots) if (isShownText(root)) addRun([root as ChildNode])
  for (let node = unvisited.pop(); node; node = unvisited.pop()) {
    if (!isParent(node)) continue
    const kind = layout.kindOf(node)
    const isInSegment = (kind === NodeKind.Paired || kind === NodeKind.Text) && !rootSet.has(node)
    if (!isInSegment && isElement(node) && roleOf(node) & AVOIDED) continue
    if (!isInSegment) runsAmong(node.children, layout).forEach(addRun)
    for (const child of node.children) unvisited.push(child)
  }

  const collector = reader.collect(
    view,
    (roles) => new AttributeCollector(roles, visibleAttributes(), source),
  )
  for (const attribute of collector.attributes) {
    const segment = isTranslated(attribute.element) && segmentReader.readAttribute(attribute)
    // An attribute comes after a sentence that starts with its element, and before the element's content.
    if (segment) found.push({ segment, position: layout.positionOf(attribute.element) + 0.5 })
  }
  return found.sort((a, b) => a.position - b.position).map(({ segment }) => segment)
}

/** Makes a test for whether the text and attributes of an element are to be translated. */
function translatedTest(
  lang: readonly string[] | undefined,
  xml: boolean,
): (node: AnyNode | null) => boolean {
  const languages = lang && new Languages(lang, xml)
  const isTurnedOff = inheritedTest(turnsTranslationOff)
  return (node) => !isTurnedOff(node) && (languages?.includes(node) ?? true)
}

/** An empty `translate` means yes. With any value that is not known, the element inherits its mode. */
function turnsTranslationOff({ attribs }: Element): boolean | undefined {
  const value = attribs.translate?.toLowerCase()
  if (value === 'no') return true
  return value === 'yes' || value === '' ? false : undefined
}

function isShownText(node: AnyNode): boolean {
  return isText(node) && !isHidden(node)
}

/** Splits siblings at each boundary. Text beside which no element may go is a run of its own. */
function runsAmong(siblings: readonly ChildNode[], layout: Layout): ChildNode[][] {
  const runs: ChildNode[][] = [[]]
  for (const node of siblings) {
    if (layout.kindOf(node) !== NodeKind.Boundary) runs.at(-1)!.push(node)
    else if (isShownText(node)) runs.push([node], [])
    else if (runs.at(-1)!.length > 0) runs.push([])
  }
  return runs
}

/** Leaves out the blank text at both ends, and enters each element or CDATA section that holds all the rest. */
function withoutOuterElements(nodes: readonly ChildNode[], layout: Layout): readonly ChildNode[] {
  const isContent = (node: ChildNode): boolean =>
    !isText(node) || layout.kindOf(node) === NodeKind.Standalone || !isBlank(node.data)
  for (;;) {
    nodes = nodes.slice(nodes.findIndex(isContent), nodes.findLastIndex(isContent) + 1)
    const [first] = nodes
    if (nodes.length !== 1 || !isParent(first)) return nodes
    if (layout.kindOf(first) === NodeKind.Standalone) return []
    nodes = first.children
  }
}
