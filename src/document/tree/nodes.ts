// What the nodes of a loaded tree share, and those that are neither elements nor text.
import { CDATA, Comment, ProcessingInstruction, type ChildNode, type ParentNode } from 'domhandler'
import type { Source } from '../source'

/**
 * Makes a class one of domhandler's by prototype alone. To extend one would run its chain of four
 * constructors, which costs more than the rest of loading.
 */
export function borrowPrototype(own: { prototype: object }, base: { prototype: object }): void {
  Object.setPrototypeOf(own.prototype, base.prototype)
  Object.assign(own.prototype, { startIndex: null, endIndex: null })
}

/** How a comment or a directive was spelled, which holds for as long as its data is the same. */
export interface SourceRange {
  readonly source: Source
  readonly start: number
  readonly end: number
  readonly data: string
  /** False if the source ends before it does. */
  readonly isClosed: boolean
}

export class SourceComment extends Comment {
  readonly spelled: SourceRange

  constructor(spelled: SourceRange) {
    super(spelled.data)
    this.spelled = spelled
  }
}

/** A doctype, a processing instruction, or a stray tag: one that makes and ends no element. */
export class SourceDirective extends ProcessingInstruction {
  readonly spelled: SourceRange

  constructor(spelled: SourceRange) {
    super(/^.?[^\s/>]*/.exec(spelled.data)![0].toLowerCase(), spelled.data)
    this.spelled = spelled
  }
}

/** `close` is the offset of its `>`, or -1 if it runs to the end of the source. */
export function directiveAt(source: Source, start: number, close: number): SourceDirective {
  const isClosed = close >= 0
  const data = source.slice(start + 1, isClosed ? close : source.length)
  const end = isClosed ? close + 1 : source.length
  return new SourceDirective({ source, start, end, data, isClosed })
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
