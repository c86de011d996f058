// With `overlap: true`, every range gets its wrapper. Ranges arrive with the outermost first, and
// each is split where an earlier wrapper ends inside it. So the ranges 0–7 and 4–13 get wrappers
// at 0–7, 4–7 and 7–13, and any two wrappers are either nested or apart.
import type { ChildNode, Text } from 'domhandler'
import { Bytes } from '../../document/budget'
import { firstIndex } from '../../document/ranges'
import { elementOf } from '../../markup/stencil-node'
import type { StencilTree } from '../../markup/stencil-tree'
import { newWrapper, PortionEditor, type Edit } from '../edit/portion-editor'
import { wrapWhole } from '../edit/wrap-whole'
import type { NodeRange } from '../read/contexts'

/** A place where wrappers start or end. It knows the outermost node so far on each of its sides. */
interface Edge {
  before?: ChildNode
  after?: ChildNode
}

/** Where the planned wrappers lie in one text node. */
interface NodePlan {
  /** The edges, by their offset in the node's text. */
  readonly edges: Map<number, Edge>
  /** The offsets at which wrappers end after the start of the current range, the greatest first. */
  readonly ends: number[]
  /** The offset up to which the text is in a planned link. */
  linkEnd: number
}

interface PlannedWrapper {
  readonly matched: Edit['matched']
  readonly wrap: Edit['wrap']
  readonly start: Edge
  readonly end: Edge
  readonly isFirst: boolean
}

/** Follows the portion editor's rules for where a wrapper may go, but makes the wrappers last. */
export class OverlapEditor extends PortionEditor {
  private readonly plans = new Map<Text, NodePlan>()
  private readonly wrappers: PlannedWrapper[] = []

  override change(edit: Edit): void {
    for (const { node, start } of edit.portions) {
      const plan = this.plans.get(node) ?? { edges: new Map(), ends: [], linkEnd: 0 }
      this.plans.set(node, plan)
      // A range that touches an earlier link gets no link, as with the links of the page.
      if (start < plan.linkEnd && edit.wrap!.tree.hasLink) return
      plan.ends.length = countAbove(plan.ends, start)
    }
    super.change(edit)
  }

  /** Cuts the text at every edge, and plans to make the wrappers from the inside out. */
  override finish(): void {
    const splicer = this.editor.text
    for (const [node, { edges }] of this.plans) {
      const offsets = [...new Set([0, ...edges.keys(), node.data.length])].sort((a, b) => a - b)
      for (let index = 1; edges.size > 0 && index < offsets.length; index++) {
        const start = offsets[index - 1]
        const end = offsets[index]
        splicer.cutters.of(node).cut(start, end, splicer.content)
        const pieces = splicer.content.take()
        splicer.put(node, start, end, pieces)
        this.edgeAt(node, start).after = pieces[0]
        this.edgeAt(node, end).before = pieces.at(-1)
      }
    }
    this.editor.afterwards((journal) => {
      for (const planned of this.wrappers.reverse()) {
        const { start, end, wrap, isFirst } = planned
        wrapWhole(journal, start.after!, end.before!, wrap!.tree, (parent, content) => {
          const wrapper = newWrapper(planned, parent, content, isFirst)
          start.after = end.before = wrapper
          return wrapper
        })
      }
    })
  }

  /** Each part of a range that is split gets one wrapper, or else one for each of its portions. */
  protected override wrapWhole(edit: Edit): boolean {
    const parts = this.split(edit.portions)
    if (parts.length === 1) return super.wrapWhole(edit)
    for (const portions of parts) {
      const part = { ...edit, portions }
      if (portions.length > 1 && super.wrapWhole(part)) continue
      portions.forEach((_, index) => this.fillPortions(part, index))
    }
    return true
  }

  protected override fillPortions(edit: Edit, index: number): void {
    if (!this.takesWrapper(edit, index, index + 1)) return
    for (const part of this.split([edit.portions[index]])) this.putWrapper(edit, part)
  }

  protected override putWrapper(edit: Edit, portions: readonly NodeRange[]): void {
    const { matched, wrap } = edit
    const [first] = portions
    const last = portions.at(-1)!
    // Ranges that all cross each other need a wrapper for each pair, which may be too many to hold.
    this.editor.hold(2 * Bytes.Portion + wrap!.tree.bytes)
    this.wrappers.push({
      matched,
      wrap,
      start: this.edgeAt(first.node, first.start),
      end: this.edgeAt(last.node, last.end),
      isFirst: this.countWrapper(edit),
    })
    const { ends } = this.plans.get(last.node)!
    const index = countAbove(ends, last.end)
    if (ends[index] !== last.end) ends.splice(index, 0, last.end)
    if (!wrap!.tree.hasLink || !linksItsContent(wrap!.tree)) return
    for (const { node, end } of portions) this.plans.get(node)!.linkEnd = end
  }

  /** Splits a list of portions at the edges of earlier wrappers. */
  private split(portions: readonly NodeRange[]): NodeRange[][] {
    const parts: NodeRange[][] = []
    let isAtEdge = true
    for (const portion of portions) {
      const { node } = portion
      const { edges, ends } = this.plans.get(node)!
      let { start } = portion
      for (let index = countAbove(ends, start) - 1; start < portion.end; index--) {
        const end = index < 0 ? portion.end : Math.min(ends[index], portion.end)
        if (isAtEdge || edges.has(start)) parts.push([])
        parts.at(-1)!.push({ node, start, end })
        isAtEdge = edges.has(end)
        start = end
      }
    }
    return parts
  }

  private edgeAt(node: Text, offset: number): Edge {
    const { edges } = this.plans.get(node)!
    if (!edges.has(offset)) edges.set(offset, {})
    return edges.get(offset)!
  }
}

/** Counts the numbers that are greater than `limit`, in a list that has the greatest first. */
function countAbove(numbers: readonly number[], limit: number): number {
  return firstIndex(0, numbers.length, (index) => numbers[index] <= limit)
}

/** Tells whether a wrapper's link is around the wrapped text, and not beside it as a footnote's is. */
function linksItsContent({ nodes }: StencilTree): boolean {
  let node = nodes.find(({ payload }) => payload === 'content')
  while (node && elementOf(node)?.name !== 'a') node = nodes[node.parent]
  return node !== undefined
}
