/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
import { Element, type ChildNode } from 'domhandler'
import { readTag, valuesOf, type TagLayout } from '../syntax/attributes'
import { detached } from '../syntax/chars'
import { HTML, MATHML, SVG } from '../syntax/namespaces'
import { borrowPrototype } from './nodes'
import { Source } from '../source'

/** The name of the synthetic element that holds all the nodes of a loaded source. */
export const ROOT = 'fibrio-root'

const TAG = 'tag' as Element['type']
const SCRIPT = 'script' as Element['type']
const STYLE = 'style' as Element['type']

const NAMESPACES = [HTML, SVG, MATHML]
// These are the bits of `flags`. The lowest two hold an index into `NAMESPACES`.
const NAMESPACE = 3
const EMPTY_TAG = 4
const DIRTY = 8
const START_WRITTEN = 16
const ALL_WRITTEN = 32
const CONTINUES = 64

/** The attributes of an element, which are parsed when they are first asked for. */
interface TagState {
  /** The offset of the start tag that has the attributes, or -1. */
  readonly start: number
  layout: TagLayout | undefined
  values: Record<string, string> | undefined
}

export interface SourceElement extends Element {
  type: Element['type']
}

/**
 * A domhandler element that points into its source. Its start tag is `start` to `openEnd`, and its
 * end tag is `closeStart` to `end`. A tag that the parser implied has an empty range.
 */
export class SourceElement {
  readonly source: Source
  /** The name that the element was parsed with. `name` differs from it after a rename. */
  readonly loadedName: string
  readonly start: number
  readonly openEnd: number
  closeStart: number
  end: number
  // Nodes take most of a page's memory, and the garbage collector spends most of the time moving
  // them. So all the flags share one field, and what few elements need is in a separate object.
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

  /** Whether the element is void or self-closing, and so complete without an end tag. */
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

  /** Whether the start tag has been written with an earlier part of a streamed page. */
  get isStartWritten(): boolean {
    return (this.flags & START_WRITTEN) !== 0
  }

  /** Whether the whole element has been written, and stays in the tree only as a sibling. */
  get isWritten(): boolean {
    return (this.flags & ALL_WRITTEN) !== 0
  }

  markWritten(isAll: boolean): void {
    this.flags |= DIRTY | START_WRITTEN | (isAll ? ALL_WRITTEN : 0)
  }

  /** Whether the element ends in a later part of a streamed page. */
  get continues(): boolean {
    return (this.flags & CONTINUES) !== 0
  }

  setContinues(goesOn: boolean): void {
    this.flags = goesOn ? this.flags | CONTINUES | DIRTY : this.flags & ~CONTINUES
  }

  /** The range of the start tag that has this element's attributes, if there is one. */
  get tagRange(): [start: number, end: number] | undefined {
    if (this.start < this.openEnd) return [this.start, this.openEnd]
    return this.isReconstructed ? [this.tag!.start, this.layout.end] : undefined
  }

  /** Gives a reconstructed formatting element the attributes of the tag that first opened it. */
  takeAttributesFrom(tagStart: number): void {
    this.tag = { start: tagStart, layout: undefined, values: undefined }
  }

  /** Whether this is a reconstructed formatting element, which has no start tag of its own. */
  get isReconstructed(): boolean {
    return this.start === this.openEnd && this.tag !== undefined && this.tag.start >= 0
  }

  /** The attributes, or undefined if they have been neither asked for nor set. */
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

  /**
   * A quick test that parses no attributes. It returns false only if the attributes are as they
   * were loaded, and the raw start tag has no match for `pattern`.
   */
  startTagMatches(pattern: RegExp): boolean {
    if (this.tag !== undefined) return true
    const from = this.start + 1 + this.loadedName.length
    return from + 1 < this.openEnd && pattern.test(this.source.slice(this.start, this.openEnd))
  }

  /** Whether the source has all of this element's tags, so that they can be moved or repeated. */
  get hasBothTags(): boolean {
    return this.start < this.openEnd && (this.isEmptyTag || this.closeStart < this.end)
  }

  static isRoot(node: unknown): boolean {
    return node instanceof SourceElement && node.loadedName === ROOT && node.openEnd === 0
  }

  /** Makes an element whose source is just these tags. An empty `endTag` makes it void. */
  static fromTags(name: string, startTag: string, endTag: string, xml: boolean): SourceElement {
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

  /** Copies the name and attributes of a written element, without keeping its source in memory. */
  static standIn(element: Element): SourceElement {
    if (element instanceof SourceElement && element.source === NO_SOURCE) return element
    const standIn = new SourceElement(element.name, NO_SOURCE, 0, 0, [])
    for (const [name, value] of Object.entries(element.attribs))
      standIn.attribs[name] = detached(value)
    standIn.markWritten(true)
    return standIn
  }

  /** Copies the element without its children. The copy points to the same tags in the source. */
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

const NO_SOURCE = new Source('', false)
const NO_TAG: TagLayout = { nameEnd: -1, attributes: [], end: -1 }

borrowPrototype(SourceElement, Element)
