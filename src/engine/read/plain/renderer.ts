// Collects text as it is laid out, across boundaries, and records which range of it each node gave.
import type { AnyNode, ChildNode, Text } from 'domhandler'
import { isSpace } from '../../../document/syntax/chars'
import type { Visitor } from '../walk'

/** What a rendered node stands for. `Open` and `Close` are the two tags of an element. */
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

/** The range of the text that a node, or one tag of an element, has given. It is often empty. */
export interface RenderedNode {
  readonly kind: RenderedKind
  readonly node: ChildNode
  start: number
  end: number
}

export interface Rendered {
  readonly text: string
  /** The nodes and tags in document order. */
  readonly nodes: readonly RenderedNode[]
}

// A lone space is left unmatched, so that most text is not copied.
const SPACES = /[\t\n\f\r][\t\n\f\r ]*| [\t\n\f\r ]+/g
const SPACES_AND_NBSP = /[\t\n\f\r \xa0]+/g

/**
 * Collapses white space and records each node's range. A subclass decides what text a tag gives.
 */
export abstract class Renderer implements Visitor {
  /** Whether the text is empty or ends in white space, so that more white space would collapse. */
  protected isSpaced = true
  private readonly spaces: RegExp
  private readonly nodes: RenderedNode[] = []
  /** The text of each node that gave some. `takeBack` may still shorten the last ones. */
  private readonly texts: string[] = []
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
    return { text: this.texts.join(''), nodes: this.nodes }
  }

  protected get lastCharacter(): string {
    return this.texts.at(-1)?.at(-1) ?? ''
  }

  protected add(kind: RenderedKind, node: ChildNode, text: string): void {
    const start = this.length
    this.length += text.length
    this.nodes.push({ kind, node, start, end: this.length })
    if (text === '') return
    this.texts.push(text)
    this.isSpaced = isSpace(text.charCodeAt(text.length - 1))
  }

  /** Drops the last `count` characters of the text. */
  protected takeBack(count: number): void {
    const { nodes, texts } = this
    this.length -= count
    const { length } = this
    for (let index = nodes.length - 1; index >= 0 && nodes[index].end > length; index--) {
      const rendered = nodes[index]
      if (rendered.start < rendered.end) {
        const lastText = texts.pop()!
        if (rendered.start < length) texts.push(lastText.slice(0, length - rendered.start))
      }
      rendered.start = Math.min(rendered.start, length)
      rendered.end = length
    }
  }
}
