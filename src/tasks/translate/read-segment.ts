// Turns a run of inline nodes, or an attribute's value, into a segment.
import type { ChildNode, Element, Text } from 'domhandler'
import { firstIndex, mergeOverlapping, type Range } from '../../document/ranges'
import { isSpace } from '../../document/syntax/chars'
import { Cutter } from '../../document/tree/cutter'
import { SourceText } from '../../document/tree/text'
import { isElement, isParent, isText } from '../../document/tree/traverse'
import { rangesMatching } from '../../engine/exclude/regexp-ranges'
import type { AttributeContext } from '../../engine/read/attributes'
import { preformattedTest } from '../../engine/read/blocks'
import type { NodeRange } from '../../engine/read/contexts'
import { lazy } from '../../lazy'
import type { Matcher } from '../../patterns/matcher'
import { regExpMatcher } from '../../patterns/regexp'
import { TEX } from '../prose'
import { NodeKind, type Layout } from './layout'
import { isImpliedLink } from './movable'
import {
  nonXmlCharacters,
  toXml,
  type PairedPlaceholder,
  type Segment,
  type Token,
} from './segment'

/** One step of a walk over inline content. */
type Step =
  | { readonly type: 'text'; range: NodeRange }
  | { readonly type: 'start' | 'end'; readonly node: Element }
  | { readonly type: 'standalone'; readonly node: ChildNode }

const letter = lazy(() => /\p{L}/u)
const texMatchers = lazy(() => TEX.map(regExpMatcher))
/** Matches the white space that collapsing would change. */
const SIGNIFICANT_SPACE = /[ \t\n\r\f]{2,}|[\t\n\r\f]/g

export class SegmentReader {
  private readonly layout: Layout
  /** The RegExps of `except`. */
  private readonly exceptText: readonly Matcher[]
  private readonly isPreformatted = preformattedTest()

  constructor(layout: Layout, exceptText: readonly Matcher[]) {
    this.layout = layout
    this.exceptText = exceptText
  }

  /** Gives undefined if the nodes have no letters to translate. */
  readNodes(nodes: readonly ChildNode[]): Segment | undefined {
    return this.read(nodes, this.stepsThrough(nodes), undefined)
  }

  readAttribute(attribute: AttributeContext): Segment | undefined {
    return this.read(attribute.nodes, [textStep(attribute.nodes[0])], attribute)
  }

  private stepsThrough(nodes: readonly ChildNode[]): Step[] {
    const steps: Step[] = []
    const stack: (ChildNode | { endOf: Element })[] = nodes.toReversed()
    for (let node = stack.pop(); node; node = stack.pop()) {
      if ('endOf' in node) {
        steps.push({ type: 'end', node: node.endOf })
      } else if (this.layout.kindOf(node) === NodeKind.Standalone) {
        steps.push({ type: 'standalone', node })
      } else if (isText(node)) {
        steps.push(textStep(node))
      } else if (isParent(node)) {
        if (isElement(node)) {
          steps.push({ type: 'start', node })
          stack.push({ endOf: node })
        }
        const { children } = isElement(node) ? this.holderOf(node) : node
        for (const child of children.toReversed()) stack.push(child)
      }
    }
    return steps
  }

  /** A component and the link that it implies are one placeholder, so that they cannot be parted. */
  private holderOf(element: Element): Element {
    const [child, second] = element.children
    if (second || this.layout.kindOf(child) !== NodeKind.Paired) return element
    return isImpliedLink(element) || isImpliedLink(child) ? (child as Element) : element
  }

  private read(
    nodes: readonly ChildNode[],
    steps: readonly Step[],
    attribute: AttributeContext | undefined,
  ): Segment | undefined {
    const texts = steps.map(textOfStep)
    const text = texts.join('')
    if (!letter().test(text)) return undefined
    const kept = this.keptRanges(text, steps, texts, attribute)
    const leadingSpace = trimStart(steps)
    const trailingSpace = trimEnd(steps)

    const tokens: Token[] = []
    const open: PairedPlaceholder[] = []
    let count = 0
    let firstText: NodeRange | undefined
    let offset = 0
    steps.forEach((step, index) => {
      if (step.type === 'start') {
        open.push({ name: `g${++count}`, node: step.node, holder: this.holderOf(step.node) })
        tokens.push({ type: 'start', placeholder: open.at(-1)! })
      } else if (step.type === 'end') {
        tokens.push({ type: 'end', placeholder: open.pop()! })
      } else if (step.type !== 'text') {
        tokens.push({ type: 'standalone', placeholder: { name: `x${++count}`, node: step.node } })
      } else {
        for (const { range, isKept } of splitAtKept(step.range, kept, offset)) {
          if (isKept) {
            const placeholder = { name: `x${++count}`, node: range.node, range }
            tokens.push({ type: 'standalone', placeholder })
            continue
          }
          const piece = texts[index].slice(range.start, range.end)
          tokens.push({ type: 'text', text: piece })
          if (!firstText && letter().test(piece)) firstText = range
        }
      }
      offset += texts[index].length
    })
    if (!firstText) return undefined
    return { xml: toXml(tokens), tokens, nodes, leadingSpace, trailingSpace, firstText, attribute }
  }

  /** Gives the ranges of the segment's text that must stay as they are. `texts` has the text of each step. */
  private keptRanges(
    text: string,
    steps: readonly Step[],
    texts: readonly string[],
    attribute: AttributeContext | undefined,
  ): Range[] {
    const matchers = /[$\\]/.test(text) ? [...this.exceptText, ...texMatchers()] : this.exceptText
    const ranges = [...rangesMatching(text, matchers), ...(attribute?.protectedRanges ?? [])]
    let offset = 0
    const keep = (start: number, piece: string): void => {
      ranges.push([offset + start, offset + start + piece.length])
    }
    steps.forEach((step, index) => {
      const data = texts[index]
      if (step.type === 'text') {
        const { node } = step.range
        for (const found of data.matchAll(nonXmlCharacters())) keep(found.index, found[0])
        if (!attribute && this.isPreformatted(node.parent)) {
          for (const found of data.matchAll(SIGNIFICANT_SPACE)) keep(found.index, found[0])
        }
        if (node instanceof SourceText && node.source.xml && data.includes('&')) {
          const entities = new Cutter(node).unknownEntitiesIn(0, data.length)
          for (const [start, entity] of entities) keep(start, entity)
        }
      }
      offset += data.length
    })
    return mergeOverlapping(ranges)
  }
}

function textStep(node: Text): Step {
  return { type: 'text', range: { node, start: 0, end: node.data.length } }
}

/** Gives what a RegExp sees of a step. A comment is nothing, and an image is an object replacement character. */
function textOfStep(step: Step): string {
  if (step.type === 'text') return step.range.node.data
  if (step.type !== 'standalone') return ''
  if (isElement(step.node)) return step.node.name === 'br' ? '\n' : '\ufffc'
  return isText(step.node) ? '\ufffc' : ''
}

/** Takes the white space off the first steps, and gives it. */
function trimStart(steps: readonly Step[]): NodeRange[] {
  const space: NodeRange[] = []
  for (const step of steps) {
    if (step.type !== 'text') break
    const { node, end } = step.range
    const { data } = node
    let start = 0
    while (start < end && isSpace(data.charCodeAt(start))) start++
    space.push({ node, start: 0, end: start })
    step.range = { node, start, end }
    if (start < end) break
  }
  return space
}

/** Takes the white space off the last steps, and gives it. */
function trimEnd(steps: readonly Step[]): NodeRange[] {
  const space: NodeRange[] = []
  for (const step of steps.toReversed()) {
    if (step.type !== 'text') break
    const { node, start } = step.range
    const { data } = node
    let { end } = step.range
    while (end > start && isSpace(data.charCodeAt(end - 1))) end--
    space.push({ node, start: end, end: step.range.end })
    step.range = { node, start, end }
    if (start < end) break
  }
  return space.reverse()
}

/** Splits a range of a text node at the edges of the kept ranges. In those, the node starts at `offset`. */
function splitAtKept(
  { node, start, end }: NodeRange,
  kept: readonly Range[],
  offset: number,
): { range: NodeRange; isKept: boolean }[] {
  const pieces: { range: NodeRange; isKept: boolean }[] = []
  const addUpTo = (limit: number, isKept: boolean): void => {
    const stop = Math.min(limit, end)
    if (stop <= start) return
    pieces.push({ range: { node, start, end: stop }, isKept })
    start = stop
  }
  let index = firstIndex(0, kept.length, (at) => kept[at][1] > offset + start)
  for (; index < kept.length && start < end; index++) {
    addUpTo(kept[index][0] - offset, false)
    addUpTo(kept[index][1] - offset, true)
  }
  addUpTo(end, false)
  return pieces
}
