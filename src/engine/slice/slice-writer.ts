// Writes the nodes of a slice as markup that stands on its own. The page's serializer can leave an end
// tag to what follows in the source, but nothing is known of what follows a slice.
import type { AnyNode, Element, ParentNode, Text } from 'domhandler'
import type { Source } from '../../document/source'
import { isBlank, nameSet } from '../../document/syntax/chars'
import { referenceLength, Syntax } from '../../document/syntax/decode'
import { HTML } from '../../document/syntax/namespaces'
import { Cutter } from '../../document/tree/cutter'
import { SourceElement } from '../../document/tree/element'
import {
  DROPS_FIRST_NEWLINE,
  isHidden,
  isUnparsed,
  namespaceOf,
  syntaxIn,
} from '../../document/tree/places'
import { isTemplateCode, SourceText } from '../../document/tree/text'
import { isElement, isText } from '../../document/tree/traverse'
import { escapeText } from '../../document/write/escape'
import { mendCdata, serializePieces } from '../../document/write/seams'
import { endTagOf, isXml, listStartOf, startTagOf } from './tags'

/** The elements whose children are the parts of a table. */
export const TABLE_STRUCTURE = nameSet('table tbody thead tfoot tr colgroup')
const TABLE_PARTS = nameSet('caption colgroup col tbody thead tfoot tr td th')
/** These would act on the page that the slice goes into. */
const METADATA = nameSet('head base link meta frameset')
const SCRIPT_OR_STYLE = /(?:^|:)(?:script|style)$/i

/** A node whose start tag has been written, and whose end tag has not. */
interface OpenNode {
  readonly node: ParentNode | undefined
  readonly endTag: string
  /** How a parser reads the text in it. */
  readonly syntax: Syntax
  /** The index of its start tag in the output. */
  readonly index: number
  readonly isStartCut: boolean
  /** Whether a `table` has been opened in it, for rows or cells that have none in the source. */
  hasAddedTable?: boolean
}

export class SliceWriter {
  private readonly source: Source
  /** The boundaries in the slice, and for each whether it puts white space into the plain text. */
  private readonly boundaries: ReadonlyMap<AnyNode, boolean>
  private readonly output: string[] = []
  private readonly open: OpenNode[] = [
    { node: undefined, endTag: '', syntax: Syntax.Text, index: -1, isStartCut: false },
  ]
  private readonly writtenItems = new Set<Element>()
  /** The text since the last tag. It is serialized as one, so that its pieces cannot form markup. */
  private texts: SourceText[] = []
  /** The node whose content is being left out. */
  private skipped: AnyNode | undefined = undefined
  private openForm: Element | undefined = undefined
  /** Whether a boundary has been left out, so that the words on its two sides could run together. */
  private needsSpace = false
  /** Whether a parser would drop a line break here, as it does directly after `<pre>`. */
  private dropsNewline = false

  constructor(source: Source, boundaries: ReadonlyMap<AnyNode, boolean>) {
    this.source = source
    this.boundaries = boundaries
  }

  private get current(): OpenNode {
    return this.open[this.open.length - 1]
  }

  enter(node: ParentNode, isStartCut: boolean): void {
    if (this.skipped) return
    const type: string = node.type
    if (type === 'cdata') return this.push(node, '<![CDATA[', ']]>', Syntax.Cdata, false)
    if (SourceElement.isRoot(node) && node.parent === this.current.node) {
      return this.push(node, '', '', Syntax.Text, false)
    }
    if (type === 'comment' || (isElement(node) && this.isLeftOut(node))) this.skipped = node
    if (!this.skipped && isElement(node) && this.keepsTags(node)) this.openElement(node, isStartCut)
    else this.leaveOut(node)
  }

  leave(node: ParentNode): void {
    if (node !== this.current.node) {
      if (node === this.skipped) this.skipped = undefined
      return this.leaveOut(node)
    }
    const { endTag, index, isStartCut } = this.current
    this.setAddedTable(false)
    this.writeTag(endTag)
    this.open.pop()
    if (SourceElement.isRoot(node)) this.escapeFrom(index)
    if (node === this.openForm) this.openForm = undefined
    if (!isElement(node) || node.name !== 'ol') return
    const listStart = listStartOf(node, this.writtenItems)
    if (listStart === undefined) return
    this.output[index] = startTagOf(node, this.source, isStartCut, listStart)
  }

  /** Writes the node's text from `start` to `end`, or all of it. */
  text(node: Text, start = 0, end = node.data.length): void {
    if (this.skipped || isUnparsed(node)) return
    // Code cannot be cut safely: an `{% if %}` might be kept, and its `{% endif %}` not.
    if (isTemplateCode(node)) return this.leaveOut(node)
    if (isHidden(node) && !(isBlank(node.data) && this.isIn(TABLE_STRUCTURE))) return
    if (this.needsSpace && !isBlank(node.data.slice(start, start + 1))) this.addText(' ')
    this.needsSpace = false
    const pieces: SourceText[] = []
    new Cutter(node).cut(start, end, pieces)
    for (const piece of pieces) {
      this.addPiece(piece.syntax === this.current.syntax ? piece : SourceText.of(piece.data))
    }
  }

  /** Writes text that is not from the page. */
  addText(text: string): void {
    if (text !== '' && !this.skipped) this.addPiece(SourceText.of(text))
  }

  finish(): string {
    this.setAddedTable(false)
    const lastText = this.takeText()
    return this.output.join('') + closeOpenEnd(lastText, this.source.xml)
  }

  /** Turns the HTML that was embedded in an element, as in a feed, back into that element's text. */
  private escapeFrom(index: number): void {
    const html = this.output.splice(index).join('')
    this.output.push(escapeText(html, Syntax.Text, '\n'))
  }

  private isLeftOut(element: Element): boolean {
    const { name } = element
    return (
      SCRIPT_OR_STYLE.test(name) ||
      (isXml(element, this.source) ? name === 'head' : METADATA.has(name))
    )
  }

  private keepsTags(element: Element): boolean {
    const { name } = element
    if (name === 'html' || name === 'body' || SourceElement.isRoot(element)) return false
    // A parser would take the end tag of an inner form for that of the outer one.
    return !(this.openForm && name === 'form')
  }

  private leaveOut(node: AnyNode): void {
    if (this.boundaries.get(node)) this.needsSpace = true
  }

  private openElement(element: Element, isStartCut: boolean): void {
    const { source } = this
    const { name } = element
    const xml = isXml(element, source)
    const isHtml = !xml && namespaceOf(element) === HTML
    if (this.boundaries.has(element)) this.needsSpace = false
    const takesTableParts = this.isIn(TABLE_STRUCTURE) || this.currentName === 'template'
    this.setAddedTable(isHtml && TABLE_PARTS.has(name) && !takesTableParts)
    if (isHtml && name === 'plaintext') {
      // No end tag can end a `plaintext`, and a `pre` looks the same.
      this.push(element, '<pre>', '</pre>', Syntax.Text, isStartCut)
      this.dropsNewline = true
      return
    }
    const startTag = startTagOf(element, source, isStartCut)
    const syntax = syntaxIn(element, xml)
    this.push(element, startTag, endTagOf(element, source), syntax, isStartCut)
    if (name === 'li') this.writtenItems.add(element)
    if (isHtml && name === 'form') this.openForm = element
    if (isHtml && DROPS_FIRST_NEWLINE.has(name)) this.startPreformatted(element, isStartCut)
  }

  /** Keeps the line break that a parser drops after the start tag, or notes that one would be dropped. */
  private startPreformatted(element: Element, isStartCut: boolean): void {
    const [first] = element.children
    const isDropped = first && isText(first) && isHidden(first) && first.data === '\n'
    if (isDropped && !isStartCut && first instanceof SourceText) this.output.push(first.raw)
    // htmlparser2, which records no namespace, leaves the first line break in the text.
    else this.dropsNewline = isStartCut || element.namespace === HTML
  }

  private get currentName(): string {
    const { node } = this.current
    return node && isElement(node) ? node.name : ''
  }

  private isIn(names: ReadonlySet<string>): boolean {
    return names.has(this.currentName)
  }

  private setAddedTable(isNeeded: boolean): void {
    if (isNeeded === Boolean(this.current.hasAddedTable)) return
    this.writeTag(isNeeded ? '<table>' : '</table>')
    this.current.hasAddedTable = isNeeded
  }

  private push(
    node: ParentNode,
    startTag: string,
    endTag: string,
    syntax: Syntax,
    isStartCut: boolean,
  ): void {
    this.writeTag(startTag)
    this.open.push({ node, endTag, syntax, index: this.output.length - 1, isStartCut })
  }

  private addPiece(piece: SourceText): void {
    this.setAddedTable(false)
    this.texts.push(piece)
  }

  private writeTag(tag: string): void {
    this.output.push(this.takeText(), tag)
    this.dropsNewline = false
  }

  private takeText(): string {
    const { texts, source } = this
    if (texts.length === 0) return ''
    this.texts = []
    const { syntax } = this.current
    const data = texts.map((text) => text.data).join('')
    const escape = (text: string): string => escapeText(text, syntax, source.lineEnd)
    const raw = serializePieces(texts, data, syntax, source.xml, escape, source) ?? escape(data)
    if (syntax === Syntax.Cdata) return mendCdata(raw)
    return this.dropsNewline && data[0] === '\n' ? source.lineEnd + raw : raw
  }
}

/** Escapes a last `<` or `&…`, with which the text after the slice could form a tag or a reference. */
function closeOpenEnd(raw: string, xml: boolean): string {
  return raw.replace(/<$|&#?[a-z\d]*$/i, (end) => {
    if (end === '<') return '&lt;'
    const length = referenceLength(end, 0, Syntax.Text, xml)
    return length === 0 ? `&amp;${end.slice(1)}` : `${end.slice(0, length)};${end.slice(length)}`
  })
}
