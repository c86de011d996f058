import type { ChildNode, Text } from 'domhandler'
import type { Page } from '../../document/page'
import { following, isText } from '../../document/tree/traverse'
import type { Context } from '../../engine/read/contexts'
import { Rewriter, type Stretch } from './rewriter'
import type { AttributeContext } from '../../engine/read/attributes'
import { markNode, marksOfNode, marksOfValue, markValue } from './ledger'
import type { PerformanceOptions } from './options'
import { Sheet } from './sheet'
import { skipTest } from './skipped'
import { advance, gaps, type Marks, type Range } from './spans'
import { survey } from './survey'

/** A text node or an attribute value, with the parts of it that are new. */
interface Entry {
  readonly node: Text
  readonly value?: AttributeContext
  readonly marks: Marks
  readonly fresh: readonly Range[]
}

/** One look over a tree, which finds the text that is marked with none of the given keys. */
export class Sweep {
  private readonly rewriter: Rewriter
  private readonly entries: Entry[] = []
  private readonly stretches: Stretch[] = []
  private readonly sheets: readonly Sheet[]

  constructor(page: Page, options: PerformanceOptions, keys: readonly symbol[]) {
    const { contexts, values, styles } = survey(page, options)
    const isSkipped = skipTest(options)
    for (const context of contexts) {
      for (let index = context.first; index <= context.last; index++) {
        const node = context.nodes[index]
        if (isSkipped(node)) continue
        const marks = marksOfNode(node)
        this.add({ node, marks, fresh: gaps(marks, keys) }, context, context.starts[index])
      }
    }
    for (const value of values) {
      const marks = marksOfValue(value.element, value.name)
      this.add({ node: value.nodes[0], value, marks, fresh: gaps(marks, keys) }, value, 0)
    }
    this.sheets = styles.map((style) => new Sheet(style, keys))
    this.rewriter = new Rewriter(page)
  }

  /** Puts the new text through `transform`. If that throws, the tree stays as it is. */
  rewrite(transform: (text: string) => string): void {
    this.rewriter.plan(this.stretches, transform)
    for (const sheet of this.sheets) sheet.plan(this.rewriter, transform)
    this.rewriter.commit()
  }

  /** Marks the new text, or what it has been rewritten to. */
  mark(key: symbol): void {
    const { changes, insertions } = this.rewriter
    for (const { node, value, marks, fresh } of this.entries) {
      const next = fresh.length > 0 ? advance(marks, key, fresh, changes.get(node) ?? []) : marks
      if (value) markValue(value.element, value.name, next)
      else markNode(node, next)
    }
    for (const [element, nodes] of insertions) {
      const keys = new Set([key, ...keysAtEndOf(element)])
      for (const node of nodes.filter(isText)) {
        const spans = Array.from(keys, (key) => ({ key, start: 0, end: node.data.length }))
        markNode(node, { text: node.data, spans })
      }
    }
    for (const sheet of this.sheets) sheet.mark(key)
  }

  /** New text joins the new text next to it, across inline tags. */
  private add(entry: Entry, context: Context, shift: number): void {
    const { stretches } = this
    this.entries.push(entry)
    for (const range of entry.fresh) {
      const last = stretches.at(-1)
      const joins = last?.context === context && last.end === shift + range.start
      const start = joins ? stretches.pop()!.start : shift + range.start
      stretches.push({ context, start, end: shift + range.end })
    }
  }
}

/** Text that is inserted after an element is as well known as the last text in that. */
function keysAtEndOf(element: ChildNode): symbol[] {
  let last: Text | undefined
  for (let node: ChildNode | null = element; node; node = following(node, element)) {
    if (isText(node) && node.data !== '') last = node
  }
  if (!last) return []
  const { text, spans } = marksOfNode(last)
  return spans.filter(({ end }) => end === text.length).map(({ key }) => key)
}
