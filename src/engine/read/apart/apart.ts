// `:apart` selects the inline elements that a reader sees apart from the text they touch, such as
// the badge in `Inbox<span class="badge">new</span>`. The engine uses this folder in two places:
// selectors get the pseudo-class from this file, and matchers get word gaps from word-gaps.ts.
import type { Element, Text } from 'domhandler'
import { inlineRunOf, isRunBoundary, type InlineRun } from './inline-run'
import { AncestorTests, RunClassifier } from './rules'

/** Makes the test for the pseudo-class. It is valid only while the tree stays the same. */
export function apartPseudoClass(): (element: Element) => boolean {
  let index: ApartIndex | undefined
  return (element) => {
    index ??= new ApartIndex()
    return index.isApart(element)
  }
}

/** The answers for elements that started in an earlier part of a page, for the action that is running. */
const earlierAnswers = new WeakMap<Element, boolean>()

/**
 * The run in which an element starts decides whether it is apart, and a stream lets that run go while
 * the element is still open. This class carries the answers from one part of a page to the next. Each
 * action needs its own, since it sees the run as the actions before it have left it.
 */
export class OpenElementAnswers {
  private saved: [element: Element, isApart: boolean][] = []

  /** Restores the answers from the last part, and saves those for the elements that stay `open`. */
  carryOver(open: readonly Element[]): void {
    for (const [element, isApart] of this.saved) earlierAnswers.set(element, isApart)
    const index = new ApartIndex()
    this.saved = open.map((element) => [element, index.isApart(element)])
  }
}

/** How many gaps lie before and after a text node in its inline run. */
interface GapCounts {
  readonly run: InlineRun
  readonly before: number
  readonly after: number
}

/**
 * Knows which elements are apart. It classifies a whole inline run when it is first asked about a
 * node in that run, and remembers the result. So it is valid only while the tree stays the same.
 */
export class ApartIndex {
  private readonly ancestors = new AncestorTests()
  private readonly elements = new Map<Element, boolean>()
  private readonly gapCounts = new Map<Text, GapCounts>()

  isApart(element: Element): boolean {
    const earlier = earlierAnswers.get(element)
    if (earlier !== undefined) return earlier
    if (isRunBoundary(element)) return this.ancestors.isStyledApart(element)
    if (!this.elements.has(element)) this.classifyElementsAround(element)
    return this.elements.get(element) ?? false
  }

  /** Whether an element that is apart starts or ends between these two text nodes. */
  hasGapBetween(leftNode: Text, rightNode: Text): boolean {
    const left = this.gapCountsOf(leftNode)
    const right = this.gapCountsOf(rightNode)
    if (!left || !right) return false
    return left.run === right.run ? left.before < right.before : left.after + right.before > 0
  }

  private gapCountsOf(node: Text): GapCounts | undefined {
    if (!this.gapCounts.has(node) && !isRunBoundary(node)) this.countGapsAround(node)
    return this.gapCounts.get(node)
  }

  private classifyElementsAround(member: Element): void {
    const run = inlineRunOf(member)
    const { apart } = new RunClassifier(run, this.ancestors)
    for (const { empty, opened } of run.tagGroups) {
      for (const inline of empty) this.elements.set(inline.element, apart.has(inline))
      for (const inline of opened) this.elements.set(inline.element, apart.has(inline))
    }
  }

  private countGapsAround(member: Text): void {
    const run = inlineRunOf(member)
    const { apart } = new RunClassifier(run, this.ancestors)
    const gapsBefore: number[] = []
    let total = 0
    for (const { closed, empty, opened } of run.tagGroups) {
      if (apart.size > 0 && [...closed, ...empty, ...opened].some((inline) => apart.has(inline))) {
        total++
      }
      gapsBefore.push(total)
    }
    run.nodes.forEach((node, index) => {
      this.gapCounts.set(node, { run, before: gapsBefore[index], after: total - gapsBefore[index] })
    })
  }
}
