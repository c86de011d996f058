// One pass of an observer over its tree: it finds the new text, rewrites it, and marks it.
import type { ChildNode, Text } from 'domhandler'
import type { Page } from '../../document/page'
import type { Range } from '../../document/ranges'
import { following, isText } from '../../document/tree/traverse'
import type { AttributeContext } from '../../engine/read/attributes'
import type { Context } from '../../engine/read/contexts'
import { collectText, skippedTextTest } from './collect'
import { ContentStrings } from './content-strings'
import {
  markAndApply,
  markAttribute,
  markNode,
  marksOfAttribute,
  marksOfNode,
  unmarkedRanges,
  type MarkedText,
} from './marks'
import type { PerformanceOptions } from './options'
import { Rewriter, type RangeInContext } from './rewriter'

/** A text node or an attribute value, with the ranges of it that are new. */
interface ScannedText {
  readonly node: Text
  readonly attribute?: AttributeContext
  readonly marked: MarkedText
  readonly newRanges: readonly Range[]
}

/** Finds the new text of a tree, which is the text that is marked with none of the given keys. */
export class TreeScan {
  private readonly rewriter: Rewriter
  private readonly texts: ScannedText[] = []
  private readonly ranges: RangeInContext[] = []
  private readonly sheets: readonly ContentStrings[]

  constructor(page: Page, options: PerformanceOptions, keys: readonly symbol[]) {
    const { contexts, attributes, styles } = collectText(page, options)
    const isSkipped = skippedTextTest(options)
    for (const context of contexts) {
      for (let index = context.first; index <= context.last; index++) {
        const node = context.nodes[index]
        if (isSkipped(node)) continue
        const marked = marksOfNode(node)
        const newRanges = unmarkedRanges(marked, keys)
        this.add({ node, marked, newRanges }, context, context.starts[index])
      }
    }
    for (const attribute of attributes) {
      const marked = marksOfAttribute(attribute.element, attribute.name)
      const newRanges = unmarkedRanges(marked, keys)
      this.add({ node: attribute.nodes[0], attribute, marked, newRanges }, attribute, 0)
    }
    this.sheets = styles.map((style) => new ContentStrings(style, keys))
    this.rewriter = new Rewriter(page)
  }

  /** Puts the new text through `transform`. If that throws, the tree stays as it is. */
  rewrite(transform: (text: string) => string): void {
    this.rewriter.plan(this.ranges, transform)
    for (const sheet of this.sheets) sheet.plan(this.rewriter, transform)
    this.rewriter.commit()
  }

  /** Marks the new text with `key`. After `rewrite`, it marks the text that has taken its place. */
  mark(key: symbol): void {
    const { changes, insertions } = this.rewriter
    for (const { node, attribute, marked, newRanges } of this.texts) {
      const next =
        newRanges.length > 0
          ? markAndApply(marked, key, newRanges, changes.get(node) ?? [])
          : marked
      if (attribute) markAttribute(attribute.element, attribute.name, next)
      else markNode(node, next)
    }
    for (const [element, nodes] of insertions) {
      const keys = new Set([key, ...keysAtEndOf(element)])
      for (const node of nodes.filter(isText)) {
        const marks = Array.from(keys, (key) => ({ key, start: 0, end: node.data.length }))
        markNode(node, { text: node.data, marks })
      }
    }
    for (const sheet of this.sheets) sheet.mark(key)
  }

  /**
   * Adds a text that starts at `offset` in its context. A new range that touches the one before it
   * is joined to that one, so the callback gets text across inline tags.
   */
  private add(scanned: ScannedText, context: Context, offset: number): void {
    const { ranges } = this
    this.texts.push(scanned)
    for (const [startInNode, endInNode] of scanned.newRanges) {
      let start = offset + startInNode
      const last = ranges.at(-1)
      if (last?.context === context && last.end === start) start = ranges.pop()!.start
      ranges.push({ context, start, end: offset + endInNode })
    }
  }
}

/**
 * Gives the keys of the marks at the end of an element's text. Text that is inserted after the
 * element gets the same keys.
 */
function keysAtEndOf(element: ChildNode): symbol[] {
  let last: Text | undefined
  for (let node: ChildNode | null = element; node; node = following(node, element)) {
    if (isText(node) && node.data !== '') last = node
  }
  if (!last) return []
  const { text, marks } = marksOfNode(last)
  return marks.filter(({ end }) => end === text.length).map(({ key }) => key)
}
