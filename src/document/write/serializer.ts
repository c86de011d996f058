import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { decode, Syntax } from '../syntax/decode'
import { HTML } from '../syntax/namespaces'
import { SourceElement } from '../tree/element'
import { spellInTemplate } from '../template/escape'
import { escapeText } from './escape'
import { OpenCdata, type SourceRange } from '../tree/nodes'
import {
  DROPS_FIRST_NEWLINE,
  endedEarly,
  isUnparsed,
  namespaceOf,
  syntaxIn,
  VOID,
} from '../tree/places'
import { mendCdata, Seams } from './seams'
import type { Source } from '../source'
import { freshStartTag, isRetagged, respellStartTag } from './start-tag'
import { SourceText, TextRole } from '../tree/text'
import { isElement, isParent, isText } from '../tree/traverse'

/** Text ends these by itself, so new text after one needs no end tag. */
const ENDED_BY_TEXT = /^(head|colgroup|noscript)$/

const BEYOND_ASCII = /[^\0-\x7f](?:[^]*[^\0-\x7f])?/

/** The source from `start` to `end`, which stands unchanged at `to` in the output. */
export interface CopiedRange {
  start: number
  end: number
  to: number
}

/** Writes nodes out, copying what it can from the source and spelling only what is new. */
export class Serializer {
  /** Whether it has written a new line break. */
  hasBrokenLines = false
  private readonly source: Source
  /** Whether code other than the engine may have changed nodes without marking them dirty. */
  private isExposed: boolean
  private readonly lineEnd: string
  /** Is told, in the order of the output, what has been copied from the source. */
  private kept: CopiedRange[] | undefined = undefined
  private output = ''
  /** The stretch of the source that is still to be copied. */
  private from = 0
  private to = 0
  /** End tags that the source leaves out; they are needed unless it goes on at `impliedAt`. */
  private implied = ''
  private impliedAt = -1
  /** Whether a parser would drop a line break here. */
  private dropsNewline = false

  constructor(source: Source, isExposed: boolean, lineEnd: string = source.lineEnd) {
    this.source = source
    this.isExposed = isExposed
    this.lineEnd = lineEnd
  }

  /** One that goes on from the same place, with another line end. */
  with(lineEnd: string): Serializer {
    return Object.assign(new Serializer(this.source, this.isExposed), this, { lineEnd })
  }

  /** Starts on a new output, such as that of a page's next stretch. */
  resume(isExposed: boolean, kept: CopiedRange[] | undefined): this {
    this.isExposed = isExposed
    this.kept = kept
    this.output = ''
    return this
  }

  /** Writes what is under the synthetic root. */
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
        node = this.textRun(node)
      } else if (this.enter(node)) {
        node = (node as ParentNode).children[0]
        continue
      }
      while (!node.next && node.parent !== root) this.leave((node = node.parent!))
      node = node.next ?? undefined
    }
    return this
  }

  outer(node: AnyNode): this {
    if (isText(node)) {
      this.write(this.spell(node, syntaxIn(node.parent, this.source.xml)))
    } else if (this.enter(node)) {
      this.inner(node as ParentNode).leave(node as ParentNode)
    }
    return this
  }

  finish(): string {
    this.flush()
    return this.output
  }

  /** Writes all of the node, or returns true after its start if its children have to be visited. */
  private enter(node: Exclude<AnyNode, Text>): boolean {
    if (node instanceof SourceElement) {
      if (!node.dirty && !this.isExposed && node.hasBothTags) {
        this.copy(node.source, node.start, node.end)
        return false
      }
      if (this.endsImplied(node)) this.implied = ''
      if (node.isWritten) return false
      if (node.isStartWritten) return this.hasChildren(node)
      if (!this.keepsTags(node)) this.freshStart(node)
      else if (isRetagged(node)) this.write(respellStartTag(node, this.source.template))
      else this.copy(node.source, node.start, node.openEnd)
    } else if (isElement(node)) {
      this.freshStart(node)
    } else if (isParent(node)) {
      if ((node.type as string) === 'cdata') this.write('<![CDATA[')
    } else {
      const { spelled } = node as { spelled?: SourceRange }
      // A parser makes no token of `</>`.
      const dropsNewline = this.dropsNewline && 'name' in node && node.data === '/'
      if (spelled?.data === node.data) this.copy(spelled.source, spelled.start, spelled.end)
      else this.write('name' in node ? `<${node.data}>` : `<!--${node.data}-->`)
      this.dropsNewline = dropsNewline
      return false
    }
    const hasContent = node.children.length > 0 || (node instanceof SourceElement && node.goesOn)
    if (hasContent && isElement(node) && DROPS_FIRST_NEWLINE.has(node.name) && !this.source.xml) {
      // htmlparser2, which records no namespace, leaves the first line break in the text.
      this.dropsNewline = node.namespace === HTML
    }
    return this.hasChildren(node)
  }

  /** Ends the node at once if it has none. */
  private hasChildren(node: ParentNode): boolean {
    if (node.children.length === 0) this.leave(node)
    return node.children.length > 0
  }

  private leave(node: ParentNode): void {
    if (node instanceof SourceElement && node.goesOn) return
    if (!isElement(node)) {
      if ((node.type as string) === 'cdata' && !(node instanceof OpenCdata)) this.write(']]>')
    } else if (!(node instanceof SourceElement) || !this.keepsTags(node)) {
      if (!this.isEmptyTag(node)) this.write(`</${node.name}>`)
    } else if (node.isEmptyTag) {
      return
    } else if (node.name !== node.loadedName) {
      this.write(`</${node.name}>`)
    } else if (node.closeStart < node.end) {
      this.copy(node.source, node.closeStart, node.end)
    } else if (!ENDED_BY_TEXT.test(node.name) && !endedEarly.has(node)) {
      if (this.impliedAt !== node.end) this.write('')
      this.implied += `</${node.name}>`
      this.impliedAt = node.end
    }
  }

  /**
   * Whether this start tag still ends the elements that it ended in the source, whatever has become of
   * its attributes. Only `font` needs certain ones for that, to end an `svg` or a `math`.
   */
  private endsImplied(node: SourceElement): boolean {
    if (node.source !== this.source || node.start !== this.impliedAt) return false
    return node.start < node.openEnd && node.name === node.loadedName && node.name !== 'font'
  }

  /** A tag that stood alone no longer does once it has children or the name of a container. */
  private keepsTags(node: SourceElement): boolean {
    if (node.name !== node.loadedName) return !node.isEmptyTag && !this.isEmptyTag(node)
    return !node.isEmptyTag || node.children.length === 0
  }

  private isEmptyTag(node: Element): boolean {
    if (this.source.xml || namespaceOf(node) !== HTML) return node.children.length === 0
    return VOID.has(node.name)
  }

  private freshStart(node: Element): void {
    const isSelfClosed = this.isEmptyTag(node) && (this.source.xml || namespaceOf(node) !== HTML)
    this.write(freshStartTag(node, this.source.template) + (isSelfClosed ? '/>' : '>'))
  }

  /** Writes `first` and the text nodes straight after it, and returns the last of them. */
  private textRun(first: Text): Text {
    const { source } = this
    const syntax = syntaxIn(first.parent, source.xml)
    const isAlone = (!first.next || !isText(first.next)) && !this.needsDisarming(first)
    if (isAlone && !this.dropsNewline && this.isSpelled(first, syntax)) {
      if (!first.source.endsInOpening(first.end)) {
        this.copy(first.source, first.start, first.end)
        return first
      }
    }
    const seams = new Seams(syntax, source.xml)
    let last = first
    const nodes = [first]
    while (last.next && isText(last.next)) nodes.push((last = last.next))
    for (const piece of this.spellRun(nodes, syntax)) seams.add(piece)
    let spelling = seams.finish(this.endsSource(last))
    if (syntax === Syntax.Cdata) spelling = mendCdata(spelling)
    const isDroppable = first instanceof SourceText && first.role === TextRole.Hidden
    if (
      this.dropsNewline &&
      !isDroppable &&
      decode(spelling, Syntax.Escapable, false)[0] === '\n'
    ) {
      spelling = this.lineEnd + spelling
      this.hasBrokenLines = true
    }
    if (this.isSpelled(first, syntax) && first.start === this.impliedAt) this.implied = ''
    if (spelling) this.write(spelling)
    if (this.kept) this.noteKept(first, last, syntax, spelling)
    return last
  }

  /** Pieces that were neighbours in the source have no seam between them, and so come as one. */
  private spellRun(nodes: readonly Text[], syntax: Syntax): string[] {
    if (this.source.template) {
      return spellInTemplate(nodes, this.source, syntax, (node) =>
        this.isSpelled(node, syntax) ? undefined : this.spell(node, syntax),
      )
    }
    const pieces: string[] = []
    nodes.forEach((node, index) => {
      const spelling = this.spell(node, syntax)
      if (index > 0 && this.continues(nodes[index - 1], node, syntax)) {
        pieces[pieces.length - 1] += spelling
      } else pieces.push(spelling)
    })
    return pieces
  }

  /** Text that came with a stencil may hold one half of a piece of code. */
  private needsDisarming(node: Text): boolean {
    return !!this.source.template && node instanceof SourceText && node.source !== this.source
  }

  /**
   * Finds the source's pieces in a run of text just written. Mending a seam changes only ASCII, so
   * each piece is placed from its first to its last other character.
   */
  private noteKept(first: Text, last: Text, syntax: Syntax, spelling: string): void {
    const base = this.output.length - spelling.length
    let at = 0
    for (let node = first; ; node = node.next as Text) {
      const core = BEYOND_ASCII.exec(this.spell(node, syntax))
      if (core) {
        at = spelling.indexOf(core[0][0], at)
        const isOwn = node instanceof SourceText && node.source === this.source
        if (isOwn && this.isSpelled(node, syntax) && spelling.startsWith(core[0], at)) {
          const start = node.start + core.index
          this.kept?.push({ start, end: start + core[0].length, to: base + at })
        }
        at += core[0].length
      }
      if (node === last) return
    }
  }

  private continues(left: Text, right: Text, syntax: Syntax): boolean {
    if (!this.isSpelled(left, syntax) || !this.isSpelled(right, syntax)) return false
    return left.source === right.source && left.end === right.start
  }

  /** Whether nothing is written after this node. */
  private endsSource(node: ChildNode): boolean {
    for (; !node.next; node = node.parent) {
      if (!(node.parent instanceof SourceElement)) return node.parent?.parent === null
      if (node.parent.closeStart < node.parent.end || node.parent.goesOn) return false
    }
    return false
  }

  /** Whether the node has a spelling that reads the same where it now stands. */
  private isSpelled(node: Text, syntax: Syntax): node is SourceText {
    if (!(node instanceof SourceText) || node.start < 0) return false
    return node.syntax === syntax || node.role >= TextRole.Hidden
  }

  private spell(node: Text, syntax: Syntax): string {
    if (this.isSpelled(node, syntax)) return node.raw
    if (isUnparsed(node)) return node.data
    this.hasBrokenLines ||= node.data.includes('\n')
    return escapeText(node.data, syntax, this.lineEnd)
  }

  private copy(source: Source, start: number, end: number): void {
    if (start === end) return
    if (source !== this.source) return this.write(source.slice(start, end))
    if (start === this.impliedAt) this.implied = ''
    if (start !== this.to || this.implied !== '') {
      this.write('')
      this.from = start
    }
    this.to = end
    this.dropsNewline = false
  }

  private flush(): void {
    if (this.from < this.to) {
      this.kept?.push({ start: this.from, end: this.to, to: this.output.length })
      this.output += this.source.slice(this.from, this.to)
    }
    this.from = this.to
  }

  private write(markup: string): void {
    this.flush()
    if (this.implied !== '') {
      this.output += this.implied
      this.implied = ''
    }
    this.output += markup
    this.dropsNewline = false
  }
}
