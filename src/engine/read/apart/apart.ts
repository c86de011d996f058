// The pseudo-class `:apart`, and the word edges that it makes.
import type { AnyNode, Element, Text } from 'domhandler'
import { Judge, Surroundings } from './rules'
import { endsRun, runOf } from './inline-run'

/** Judges each run when it is first asked about, so it holds only while the tree stays the same. */
export class Apart {
  private readonly around = new Surroundings()
  private readonly elements = new Map<Element, boolean>()
  /** For each text node, how many joints of its run have a gap before it and after it. */
  private readonly gaps = new Map<Text, { run: object; before: number; after: number }>()

  matches(element: Element): boolean {
    if (endsRun(element)) return this.around.isStyledApart(element)
    if (!this.elements.has(element)) this.judge(element)
    return this.elements.get(element) ?? false
  }

  /** Whether an element that is apart starts or ends between these nodes. */
  parts(left: Text, right: Text): boolean {
    const [one, other] = [left, right].map((node) => {
      if (!this.gaps.has(node) && !endsRun(node)) this.judge(node)
      return this.gaps.get(node)
    })
    if (!one || !other) return false
    return one.run === other.run ? one.before < other.before : one.after + other.before > 0
  }

  private judge(member: AnyNode): void {
    const run = runOf(member)
    const { apart } = new Judge(run, this.around)
    let count = 0
    const counts = run.joints.map(({ closed, empty, opened }) => {
      const started = [...empty, ...opened]
      for (const piece of started) this.elements.set(piece.element, apart.has(piece))
      return [...closed, ...started].some((piece) => apart.has(piece)) ? ++count : count
    })
    run.nodes.forEach((node, index) => {
      this.gaps.set(node, { run, before: counts[index], after: count - counts[index] })
    })
  }
}
