/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
import { Text, type AnyNode } from 'domhandler'
import { decode, Syntax } from '../syntax/decode'
import { borrowPrototype } from './nodes'
import { Source } from '../source'

export const enum TextRole {
  Shown,
  /** Shown, but an element around it would change how the parser reads what follows. */
  Unwrappable,
  /** White space that a browser drops or never shows. */
  Hidden,
  /** Template code, which is neither text nor markup. */
  Code,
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

  get role(): TextRole {
    return this.flags & STANDING
  }

  set role(standing: TextRole) {
    this.flags = (this.flags & ~STANDING) | standing
  }

  static of(data: string): SourceText {
    const node = new SourceText(NO_SOURCE, -1, -1, Syntax.Text, true)
    node.text = data
    return node
  }

  /** Template code reads as it is spelled, wherever it stands. */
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

  /** Sets the data together with a spelling of it, which becomes the node's own source. */
  setWithRaw(data: string, spelling: string): void {
    this.source = new Source(spelling, this.source.xml, this.source.lineEnd)
    this.start = 0
    this.end = spelling.length
    this.text = data
    this.flags = data === spelling ? this.flags | PLAIN : this.flags & ~PLAIN
  }
}

export function isTemplateCode(node: AnyNode): boolean {
  return node instanceof SourceText && node.role === TextRole.Code
}

const NO_SOURCE = new Source('', false)

borrowPrototype(SourceText, Text)
SourceText.prototype.type = 'text' as Text['type']
