// domhandler nodes that know their range in a source. Elements and text only borrow domhandler's
// prototypes: running its chain of four constructors would cost more than the rest of loading.
/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
import {
  CDATA,
  Comment,
  Element,
  ProcessingInstruction,
  Text,
  type ChildNode,
  type ParentNode,
} from 'domhandler'
import { ElementType } from 'htmlparser2'
import { readTag, valuesOf, type TagLayout } from './attributes'
import { decode, Syntax } from './decode'
import { Source } from './source'

export const ROOT = 'fibrio-root'

export const HTML = 'http://www.w3.org/1999/xhtml'
export const SVG = 'http://www.w3.org/2000/svg'
export const MATHML = 'http://www.w3.org/1998/Math/MathML'

const { Tag: TAG, Script: SCRIPT, Style: STYLE, Text: TEXT } = ElementType

export interface SourceElement extends Element {
  namespace: string
}

/**
 * The start tag is `start` to `openEnd`, and the end tag `closeStart` to `end`. A tag that the
 * parser implied has an empty range.
 */
export class SourceElement {
  readonly source: Source
  readonly loadedName: string
  readonly start: number
  readonly openEnd: number
  closeStart: number
  end: number
  /** Void and self-closed elements are complete without an end tag. */
  isEmptyTag: boolean
  /** Whether an edit reached this element or something in it. */
  dirty: boolean
  /** Where the attributes are spelled: for a reopened element, in the tag that first opened it. */
  tagStart: number
  loaded: TagLayout | undefined
  values: Record<string, string> | undefined

  constructor(name: string, source: Source, start: number, openEnd: number) {
    this.type = name === 'script' ? SCRIPT : name === 'style' ? STYLE : TAG
    this.parent = this.prev = this.next = null
    this.children = []
    this.name = this.loadedName = name
    this.namespace = HTML
    this.source = source
    this.start = start
    this.openEnd = this.closeStart = this.end = openEnd
    this.isEmptyTag = this.dirty = false
    this.tagStart = start < openEnd ? start : -1
    this.loaded = this.values = undefined
  }

  get layout(): TagLayout {
    return (this.loaded ??= this.tagStart < 0 ? NO_TAG : readTag(this.source, this.tagStart))
  }

  get attribs(): Record<string, string> {
    return (this.values ??= valuesOf(this.layout))
  }

  set attribs(values: Record<string, string>) {
    this.values = values
  }

  /** Whether the source spells both of its tags, so that they can be moved or repeated. */
  get isSpelledOut(): boolean {
    return this.start < this.openEnd && (this.isEmptyTag || this.closeStart < this.end)
  }

  static isRoot(node: unknown): boolean {
    return node instanceof SourceElement && node.loadedName === ROOT && node.openEnd === 0
  }

  /** An element with a source of its own. Without `endTag`, the start tag stands alone. */
  static spelled(name: string, startTag: string, endTag: string, xml: boolean): SourceElement {
    const element = new SourceElement(name, new Source(startTag + endTag, xml), 0, startTag.length)
    element.end += endTag.length
    element.isEmptyTag = endTag === ''
    return element
  }

  /** The same tags, with no children. */
  copy(): SourceElement {
    const copy = new SourceElement(this.loadedName, this.source, this.start, this.openEnd)
    copy.name = this.name
    copy.namespace = this.namespace
    copy.closeStart = this.closeStart
    copy.end = this.end
    copy.isEmptyTag = this.isEmptyTag
    copy.dirty = true
    copy.tagStart = this.tagStart
    copy.loaded = this.loaded
    if (this.values) copy.values = Object.assign(Object.create(null), this.values)
    return copy
  }
}

/** Forms whose end tag stands inside a child, as in `<form><div></form></div>`. */
export const endedEarly = new WeakSet<SourceElement>()

const NO_TAG: TagLayout = { nameEnd: -1, attributes: [], end: -1 }

export enum Standing {
  Shown,
  /** Shown, but an element around it would change how the parser reads what follows. */
  Bare,
  /** White space that a browser drops or never shows. */
  Hidden,
}

export interface SourceText extends Text {
  type: Text['type']
}

/** Text that is spelled `start` to `end` in its source, or new text, whose `start` is -1. */
export class SourceText {
  readonly source: Source
  start: number
  readonly end: number
  readonly syntax: Syntax
  /** Whether it reads just as it is spelled. */
  readonly isPlain: boolean
  standing: Standing
  /** Its data, once that has been decoded or set. */
  text: string | undefined

  constructor(source: Source, start: number, end: number, syntax: Syntax, isPlain: boolean) {
    this.type = TEXT
    this.parent = this.prev = this.next = null
    this.source = source
    this.start = start
    this.end = end
    this.syntax = syntax
    this.isPlain = isPlain
    this.standing = Standing.Shown
    this.text = undefined
  }

  static of(data: string): SourceText {
    const node = new SourceText(NO_SOURCE, -1, -1, Syntax.Text, true)
    node.text = data
    return node
  }

  copy(): SourceText {
    const copy = new SourceText(this.source, this.start, this.end, this.syntax, this.isPlain)
    copy.standing = this.standing
    copy.text = this.text
    return copy
  }

  get spelling(): string {
    return this.source.html.slice(this.start, this.end)
  }

  get data(): string {
    if (this.text !== undefined) return this.text
    if (this.isPlain) return this.spelling
    return (this.text = decode(this.spelling, this.syntax, this.source.xml))
  }

  set data(data: string) {
    if (data === this.data) return
    this.text = data
    this.start = -1
  }
}

const NO_SOURCE = new Source('', false)

for (const [own, base] of [
  [SourceElement, Element],
  [SourceText, Text],
]) {
  Object.setPrototypeOf(own.prototype, base.prototype)
  Object.assign(own.prototype, { startIndex: null, endIndex: null })
}

/** How a comment or a directive was spelled, which holds for as long as its data is the same. */
export interface Spelled {
  readonly source: Source
  readonly start: number
  readonly end: number
  readonly data: string
  /** False if the source ends before it does. */
  readonly isClosed: boolean
}

export class SourceComment extends Comment {
  readonly spelled: Spelled

  constructor(spelled: Spelled) {
    super(spelled.data)
    this.spelled = spelled
  }
}

/** A doctype, a processing instruction, or a stray tag: one that makes and ends no element. */
export class SourceDirective extends ProcessingInstruction {
  readonly spelled: Spelled

  constructor(spelled: Spelled) {
    super(/^.?[^\s/>]*/.exec(spelled.data)![0].toLowerCase(), spelled.data)
    this.spelled = spelled
  }
}

/** A CDATA section that the source leaves open. */
export class OpenCdata extends CDATA {}

export function append(parent: ParentNode, node: ChildNode): void {
  const { children } = parent
  node.parent = parent
  if (children.length === 0) {
    // Most elements have one child, and `push` would make room for seventeen.
    parent.children = [node]
    return
  }
  const last = children[children.length - 1]
  last.next = node
  node.prev = last
  children.push(node)
}
