// Collects text as it is laid out, across boundaries, with a span for each node.
import type { AnyNode, ChildNode, Text } from 'domhandler'
import { isSpace } from '../../../document/syntax/chars'
import type { Visitor } from '../walk'

export enum RenderedKind {
  Text,
  UnseenText,
  Open,
  Close,
  /** The line break that an empty element such as `br` stands for. */
  Break,
  /** A comment, a doctype or a stray tag. */
  Other,
}

/** What a node, or one tag of an element, has put into the text. Many spans are empty. */
export interface RenderedNode {
  readonly kind: RenderedKind
  readonly node: ChildNode
  start: number
  end: number
}

export interface Rendered {
  readonly text: string
  /** In document order. */
  readonly nodes: readonly RenderedNode[]
}

// A lone space is left unmatched, so that most text is not copied.
const SPACES = /[\t\n\f\r][\t\n\f\r ]*| [\t\n\f\r ]+/g
const SPACES_AND_NBSP = /[\t\n\f\r \xa0]+/g

/** Collapses white space and keeps the spans. A subclass says what the tags stand for. */
export abstract class Renderer implements Visitor {
  /** Whether white space would add nothing here. */
  protected isSpaced = true
  private readonly spaces: RegExp
  private readonly spans: RenderedNode[] = []
  /** The text of each span that has some. The last ones may yet be taken back. */
  private readonly pieces: string[] = []
  protected length = 0

  /** With `foldsNbsp`, a no-break space counts as white space. */
  constructor(foldsNbsp: boolean) {
    this.spaces = foldsNbsp ? SPACES_AND_NBSP : SPACES
  }

  abstract boundary(node: AnyNode, isEntering: boolean): boolean

  text(node: Text): void {
    const text = node.data.replace(this.spaces, ' ')
    this.add(RenderedKind.Text, node, this.isSpaced && text[0] === ' ' ? text.slice(1) : text)
  }

  protected get rendered(): Rendered {
    return { text: this.pieces.join(''), nodes: this.spans }
  }

  protected get lastCharacter(): string {
    return this.pieces.at(-1)?.at(-1) ?? ''
  }

  protected add(kind: RenderedKind, node: ChildNode, text: string): void {
    this.spans.push({ kind, node, start: this.length, end: (this.length += text.length) })
    if (text === '') return
    this.pieces.push(text)
    this.isSpaced = isSpace(text.charCodeAt(text.length - 1))
  }

  /** Drops the last `count` characters of the text. */
  protected takeBack(count: number): void {
    const { spans, pieces } = this
    const length = (this.length -= count)
    for (let index = spans.length - 1; index >= 0 && spans[index].end > length; index--) {
      const span = spans[index]
      if (span.start < span.end) {
        const piece = pieces.pop()!
        if (span.start < length) pieces.push(piece.slice(0, length - span.start))
      }
      span.start = Math.min(span.start, length)
      span.end = length
    }
  }
}
