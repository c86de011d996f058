// The comments and directives of a loaded tree, and the helpers that all of its nodes share.
import { CDATA, Comment, ProcessingInstruction, type ChildNode, type ParentNode } from 'domhandler'
import type { Source } from '../source'

/**
 * Makes `own` a subclass of a domhandler class through its prototype alone. With `extends`, each
 * node would run a chain of four constructors, which costs more than all the rest of loading.
 */
export function borrowPrototype(own: { prototype: object }, base: { prototype: object }): void {
  Object.setPrototypeOf(own.prototype, base.prototype)
  Object.assign(own.prototype, { startIndex: null, endIndex: null })
}

/**
 * Where a comment or a directive stands in its source. The range is valid for as long as the node's
 * data equals the `data` here.
 */
export interface SourceRange {
  readonly source: Source
  readonly start: number
  readonly end: number
  readonly data: string
  /** This is false if the source ends inside the node. */
  readonly isClosed: boolean
}

export class SourceComment extends Comment {
  readonly sourceRange: SourceRange

  constructor(range: SourceRange) {
    super(range.data)
    this.sourceRange = range
  }
}

/** A doctype, a processing instruction, or a stray tag, which opens and closes no element. */
export class SourceDirective extends ProcessingInstruction {
  readonly sourceRange: SourceRange

  constructor(range: SourceRange) {
    super(/^.?[^\s/>]*/.exec(range.data)![0].toLowerCase(), range.data)
    this.sourceRange = range
  }
}

/** Makes the directive at `start`. `close` is the offset of its `>`, or -1 if it has none. */
export function directiveAt(source: Source, start: number, close: number): SourceDirective {
  const isClosed = close >= 0
  const data = source.slice(start + 1, isClosed ? close : source.length)
  const end = isClosed ? close + 1 : source.length
  return new SourceDirective({ source, start, end, data, isClosed })
}

/** A CDATA section that the source leaves open. */
export class OpenCdata extends CDATA {}

/** Appends a child directly, without recording the change in a journal. */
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

/**
 * Lists `last` and its previous siblings in document order. The array has exactly the right size,
 * because arrays that grew by `push` would take more memory than the nodes.
 */
export function siblingsUpTo(last: ChildNode | null): ChildNode[] {
  if (last === null) return []
  if (last.prev === null) return [last]
  let count = 0
  for (let node: ChildNode | null = last; node !== null; node = node.prev) count++
  const nodes = new Array<ChildNode>(count)
  for (let node: ChildNode | null = last; node !== null; node = node.prev) nodes[--count] = node
  return nodes
}

/** Gives a node other children, without recording the change in a journal. */
export function setChildren(parent: ParentNode, children: ChildNode[]): void {
  parent.children = children
  children.forEach((child, index) => {
    child.parent = parent
    child.prev = children[index - 1] ?? null
    child.next = children[index + 1] ?? null
  })
}
