import { isBlank } from '../syntax/chars'
import { Syntax } from '../syntax/decode'
import { HTML, MATHML, SVG } from '../syntax/namespaces'
import type { SourceElement } from '../tree/element'
import type { SourceComment, SourceDirective } from '../tree/nodes'
import { holdsHtml, HIDES_WHITE_SPACE, unprefixed } from '../tree/places'
import type { Source } from '../source'
import { SourceText, TextRole } from '../tree/text'
import type { TreeBuilder } from './tree-builder'
import { OpenElementStack } from './open-element-stack'
import { TagTable, type Tag } from '../syntax/tags'

/** Builds the tree of an XML source. In XML no tag is implied, and no element holds raw text. */
export class XmlTreeBuilder implements TreeBuilder {
  readonly stack: OpenElementStack
  private readonly tags = new TagTable()
  private isDocument = false
  private hasElements = false

  constructor(source: Source, maxDepth: number) {
    this.stack = new OpenElementStack(source, maxDepth)
  }

  startTag(start: number, nameEnd: number, end: number, selfClosing: boolean): undefined {
    const { stack } = this
    const tag = this.tagAt(start + 1, nameEnd)
    const parent = stack.top.node
    if (tag.name === 'html') this.becomeDocument()
    this.hasElements = true
    if (selfClosing) stack.addEmpty(tag, start, end)
    else stack.open(tag, start, end)
    const node = selfClosing ? (stack.last as SourceElement) : stack.top.node
    const name = unprefixed(tag.name)
    if (name === 'svg' || name === 'math') node.namespace = name === 'svg' ? SVG : MATHML
    else if (!holdsHtml(parent)) node.namespace = parent.namespace
  }

  needsMoreInput(): boolean {
    return false
  }

  endTag(start: number, nameEnd: number, end: number): void {
    const open = this.stack.find(this.tagAt(start + 2, nameEnd))
    if (open < 0) this.stack.addStrayTag(start, end)
    else this.stack.close(open, start, end)
  }

  text(start: number, end: number): void {
    const { stack } = this
    if (start === 0 && stack.source.slice(0, 1) === '\ufeff') {
      stack.addText(0, 1, Syntax.Text).role = TextRole.Hidden
      start = 1
    }
    if (start === end) return
    const node = stack.addText(start, end, Syntax.Text)
    const showsNoSpace =
      stack.index === 0 ? this.isDocument : HIDES_WHITE_SPACE.has(stack.top.node.name)
    if (showsNoSpace && isBlank(node.data)) node.role = TextRole.Hidden
  }

  templateCode(start: number, end: number): void {
    this.stack.addTemplateCode(start, end)
  }

  cdata(start: number, end: number, isClosed: boolean): void {
    this.stack.addCdata(start, end, isClosed)
  }

  leaf(node: SourceComment | SourceDirective): void {
    if ('name' in node && /^(\?xml|!doctype)$/.test(node.name)) this.becomeDocument()
    this.stack.add(node)
  }

  allowsCdata(): boolean {
    return true
  }

  settledTo(): number {
    return Infinity
  }

  activeFormattingElements(): SourceElement[] {
    return []
  }

  /**
   * Records that the source is a whole document. White space around a document's root element is
   * hidden, while white space at the top of a fragment is shown.
   */
  private becomeDocument(): void {
    if (this.isDocument) return
    this.isDocument = true
    for (let node = this.hasElements ? null : this.stack.last; node; node = node.prev) {
      if (node instanceof SourceText && isBlank(node.data)) node.role = TextRole.Hidden
    }
  }

  private tagAt(start: number, end: number): Tag {
    return this.tags.named(this.stack.source.slice(start, end), HTML)
  }
}
