/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
import { Text, type AnyNode } from 'domhandler'
import { decode, Syntax } from '../syntax/decode'
import { borrowPrototype } from './nodes'
import { Source } from '../source'

/** What actions may do with a text node. Code compares roles by order. */
export const enum TextRole {
  /** The text is shown, and can be searched, replaced and wrapped. */
  Shown,
  /** The text is shown, but an element around it would change how the parser reads what follows. */
  Unwrappable,
  /** The text is white space that a browser drops or never shows. */
  Hidden,
  /** The node is template code, which is neither text nor markup. */
  Code,
}

// `flags` holds the role in its lowest two bits, then the `PLAIN` bit, and then the syntax.
const ROLE = 3
const PLAIN = 4

export interface SourceText extends Text {
  type: Text['type']
}

/**
 * A domhandler text node whose raw text is `start` to `end` in its source. It is decoded when its
 * `data` is first read. New text stands in no source, and its `start` is -1.
 */
export class SourceText {
  source: Source
  start: number
  end: number
  /** The node's data, once that has been decoded or set. */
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

  /** Whether the raw text needs no decoding, and so is the same as the data. */
  get isPlain(): boolean {
    return (this.flags & PLAIN) !== 0
  }

  get role(): TextRole {
    return this.flags & ROLE
  }

  set role(role: TextRole) {
    this.flags = (this.flags & ~ROLE) | role
  }

  /** Makes a node for new text. */
  static of(data: string): SourceText {
    const node = new SourceText(NO_SOURCE, -1, -1, Syntax.Text, true)
    node.text = data
    return node
  }

  /** Makes a node for template code, which is never decoded, wherever it stands. */
  static code(source: Source, start: number, end: number): SourceText {
    const node = new SourceText(source, start, end, Syntax.Raw, true)
    node.role = TextRole.Code
    return node
  }

  copy(): SourceText {
    const copy = new SourceText(this.source, this.start, this.end, this.syntax, this.isPlain)
    copy.role = this.role
    copy.text = this.text
    return copy
  }

  get raw(): string {
    return this.source.slice(this.start, this.end)
  }

  get data(): string {
    if (this.text !== undefined) return this.text
    if (this.isPlain) return this.raw
    return (this.text = decode(this.raw, this.syntax, this.source.xml))
  }

  set data(data: string) {
    if (data === this.data) return
    this.text = data
    this.start = -1
  }

  /** Sets the data together with the raw text for it, which becomes the node's own source. */
  setWithRaw(data: string, raw: string): void {
    this.source = new Source(raw, this.source.xml, this.source.lineEnd)
    this.start = 0
    this.end = raw.length
    this.text = data
    this.flags = data === raw ? this.flags | PLAIN : this.flags & ~PLAIN
  }
}

export function isTemplateCode(node: AnyNode): boolean {
  return node instanceof SourceText && node.role === TextRole.Code
}

const NO_SOURCE = new Source('', false)

borrowPrototype(SourceText, Text)
SourceText.prototype.type = 'text' as Text['type']
