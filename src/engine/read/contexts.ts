// A context is the text between two boundaries, joined across inline tags. In
// `<p>a <b>b</b></p><p>c</p>` the contexts are `a b` and `c`. A match never leaves its context.
import type { AnyNode, ChildNode, ParentNode, Text } from 'domhandler'
import { indexAt, type Range } from '../../document/ranges'
import type { Found } from '../../patterns/matcher'
import type { RoleOf } from './rules'
import { walk, walkFrom, type Visitor } from './walk'

/** A context never changes once it has been read, so a match can hold on to it. */
export interface Context {
  readonly text: string
  /** Its text nodes are `nodes[first]` to `nodes[last]`. All contexts of one walk share the array. */
  readonly nodes: readonly Text[]
  /** For each of `nodes`, where its text starts in the text of its context. */
  readonly starts: readonly number[]
  readonly first: number
  readonly last: number
  /** The first match of the running action, if the collector has already searched for it. */
  readonly firstFound?: Found
  /**
   * The ranges that a transform may not change, in order and without overlaps. A range that goes on
   * in a neighbouring context starts below zero, or ends beyond the text.
   */
  readonly protectedRanges?: readonly Range[]
  /** For each protected node, the outermost protected element, or the node itself if it is code. */
  readonly protectedBy?: ReadonlyMap<Text, ChildNode>
}

/** A context that knows its place in the tree, so that it can be read again after an edit. */
export interface PlacedContext extends Context {
  readonly root: AnyNode
  /** The boundary before the context. */
  readonly startBoundary: AnyNode
  /** Whether the context follows the start tag of `startBoundary`, and not its end tag. */
  readonly isAfterStartTag: boolean
  /** The boundary after the context. */
  readonly endBoundary: AnyNode
  /** Whether the context precedes the start tag of `endBoundary`, and not its end tag. */
  readonly isBeforeStartTag: boolean
}

/** The text nodes of a context. Nothing more is known of a context while it is being collected. */
export type ContextNodes = Pick<Context, 'nodes' | 'starts' | 'first' | 'last'>

/** Gives the first match in a context, null if there is none, or undefined if there may be one. */
export type ContextSearch = (text: string, nodes: ContextNodes) => Found | null | undefined

/** The visitor that joins text nodes into contexts. */
export class ContextCollector implements Visitor {
  readonly contexts: PlacedContext[] = []
  protected readonly roleOf: RoleOf
  /** The text so far of the context that is being read. */
  protected currentText = ''
  private readonly nodes: Text[] = []
  private readonly starts: number[] = []
  private readonly search: ContextSearch | undefined
  /** The index in `nodes` of the current context's first node. */
  private first = 0
  /** How many of `nodes` are in use. The nodes of a dropped context are overwritten. */
  private nodeCount = 0
  private root!: AnyNode
  private startBoundary!: AnyNode
  private isAfterStartTag = true
  /** The last very short text without a match. Most are the same line break between two blocks. */
  private lastMiss = ''
  /** The context whose place is being read again, at whose end the walk stops. */
  private rereading: PlacedContext | undefined = undefined

  /** With `search`, each context in which it finds nothing is dropped at once. */
  constructor(roleOf: RoleOf, search?: ContextSearch) {
    this.search = search
    this.roleOf = roleOf
  }

  collect(root: AnyNode): void {
    this.root = root
    walk(root, this.roleOf, this)
  }

  /** Collects the contexts that now lie between the two boundaries of an earlier context. */
  reread(context: PlacedContext): void {
    const { root, startBoundary, isAfterStartTag } = context
    this.rereading = context
    this.root = root
    this.startBoundary = startBoundary
    this.isAfterStartTag = isAfterStartTag
    const parent = (isAfterStartTag ? startBoundary : startBoundary.parent) as ParentNode
    const next = isAfterStartTag ? (parent.children[0] ?? null) : startBoundary.next
    walkFrom(root, this.roleOf, this, parent, next)
  }

  text(node: Text): void {
    const { data } = node
    if (data === '') return
    this.nodes[this.nodeCount] = node
    this.starts[this.nodeCount++] = this.currentText.length
    this.currentText += data
  }

  boundary(node: AnyNode, isEntering: boolean): boolean {
    if (this.currentText !== '') this.endContext(node, isEntering)
    const { rereading } = this
    this.startBoundary = node
    this.isAfterStartTag = isEntering
    return (
      rereading !== undefined &&
      rereading.endBoundary === node &&
      rereading.isBeforeStartTag === isEntering
    )
  }

  private endContext(endBoundary: AnyNode, isBeforeStartTag: boolean): void {
    const { currentText: text, nodes, starts, first, search } = this
    const last = this.nodeCount - 1
    const isShort = first === last && text.length < 3
    const firstFound =
      isShort && text === this.lastMiss ? null : search?.(text, { nodes, starts, first, last })
    this.currentText = ''
    if (firstFound === null) {
      if (isShort) this.lastMiss = text
      this.nodeCount = first
      return
    }
    this.contexts.push({
      text,
      nodes,
      starts,
      first,
      last,
      firstFound,
      root: this.root,
      startBoundary: this.startBoundary,
      isAfterStartTag: this.isAfterStartTag,
      endBoundary,
      isBeforeStartTag,
    })
    this.first = this.nodeCount
  }
}

/** Offsets in the text of one node. This is how the engine keeps a portion of a match. */
export interface NodeRange {
  readonly node: Text
  readonly start: number
  readonly end: number
}

/** Gives the index in `nodes` of the node that holds `offset`. The very end is in the last node. */
export function nodeIndexAt({ starts, first, last }: Context, offset: number): number {
  return indexAt(starts, offset, first, last)
}

/** Splits a range of a context at the edges of its nodes. An empty range gives one empty result. */
export function nodeRangesIn(context: Context, start: number, end: number): NodeRange[] {
  const { nodes, starts, last } = context
  let index = nodeIndexAt(context, start)
  if (index === last || starts[index + 1] >= end) {
    return [{ node: nodes[index], start: start - starts[index], end: end - starts[index] }]
  }
  const ranges: NodeRange[] = []
  for (; index <= last && starts[index] < end; index++) {
    const nodeStart = starts[index]
    const stop = index < last ? Math.min(end, starts[index + 1]) : end
    ranges.push({
      node: nodes[index],
      start: Math.max(0, start - nodeStart),
      end: stop - nodeStart,
    })
  }
  return ranges
}
