// Reads contexts for a transform that has protected text. In `Run <code>ls</code> now` with
// `keep: 'code'`, the function gets the whole sentence, and the context notes that `ls` is protected.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import type { Range } from '../../../document/ranges'
import type { Source } from '../../../document/source'
import { nameSet } from '../../../document/syntax/chars'
import { SourceElement } from '../../../document/tree/element'
import { SourceText } from '../../../document/tree/text'
import { withinTest } from '../../../document/tree/traverse'
import { AttributeCollector, type AttributeChoice } from '../../read/attributes'
import {
  ATTRIBUTES_AVOIDED,
  AVOIDED,
  BOUNDARY,
  HARD_BOUNDARY,
  PROTECTED,
  type RoleOf,
  type Rules,
} from '../../read/rules'
import { compileSelectors } from '../../read/selectors/selectors'

/** The content of these elements is not part of the sentence that they stand in. */
const NOT_IN_SENTENCE =
  nameSet(`head title script style template iframe noembed noframes video audio
  canvas object map select datalist`)

/** Unicode's object replacement character stands for a protected element that has no text. */
const OBJECT = '\ufffc'

/**
 * Marks the matching elements as protected. They get the role of a boundary only so that the walk
 * reports both their tags; the collector below does not end a context at them.
 */
export function withProtected(rules: Rules, selectors: readonly string[], xml: boolean): Rules {
  return {
    isStable: false,
    ignoresAncestors: rules.ignoresAncestors,
    prepare(): RoleOf {
      const roleOf = rules.prepare()
      const isProtected = compileSelectors(selectors, xml)
      return (element) => {
        const role = roleOf(element)
        if (!isProtected(element)) return role
        const avoided = NOT_IN_SENTENCE.has(element.name) ? role & AVOIDED : 0
        return avoided | PROTECTED | BOUNDARY | ATTRIBUTES_AVOIDED
      }
    },
  }
}

/**
 * Makes the text nodes, outside the tree, that stand for elements in a sentence: a line break for a
 * `br`, or the `alt` of an image. An element gets the same node each time that the tree is read.
 */
export class Placeholders {
  private readonly nodes = new Map<AnyNode, Text>()

  of(element: Element, text: string): Text {
    let node = this.nodes.get(element)
    if (node?.data !== text) {
      node = SourceText.of(text)
      node.parent = element
      this.nodes.set(element, node)
    }
    return node
  }
}

/** Reads protected elements and template code as parts of their contexts, and notes where they are. */
export class ProtectedCollector extends AttributeCollector {
  private readonly placeholders: Placeholders
  private readonly readsAttributes: boolean
  private readonly isInProtected: (node: AnyNode | null) => boolean
  private readonly protectedBy = new Map<Text, ChildNode>()
  /** The protected ranges of the context that is being read. */
  private ranges: Range[] = []
  /** The protected elements that the walk is in, each with the value of `progress` at its start tag. */
  private readonly openElements: [Element, number][] = []
  /** Goes up with each protected text and each end of a context, to tell whether an element had any. */
  private progress = 0
  /** Where the outermost open element starts in the context, or -1 if it began in an earlier one. */
  private rangeStart = 0
  /** Whether a block inside a protected element has started or ended since the last text. */
  private isAfterBlock = false

  constructor(
    roleOf: RoleOf,
    attributeNames: AttributeChoice | undefined,
    placeholders: Placeholders,
    source: Source,
  ) {
    super(roleOf, attributeNames ?? [], source)
    this.placeholders = placeholders
    this.readsAttributes = attributeNames !== undefined
    this.isInProtected = withinTest(
      (element) => !SourceElement.isRoot(element) && (roleOf(element) & PROTECTED) !== 0,
    )
  }

  override collect(root: AnyNode): void {
    if (!this.isInProtected(root)) super.collect(root)
  }

  override element(element: Element, role: number): void {
    if (this.readsAttributes && this.openElements.length === 0) super.element(element, role)
  }

  code(node: Text): void {
    const start = this.currentText.length
    this.text(node)
    if (this.openElements.length > 0) return
    this.protectedBy.set(node, node)
    this.ranges.push([start, this.currentText.length])
  }

  override text(node: Text): void {
    if (this.openElements.length === 0) return super.text(node)
    if (node.data === '') return
    if (this.isAfterBlock && this.rangeHasText) {
      this.addProtectedText(this.placeholders.of(node.parent as Element, '\n'))
    }
    this.isAfterBlock = false
    this.addProtectedText(node)
  }

  override boundary(node: AnyNode, isEntering: boolean, role = BOUNDARY): boolean {
    const element = node as Element
    const isProtected = (role & PROTECTED) !== 0
    const endsContext = role & HARD_BOUNDARY || (this.openElements.length === 0 && !isProtected)
    if (isProtected && isEntering) this.enterProtected(element)
    if (endsContext) this.endContextAt(node, isEntering)
    else if (element.name === 'br' && isEntering) this.text(this.placeholders.of(element, '\n'))
    else if (!(role & (PROTECTED | AVOIDED))) this.isAfterBlock = true
    if (isProtected && !isEntering) this.leaveProtected()
    return false
  }

  private get rangeHasText(): boolean {
    return this.currentText.length > Math.max(0, this.rangeStart)
  }

  private addProtectedText(node: Text): void {
    const [[outermost]] = this.openElements
    this.progress++
    this.protectedBy.set(node, outermost)
    super.text(node)
  }

  private enterProtected(element: Element): void {
    if (this.openElements.length === 0) this.rangeStart = this.currentText.length
    this.openElements.push([element, this.progress])
  }

  private leaveProtected(): void {
    const [element, progressAtStart] = this.openElements.at(-1)!
    const wasEmpty = progressAtStart === this.progress
    if (wasEmpty) this.text(this.placeholders.of(element, element.attribs.alt || OBJECT))
    this.openElements.pop()
    if (this.openElements.length === 0) this.endRange(this.currentText.length)
  }

  private endRange(end: number): void {
    if (this.rangeHasText) this.ranges.push([this.rangeStart, end])
  }

  /** The range of an element that stays open reaches beyond this context, and starts before the next. */
  private endContextAt(node: AnyNode, isEntering: boolean): void {
    if (this.openElements.length > 0) this.endRange(this.currentText.length + 1)
    this.rangeStart = -1
    this.progress++
    const { contexts, ranges, protectedBy } = this
    super.boundary(node, isEntering)
    if (ranges.length === 0) return
    contexts.push({ ...contexts.pop()!, protectedRanges: ranges, protectedBy })
    this.ranges = []
  }
}
