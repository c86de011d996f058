// Collects a whole page as one context: its text as it is laid out, with a span for each node.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import { isBlank, isSpace, nameSet } from '../../../document/syntax/chars'
import { BOUNDARY, isShadowRoot } from '../rules'
import { walk, type Visitor } from '../walk'

export interface Layout {
  /** What stands for each of an element's two tags. */
  separatorOf(name: string): string
  readonly lineBreaks: ReadonlySet<string>
  /** The elements whose content is left out. */
  readonly unseen: ReadonlySet<string>
  /** Whether a no-break space counts as white space. */
  readonly foldsNbsp: boolean
  /** The text node that stands for an input's value, if that is to be read. */
  valueOf(input: Element): Text | undefined
}

export enum SpanKind {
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
export interface Span {
  readonly kind: SpanKind
  readonly node: ChildNode
  start: number
  end: number
}

export interface Rendered {
  readonly text: string
  /** In document order. */
  readonly spans: readonly Span[]
}

const NEVER_SHOWN = nameSet('template iframe noembed noframes')
/** The value of these is sent with the form, but is not shown as text. */
const UNREAD_TYPES = /^(hidden|password|checkbox|radio|file|image|color|range)$/i

// A lone space is left unmatched, so that most text is not copied.
const SPACES = /[\t\n\f\r][\t\n\f\r ]*| [\t\n\f\r ]+/g
const SPACES_AND_NBSP = /[\t\n\f\r \xa0]+/g

export function render(root: AnyNode, layout: Layout): Rendered {
  const renderer = new Renderer(root, layout)
  walk(root, () => BOUNDARY, renderer)
  return renderer.finish()
}

class Renderer implements Visitor {
  private readonly root: AnyNode
  private readonly layout: Layout
  private readonly spans: Span[] = []
  private settled = ''
  /** The last piece of text, which may yet lose its last character. */
  private tail = ''
  /** Whether white space would add nothing here. */
  private isSpaced = true
  /** The outermost open element whose content is left out. */
  private unseen: Element | undefined = undefined

  constructor(root: AnyNode, layout: Layout) {
    this.root = root
    this.layout = layout
  }

  text(node: Text): void {
    if (this.unseen) return this.add(SpanKind.UnseenText, node, '')
    let text = node.data.replace(this.layout.foldsNbsp ? SPACES_AND_NBSP : SPACES, ' ')
    if (this.isSpaced && text[0] === ' ') text = text.slice(1)
    this.add(SpanKind.Text, node, text)
  }

  other(node: ChildNode): void {
    this.add(SpanKind.Other, node, '')
  }

  boundary(node: AnyNode, isEntering: boolean): boolean {
    if (node === this.root) return false
    if (isEntering) this.open(node as Element)
    else this.close(node as Element)
    return false
  }

  finish(): Rendered {
    if (isSpace(this.tail.charCodeAt(this.tail.length - 1))) this.takeBack()
    return { text: this.settled + this.tail, spans: this.spans }
  }

  private open(element: Element): void {
    const { layout } = this
    const { name } = element
    if (this.unseen || layout.lineBreaks.has(name)) return this.add(SpanKind.Open, element, '')
    this.separate(SpanKind.Open, element)
    if (layout.unseen.has(name) || (NEVER_SHOWN.has(name) && !isShadowRoot(element))) {
      this.unseen = element
    } else if (name === 'input' && !UNREAD_TYPES.test(element.attribs.type ?? '')) {
      const value = layout.valueOf(element)
      if (value) this.text(value)
    }
  }

  private close(element: Element): void {
    if (this.unseen === element) this.unseen = undefined
    if (this.unseen) return this.add(SpanKind.Close, element, '')
    if (!this.layout.lineBreaks.has(element.name)) return this.separate(SpanKind.Close, element)
    if (element.children.length > 0) return this.add(SpanKind.Close, element, '\n')
    this.add(SpanKind.Break, element, '\n')
    this.add(SpanKind.Close, element, '')
  }

  /** Of white space that meets, one piece is kept: a line break before a tab before a space. */
  private separate(kind: SpanKind, element: Element): void {
    const separator = this.layout.separatorOf(element.name)
    if (separator === '' || !isSpace(separator.charCodeAt(0))) {
      return this.add(kind, element, separator)
    }
    if (this.isSpaced) {
      const last = this.tail[this.tail.length - 1]
      const outranks = last === ' ' ? separator !== ' ' : last === '\t' && separator.includes('\n')
      if (!outranks || !isBlank(separator)) return this.add(kind, element, '')
      this.takeBack()
    }
    this.add(kind, element, separator)
    this.isSpaced = true
  }

  private add(kind: SpanKind, node: ChildNode, text: string): void {
    const start = this.settled.length + this.tail.length
    this.spans.push({ kind, node, start, end: start + text.length })
    if (text === '') return
    this.settled += this.tail
    this.tail = text
    this.isSpaced = isSpace(text.charCodeAt(text.length - 1))
  }

  /** Drops the last character of the text. */
  private takeBack(): void {
    const { spans } = this
    this.tail = this.tail.slice(0, -1)
    let index = spans.length - 1
    for (; spans[index].start === spans[index].end; index--) spans[index].start = --spans[index].end
    spans[index].end--
  }
}
