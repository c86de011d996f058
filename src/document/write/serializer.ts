import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { decode, Syntax } from '../syntax/decode'
import { HTML } from '../syntax/namespaces'
import { SourceElement } from '../tree/element'
import { serializeTextInTemplate } from '../template/escape'
import { escapeText } from './escape'
import { OpenCdata, type SourceComment } from '../tree/nodes'
import {
  DROPS_FIRST_NEWLINE,
  misnestedForms,
  isUnparsed,
  namespaceOf,
  syntaxIn,
  VOID,
} from '../tree/places'
import { mendCdata, Seams } from './seams'
import type { Source } from '../source'
import { serializeNewStartTag, hasChangedStartTag, serializeChangedStartTag } from './start-tag'
import { SourceText, TextRole } from '../tree/text'
import { isElement, isParent, isText } from '../tree/traverse'

/** Text ends these elements by itself, so new text after one of them needs no end tag. */
const ENDED_BY_TEXT = /^(head|colgroup|noscript)$/

const FIRST_TO_LAST_NON_ASCII = /[^\0-\x7f](?:[^]*[^\0-\x7f])?/

/** Says that the source from `start` to `end` stands unchanged at offset `to` in the output. */
export interface CopiedRange {
  start: number
  end: number
  to: number
}

/**
 * Turns nodes into HTML. Whatever has not changed is copied from the source, and only what is new is
 * serialized. Copies that follow each other in the source are merged into one slice.
 */
export class Serializer {
  /** Whether the output has a line break that did not come from the source. */
  hasAddedLineBreak = false
  private readonly source: Source
  /** Whether code other than the engine may have changed nodes without marking them dirty. */
  private isExposed: boolean
  private readonly lineEnd: string
  /** If this is set, it receives the ranges that are copied, in the order of the output. */
  private copied: CopiedRange[] | undefined = undefined
  private output = ''
  /** The range of the source that is waiting to be added to the output. */
  private pendingStart = 0
  private pendingEnd = 0
  /**
   * End tags that the source leaves out, such as the `</li>` of `<li>a<li>b`. They are written unless
   * the output goes on with what follows them in the source, which is at `impliedAt`.
   */
  private impliedEndTags = ''
  private impliedAt = -1
  /** Whether a parser would drop a line break here, as it does directly after `<pre>`. */
  private dropsNewline = false

  constructor(source: Source, isExposed: boolean, lineEnd: string = source.lineEnd) {
    this.source = source
    this.isExposed = isExposed
    this.lineEnd = lineEnd
  }

  /** Makes a serializer that goes on from the same state, but with another line ending. */
  withLineEnd(lineEnd: string): Serializer {
    return Object.assign(new Serializer(this.source, this.isExposed), this, { lineEnd })
  }

  /** Starts a new output, such as that of the next page part, and keeps the rest of the state. */
  resume(isExposed: boolean, copied: CopiedRange[] | undefined): this {
    this.isExposed = isExposed
    this.copied = copied
    this.output = ''
    return this
  }

  /** Writes a page, given its synthetic root. */
  page(root: SourceElement): this {
    if (root.dirty || this.isExposed) return this.inner(root)
    this.copy(this.source, 0, this.source.length)
    return this
  }

  /** Writes the children of `root`. */
  inner(root: ParentNode): this {
    let node: ChildNode | undefined = root.children[0]
    while (node) {
      if (isText(node)) {
        node = this.writeTextRun(node)
      } else if (this.enter(node)) {
        node = (node as ParentNode).children[0]
        continue
      }
      while (!node.next && node.parent !== root) {
        node = node.parent!
        this.leave(node)
      }
      node = node.next ?? undefined
    }
    return this
  }

  /** Writes a node and all that is in it. */
  outer(node: AnyNode): this {
    if (isText(node)) {
      this.write(this.serializeText(node, syntaxIn(node.parent, this.source.xml)))
    } else if (this.enter(node)) {
      this.inner(node as ParentNode).leave(node as ParentNode)
    }
    return this
  }

  /** Gives the output. */
  finish(): string {
    this.flush()
    return this.output
  }

  /**
   * Writes the start of a node and returns true, if its children have to be visited. Otherwise it
   * writes the whole node and returns false.
   */
  private enter(node: Exclude<AnyNode, Text>): boolean {
    if (node instanceof SourceElement) {
      if (!node.dirty && !this.isExposed && node.hasBothTags) {
        this.copy(node.source, node.start, node.end)
        return false
      }
      if (this.impliesSameEndTags(node)) this.impliedEndTags = ''
      if (node.isWritten) return false
      if (node.isStartWritten) return this.descendOrLeave(node)
      if (!this.canKeepTags(node)) this.writeNewStartTag(node)
      else if (hasChangedStartTag(node))
        this.write(serializeChangedStartTag(node, this.source.template))
      else this.copy(node.source, node.start, node.openEnd)
    } else if (isElement(node)) {
      this.writeNewStartTag(node)
    } else if (isParent(node)) {
      if ((node.type as string) === 'cdata') this.write('<![CDATA[')
    } else {
      const range = (node as Partial<SourceComment>).sourceRange
      // A parser makes no token of `</>`, so it still drops the line break in `<pre></>\n`.
      const dropsNewline = this.dropsNewline && 'name' in node && node.data === '/'
      if (range?.data === node.data) this.copy(range.source, range.start, range.end)
      else this.write('name' in node ? `<${node.data}>` : `<!--${node.data}-->`)
      this.dropsNewline = dropsNewline
      return false
    }
    const hasContent = node.children.length > 0 || (node instanceof SourceElement && node.continues)
    if (hasContent && isElement(node) && DROPS_FIRST_NEWLINE.has(node.name) && !this.source.xml) {
      // htmlparser2, which records no namespace, leaves the first line break in the text.
      this.dropsNewline = node.namespace === HTML
    }
    return this.descendOrLeave(node)
  }

  /** Tells whether there are children to visit. If there are none, it writes the node's end. */
  private descendOrLeave(node: ParentNode): boolean {
    if (node.children.length === 0) this.leave(node)
    return node.children.length > 0
  }

  /** Writes the end of a node, unless the node goes on in the next page part. */
  private leave(node: ParentNode): void {
    if (node instanceof SourceElement && node.continues) return
    if (!isElement(node)) {
      if ((node.type as string) === 'cdata' && !(node instanceof OpenCdata)) this.write(']]>')
    } else if (!(node instanceof SourceElement) || !this.canKeepTags(node)) {
      if (!this.isEmptyTag(node)) this.write(`</${node.name}>`)
    } else if (node.isEmptyTag) {
      return
    } else if (node.name !== node.loadedName) {
      this.write(`</${node.name}>`)
    } else if (node.closeStart < node.end) {
      this.copy(node.source, node.closeStart, node.end)
    } else if (!ENDED_BY_TEXT.test(node.name) && !misnestedForms.has(node)) {
      if (this.impliedAt !== node.end) this.write('')
      this.impliedEndTags += `</${node.name}>`
      this.impliedAt = node.end
    }
  }

  /**
   * Tells whether this start tag still ends the elements that it ended in the source, even if its
   * attributes have changed. Only `font` depends on its attributes, to end an `svg` or a `math`.
   */
  private impliesSameEndTags(node: SourceElement): boolean {
    if (node.source !== this.source || node.start !== this.impliedAt) return false
    return node.start < node.openEnd && node.name === node.loadedName && node.name !== 'font'
  }

  /**
   * Tells whether the element's tags in the source still have the right form. A tag like `<br>` or
   * `<g/>` does not once the element has children, or a name that takes an end tag.
   */
  private canKeepTags(node: SourceElement): boolean {
    if (node.name !== node.loadedName) return !node.isEmptyTag && !this.isEmptyTag(node)
    return !node.isEmptyTag || node.children.length === 0
  }

  private isEmptyTag(node: Element): boolean {
    if (this.source.xml || namespaceOf(node) !== HTML) return node.children.length === 0
    return VOID.has(node.name)
  }

  private writeNewStartTag(node: Element): void {
    const isSelfClosed = this.isEmptyTag(node) && (this.source.xml || namespaceOf(node) !== HTML)
    this.write(serializeNewStartTag(node, this.source.template) + (isSelfClosed ? '/>' : '>'))
  }

  /** Writes `first` and the text nodes directly after it, and returns the last of them. */
  private writeTextRun(first: Text): Text {
    const { source } = this
    const syntax = syntaxIn(first.parent, source.xml)
    const isAlone = !first.next || !isText(first.next)
    if (isAlone && !this.dropsNewline && this.canUseRaw(first, syntax) && this.canCopy(first)) {
      this.copy(first.source, first.start, first.end)
      return first
    }
    const seams = new Seams(syntax, source.xml)
    let last = first
    const nodes = [first]
    while (last.next && isText(last.next)) {
      last = last.next
      nodes.push(last)
    }
    for (const piece of this.serializeRun(nodes, syntax)) seams.add(piece)
    let raw = seams.finish(this.isLastInOutput(last))
    if (syntax === Syntax.Cdata) raw = mendCdata(raw)
    // A parser drops a line break at the start of a `pre`, so text that starts with one needs two.
    const isDroppable = first instanceof SourceText && first.role === TextRole.Hidden
    if (this.dropsNewline && !isDroppable && decode(raw, Syntax.Escapable, false)[0] === '\n') {
      raw = this.lineEnd + raw
      this.hasAddedLineBreak = true
    }
    if (this.canUseRaw(first, syntax) && first.start === this.impliedAt) this.impliedEndTags = ''
    if (raw) this.write(raw)
    if (this.copied) this.recordCopiedText(first, last, syntax, raw)
    return last
  }

  /** Tells whether the raw text of a node that has no text beside it needs no further check. */
  private canCopy(node: SourceText): boolean {
    // Text that came with a stencil may hold one half of some template code.
    if (this.source.template && node.source !== this.source) return false
    return !node.source.endsInEndTagOpen(node.end)
  }

  /**
   * Serializes adjacent text nodes, and gives one string for each part between two seams. Nodes that
   * were neighbours in the source have no seam between them.
   */
  private serializeRun(nodes: readonly Text[], syntax: Syntax): string[] {
    if (this.source.template) {
      return serializeTextInTemplate(nodes, this.source, syntax, (node) =>
        this.canUseRaw(node, syntax) ? undefined : this.serializeText(node, syntax),
      )
    }
    const pieces: string[] = []
    nodes.forEach((node, index) => {
      const raw = this.serializeText(node, syntax)
      const isJoined = index > 0 && this.wereNeighbours(nodes[index - 1], node, syntax)
      if (isJoined) pieces[pieces.length - 1] += raw
      else pieces.push(raw)
    })
    return pieces
  }

  /**
   * Records which ranges of the source lie in `raw`, the text that has just been written. Mending a
   * seam changes only ASCII, so each range goes from a node's first non-ASCII character to its last.
   */
  private recordCopiedText(first: Text, last: Text, syntax: Syntax, raw: string): void {
    const rawStart = this.output.length - raw.length
    let offset = 0
    for (let node = first; ; node = node.next as Text) {
      const found = FIRST_TO_LAST_NON_ASCII.exec(this.serializeText(node, syntax))
      if (found) {
        const text = found[0]
        offset = raw.indexOf(text[0], offset)
        const isFromPage = node instanceof SourceText && node.source === this.source
        if (isFromPage && this.canUseRaw(node, syntax) && raw.startsWith(text, offset)) {
          const start = node.start + found.index
          this.copied?.push({ start, end: start + text.length, to: rawStart + offset })
        }
        offset += text.length
      }
      if (node === last) return
    }
  }

  private wereNeighbours(left: Text, right: Text, syntax: Syntax): boolean {
    if (!this.canUseRaw(left, syntax) || !this.canUseRaw(right, syntax)) return false
    return left.source === right.source && left.end === right.start
  }

  /** Tells whether nothing is written after this node. */
  private isLastInOutput(node: ChildNode): boolean {
    for (; !node.next; node = node.parent) {
      if (!(node.parent instanceof SourceElement)) return node.parent?.parent === null
      if (node.parent.closeStart < node.parent.end || node.parent.continues) return false
    }
    return false
  }

  /** Tells whether the node has raw text that means the same in the place where it stands. */
  private canUseRaw(node: Text, syntax: Syntax): node is SourceText {
    if (!(node instanceof SourceText) || node.start < 0) return false
    return node.syntax === syntax || node.role >= TextRole.Hidden
  }

  private serializeText(node: Text, syntax: Syntax): string {
    if (this.canUseRaw(node, syntax)) return node.raw
    if (isUnparsed(node)) return node.data
    this.hasAddedLineBreak ||= node.data.includes('\n')
    return escapeText(node.data, syntax, this.lineEnd)
  }

  /** Adds a range of a source to the output, by extending the pending range where it can. */
  private copy(source: Source, start: number, end: number): void {
    if (start === end) return
    if (source !== this.source) return this.write(source.slice(start, end))
    if (start === this.impliedAt) this.impliedEndTags = ''
    if (start !== this.pendingEnd || this.impliedEndTags !== '') {
      this.write('')
      this.pendingStart = start
    }
    this.pendingEnd = end
    this.dropsNewline = false
  }

  private flush(): void {
    if (this.pendingStart < this.pendingEnd) {
      this.copied?.push({ start: this.pendingStart, end: this.pendingEnd, to: this.output.length })
      this.output += this.source.slice(this.pendingStart, this.pendingEnd)
    }
    this.pendingStart = this.pendingEnd
  }

  /** Adds new markup to the output, after the pending range and any implied end tags. */
  private write(markup: string): void {
    this.flush()
    if (this.impliedEndTags !== '') {
      this.output += this.impliedEndTags
      this.impliedEndTags = ''
    }
    this.output += markup
    this.dropsNewline = false
  }
}
