// Contexts for a transform that sees some of the text, but may not change it.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import type { Source } from '../../../document/source'
import { nameSet } from '../../../document/syntax/chars'
import { SourceElement } from '../../../document/tree/element'
import { SourceText } from '../../../document/tree/text'
import { withinTest } from '../../../document/tree/traverse'
import { AVOIDED, BOUNDARY, KEPT, PARTING, SEALED, type RoleOf, type Rules } from '../../read/rules'
import { compileSelectors } from '../../read/selectors/selectors'
import { ValueCollector } from '../../read/attributes'
import type { Range } from '../../../document/ranges'

/** What is in these is no part of the sentence that they stand in. */
const UNREAD = nameSet(`head title script style template iframe noembed noframes video audio canvas
  object map select datalist`)

const OBJECT = '\ufffc'

/** Marks the matching elements. They are boundaries only so that the walk tells of both their ends. */
export function withKept(rules: Rules, selectors: readonly string[], xml: boolean): Rules {
  return {
    isStable: false,
    ignoresAncestors: rules.ignoresAncestors,
    prepare(): RoleOf {
      const [roleOf, isKept] = [rules.prepare(), compileSelectors(selectors, xml)]
      return (element) => {
        const role = roleOf(element)
        if (!isKept(element)) return role
        return (UNREAD.has(element.name) ? role & AVOIDED : 0) | KEPT | BOUNDARY | SEALED
      }
    },
  }
}

/** Text that an element reads as, in a node outside the tree. Each element has the same every time. */
export class StandIns {
  private readonly nodes = new Map<AnyNode, Text>()

  of(element: Element, text: string): Text {
    let node = this.nodes.get(element)
    if (node?.data !== text) {
      this.nodes.set(element, (node = SourceText.of(text)))
      node.parent = element
    }
    return node
  }
}

/** Reads kept elements and template code as parts of their contexts, and notes where they are. */
export class KeptCollector extends ValueCollector {
  private readonly standIns: StandIns
  private readonly readsValues: boolean
  private readonly isInKept: (node: AnyNode | null) => boolean
  private readonly holders = new Map<Text, ChildNode>()
  private spans: Range[] = []
  /** The kept elements that the walk is in, each with the number of `pieces` at its start. */
  private readonly open: [Element, number][] = []
  /** Counts the texts and the partings, to tell whether an element held any. */
  private pieces = 0
  /** Where the outermost open element starts in the run. */
  private start = 0
  /** A block in a kept element has started or ended since the last text. */
  private isAfterBlock = false

  constructor(
    roleOf: RoleOf,
    names: true | readonly string[] | undefined,
    standIns: StandIns,
    page: Source,
  ) {
    super(roleOf, names ?? [], page)
    this.standIns = standIns
    this.readsValues = names !== undefined
    this.isInKept = withinTest(
      (element) => !SourceElement.isRoot(element) && (roleOf(element) & KEPT) !== 0,
    )
  }

  override collect(root: AnyNode): void {
    if (!this.isInKept(root)) super.collect(root)
  }

  override element(element: Element, role: number): void {
    if (this.readsValues && this.open.length === 0) super.element(element, role)
  }

  code(node: Text): void {
    const start = this.run.length
    this.text(node)
    if (this.open.length > 0) return
    this.holders.set(node, node)
    this.spans.push([start, this.run.length])
  }

  override text(node: Text): void {
    if (this.open.length === 0) return super.text(node)
    if (node.data === '') return
    if (this.isAfterBlock && this.run.length > Math.max(0, this.start)) {
      this.addKept(this.standIns.of(node.parent as Element, '\n'))
    }
    this.isAfterBlock = false
    this.addKept(node)
  }

  override boundary(node: AnyNode, isEntering: boolean, role = BOUNDARY): boolean {
    const element = node as Element
    const parts = role & PARTING || (this.open.length === 0 && !(role & KEPT))
    if (role & KEPT && isEntering) this.enter(element)
    if (parts) this.part(node, isEntering)
    else if (element.name === 'br' && isEntering) this.text(this.standIns.of(element, '\n'))
    else if (!(role & (KEPT | AVOIDED))) this.isAfterBlock = true
    if (role & KEPT && !isEntering) this.leave()
    return false
  }

  private addKept(node: Text): void {
    this.pieces++
    this.holders.set(node, this.open[0][0])
    super.text(node)
  }

  private enter(element: Element): void {
    if (this.open.length === 0) this.start = this.run.length
    this.open.push([element, this.pieces])
  }

  private leave(): void {
    const [element, pieces] = this.open[this.open.length - 1]
    if (pieces === this.pieces) this.text(this.standIns.of(element, element.attribs.alt || OBJECT))
    this.open.pop()
    if (this.open.length === 0) this.endSpan(this.run.length)
  }

  private endSpan(end: number): void {
    if (this.run.length > Math.max(0, this.start)) this.spans.push([this.start, end])
  }

  /** Ends the context. The span of an element that goes on reaches beyond the text on either side. */
  private part(node: AnyNode, isEntering: boolean): void {
    if (this.open.length > 0) this.endSpan(this.run.length + 1)
    this.start = -1
    this.pieces++
    const { contexts, spans, holders } = this
    super.boundary(node, isEntering)
    if (spans.length === 0) return
    contexts.push({ ...contexts.pop()!, protectedRanges: spans, protectedBy: holders })
    this.spans = []
  }
}
