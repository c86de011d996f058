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

const { Tag: TAG, Script: SCRIPT, Style: STYLE } = ElementType

const NAMESPACES = [HTML, SVG, MATHML]
const NAMESPACE = 3
const EMPTY_TAG = 4
const DIRTY = 8

interface TagState {
  /** Where the tag with the attributes starts, or -1. */
  readonly start: number
  layout: TagLayout | undefined
  values: Record<string, string> | undefined
}

export interface SourceElement extends Element {
  type: Element['type']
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
  // Most of a page's memory is in its nodes, and most of the time goes into moving them in the
  // heap. So small facts share one field, and what few elements need is in an object of its own.
  private flags: number
  private tag: TagState | undefined

  constructor(name: string, source: Source, start: number, openEnd: number, children: ChildNode[]) {
    this.type = name === 'script' ? SCRIPT : name === 'style' ? STYLE : TAG
    this.parent = this.prev = this.next = null
    this.children = children
    this.name = this.loadedName = name
    this.source = source
    this.start = start
    this.openEnd = this.closeStart = this.end = openEnd
    this.flags = 0
    this.tag = undefined
  }

  get namespace(): string {
    return NAMESPACES[this.flags & NAMESPACE]
  }

  set namespace(namespace: string) {
    this.flags = (this.flags & ~NAMESPACE) | (namespace === SVG ? 1 : namespace === MATHML ? 2 : 0)
  }

  /** Void and self-closed elements are complete without an end tag. */
  get isEmptyTag(): boolean {
    return (this.flags & EMPTY_TAG) !== 0
  }

  markEmptyTag(): void {
    this.flags |= EMPTY_TAG
  }

  /** Whether an edit reached this element or something in it. */
  get dirty(): boolean {
    return (this.flags & DIRTY) !== 0
  }

  markDirty(): void {
    this.flags |= DIRTY
  }

  /** A reopened element has the attributes of the tag that first opened it. */
  takeAttributesFrom(tagStart: number): void {
    this.tag = { start: tagStart, layout: undefined, values: undefined }
  }

  /** The attributes, if they have been asked for or set. */
  get values(): Record<string, string> | undefined {
    return this.tag?.values
  }

  private get tagState(): TagState {
    const start = this.start < this.openEnd ? this.start : -1
    return (this.tag ??= { start, layout: undefined, values: undefined })
  }

  get layout(): TagLayout {
    const tag = this.tagState
    return (tag.layout ??= tag.start < 0 ? NO_TAG : readTag(this.source, tag.start))
  }

  get attribs(): Record<string, string> {
    return (this.tagState.values ??= valuesOf(this.layout))
  }

  set attribs(values: Record<string, string>) {
    this.tagState.values = values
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
    const element = new SourceElement(
      name,
      new Source(startTag + endTag, xml),
      0,
      startTag.length,
      [],
    )
    element.end += endTag.length
    if (endTag === '') element.markEmptyTag()
    return element
  }

  /** The same tags, with no children. */
  copy(): SourceElement {
    const { loadedName, source, start, openEnd, tag } = this
    const copy = new SourceElement(loadedName, source, start, openEnd, [])
    copy.name = this.name
    copy.closeStart = this.closeStart
    copy.end = this.end
    copy.flags = this.flags | DIRTY
    if (tag) {
      const values = tag.values && Object.assign(Object.create(null), tag.values)
      copy.tag = { start: tag.start, layout: tag.layout, values }
    }
    return copy
  }
}

const NO_TAG: TagLayout = { nameEnd: -1, attributes: [], end: -1 }

export enum Standing {
  Shown,
  /** Shown, but an element around it would change how the parser reads what follows. */
  Bare,
  /** White space that a browser drops or never shows. */
  Hidden,
}

const STANDING = 3
const PLAIN = 4

export interface SourceText extends Text {
  type: Text['type']
}

/** Text that is spelled `start` to `end` in its source, or new text, whose `start` is -1. */
export class SourceText {
  source: Source
  start: number
  end: number
  /** Its data, once that has been decoded or set. */
  text: string | undefined
  private flags: number

  constructor(source: Source, start: number, end: number, syntax: Syntax, isPlain: boolean) {
    this.parent = this.prev = this.next = null
    this.source = source
    this.start = start
    this.end = end
    this.text = undefined
    this.flags = (syntax << 3) | (isPlain ? PLAIN : 0)
  }

  get syntax(): Syntax {
    return this.flags >> 3
  }

  /** Whether it reads just as it is spelled. */
  get isPlain(): boolean {
    return (this.flags & PLAIN) !== 0
  }

  get standing(): Standing {
    return this.flags & STANDING
  }

  set standing(standing: Standing) {
    this.flags = (this.flags & ~STANDING) | standing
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

  /** Sets the data together with a spelling of it, which becomes the node's own source. */
  setSpelled(data: string, spelling: string): void {
    this.source = new Source(spelling, this.source.xml, this.source.lineEnd)
    this.start = 0
    this.end = spelling.length
    this.text = data
    this.flags = data === spelling ? this.flags | PLAIN : this.flags & ~PLAIN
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

SourceText.prototype.type = ElementType.Text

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

/** An array of just the right size: one that grew by `push` would be the larger part of the tree. */
export function siblingsUpTo(last: ChildNode | null): ChildNode[] {
  if (last === null) return []
  if (last.prev === null) return [last]
  let count = 0
  for (let node: ChildNode | null = last; node !== null; node = node.prev) count++
  const nodes = new Array<ChildNode>(count)
  for (let node: ChildNode | null = last; node !== null; node = node.prev) nodes[--count] = node
  return nodes
}
