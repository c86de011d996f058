import type { ChildNode, Element, ParentNode, Text } from 'domhandler'
import { Cutters, type Cutter } from '../document/cutter'
import { Syntax } from '../document/decode'
import { FibrioError } from '../document/errors'
import { Journal } from '../document/journal'
import { SourceElement } from '../document/nodes'
import type { Page } from '../document/page'
import { rawTextEnd } from '../document/parse/raw-text'
import { syntaxIn } from '../document/places'

/**
 * Gathers the edits of one action, in document order, and makes them all at the end. Until then the
 * tree is as it was: callbacks see it so, and one that throws leaves nothing to undo.
 */
export class Editor {
  readonly page: Page
  readonly cutters = new Cutters()
  /** Each edited node, and the nodes that take its place. */
  private readonly nodes: Text[] = []
  private readonly successors: ChildNode[][] = []
  private readonly insertions: [ChildNode, readonly ChildNode[]][] = []
  private readonly later: ((journal: Journal) => void)[] = []
  private cutter: Cutter | undefined = undefined
  private pieces: ChildNode[] = []
  private done = 0

  constructor(page: Page) {
    this.page = page
  }

  /** `content` takes the place of `start` to `end` in the node's text. */
  put(node: Text, start: number, end: number, content: readonly ChildNode[]): void {
    if (this.cutter?.node !== node) {
      this.finishNode()
      this.cutter = this.cutters.of(node)
      this.nodes.push(node)
      this.successors.push((this.pieces = []))
      this.done = 0
    }
    this.cutter.cut(this.done, start, this.pieces)
    for (let index = 0; index < content.length; index++) this.pieces.push(content[index])
    this.done = end
  }

  insertAfter(node: ChildNode, content: readonly ChildNode[]): void {
    this.insertions.push([node, content])
  }

  /** For changes to elements, which are made once the text has been cut. */
  afterwards(change: (journal: Journal) => void): void {
    this.later.push(change)
  }

  /** Makes the edits, as one level of the page. */
  commit(): void {
    const { page, nodes, successors } = this
    this.finishNode()
    if (page.isExposed && nodes.some(({ parent }) => parent === null)) {
      throw new FibrioError('TREE_CHANGED', 'A callback removed text that its action was editing')
    }
    const journal = new Journal()
    const rawParents = new Set<Element>()
    let parent: ParentNode | null = null
    for (const [node, content] of this.insertions) journal.insert(node.parent!, node, content)
    for (let index = 0; index < nodes.length; index++) {
      if (parent !== nodes[index].parent) {
        parent = nodes[index].parent
        if (syntaxIn(parent, page.source.xml) === Syntax.Raw) rawParents.add(parent as Element)
      }
      journal.replace([nodes[index]], successors[index])
    }
    for (const change of this.later) change(journal)
    journal.commit()
    for (const element of rawParents) {
      if (this.endsInPlace(element)) continue
      Journal.undo([journal], false)
      throw new FibrioError(
        'RAW_TEXT',
        `The edit would change where <${element.name}> ends, and its text cannot be escaped`,
      )
    }
    page.record(journal)
  }

  private finishNode(): void {
    this.cutter?.cut(this.done, this.cutter.text.length, this.pieces)
  }

  private endsInPlace(element: Element): boolean {
    const { name } = element
    const content = this.page.innerHtml(element)
    const isOpen = element instanceof SourceElement && !element.isSpelledOut
    return rawTextEnd(name, isOpen ? content : `${content}</${name}>`, 0) === content.length
  }
}
