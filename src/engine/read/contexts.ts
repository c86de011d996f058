import type { AnyNode, ChildNode, ParentNode, Text } from 'domhandler'
import { indexAt } from '../../document/ranges'
import type { Found, Matcher } from '../../patterns/matcher'
import type { GapFinder } from './apart/word-gaps'
import type { RoleOf } from './rules'
import { walk, walkOn, type Visitor } from './walk'
import type { Range } from '../../document/ranges'

/** A run of text between two boundaries. It never changes, so matches can keep it. */
export interface Context {
  readonly text: string
  /** Its nodes are `nodes[first]` to `nodes[last]`; the arrays are shared with its neighbours. */
  readonly nodes: readonly Text[]
  /** Where each node's text starts in the text of its context. */
  readonly starts: readonly number[]
  readonly first: number
  readonly last: number
  /** The first match of the action at hand, if the collector has looked for it. */
  readonly found?: Found
  /** What a transform may not change, in order and with no overlap. A span that goes on reaches beyond the text. */
  readonly protectedRanges?: readonly Range[]
  /** For each node whose text is kept whole, the outermost kept element, or the node if it is code. */
  readonly protectedBy?: ReadonlyMap<Text, ChildNode>
}

/** A context with its place in the tree, so that it can be collected again after an edit. */
export interface PlacedContext extends Context {
  readonly root: AnyNode
  /** The boundary before it, and whether the context is inside that one or follows it. */
  readonly from: AnyNode
  readonly isInside: boolean
  /** The boundary after it, and whether the context precedes that one or is inside it. */
  readonly to: AnyNode
  readonly isBefore: boolean
}

export class ContextCollector implements Visitor {
  readonly contexts: PlacedContext[] = []
  protected readonly roleOf: RoleOf
  private readonly nodes: Text[] = []
  private readonly starts: number[] = []
  /** With a matcher, contexts in which it finds nothing are let go at once. */
  private readonly matcher: Matcher | undefined
  private readonly gaps: GapFinder | undefined
  private first = 0
  private count = 0
  protected run = ''
  private root!: AnyNode
  private from!: AnyNode
  private isInside = true
  /** The last short text in which nothing was found. Most are the same line break between blocks. */
  private barren = ''
  private stale: PlacedContext | undefined = undefined

  constructor(roleOf: RoleOf, matcher?: Matcher, gaps?: GapFinder) {
    this.gaps = gaps
    this.matcher = matcher
    this.roleOf = roleOf
  }

  collect(root: AnyNode): void {
    this.root = root
    walk(root, this.roleOf, this)
  }

  /** Collects what now stands where `stale` stood. */
  recollect(stale: PlacedContext): void {
    const { root, from, isInside } = (this.stale = stale)
    this.root = root
    this.from = from
    this.isInside = isInside
    const parent = (isInside ? from : from.parent) as ParentNode
    walkOn(root, this.roleOf, this, parent, isInside ? (parent.children[0] ?? null) : from.next)
  }

  text(node: Text): void {
    const { data } = node
    if (data === '') return
    this.nodes[this.count] = node
    this.starts[this.count++] = this.run.length
    this.run += data
  }

  boundary(to: AnyNode, isBefore: boolean): boolean {
    if (this.run !== '') this.endRun(to, isBefore)
    const { stale } = this
    this.from = to
    this.isInside = isBefore
    return stale !== undefined && stale.to === to && stale.isBefore === isBefore
  }

  private endRun(to: AnyNode, isBefore: boolean): void {
    const { run: text, nodes, starts, first, root, from, isInside, matcher } = this
    const last = this.count - 1
    const gaps = this.gaps?.in({ nodes, starts, first, last }, 0)
    const isShort = gaps === undefined && text.length < 3
    const found = isShort && text === this.barren ? null : matcher?.find(text, 0, gaps)
    this.run = ''
    if (found === null) {
      if (isShort) this.barren = text
      this.count = first
      return
    }
    this.contexts.push({
      text,
      nodes,
      starts,
      first,
      last,
      found,
      root,
      from,
      isInside,
      to,
      isBefore,
    })
    this.first = this.count
  }
}

/** The part of a match that lies in one text node: `start` to `end` of that node's text. */
export interface NodeRange {
  readonly node: Text
  readonly start: number
  readonly end: number
}

/** The index in `nodes` of the node that holds `offset`, or of the last one for the very end. */
export function nodeIndexAt({ starts, first, last }: Context, offset: number): number {
  return indexAt(starts, offset, first, last)
}

/** An empty range has one empty slice. */
export function nodeRangesIn(context: Context, start: number, end: number): NodeRange[] {
  const { nodes, starts, last } = context
  let index = nodeIndexAt(context, start)
  if (index === last || starts[index + 1] >= end) {
    return [{ node: nodes[index], start: start - starts[index], end: end - starts[index] }]
  }
  const slices: NodeRange[] = []
  for (; index <= last && starts[index] < end; index++) {
    const shift = starts[index]
    const stop = index < last ? Math.min(end, starts[index + 1]) : end
    slices.push({ node: nodes[index], start: Math.max(0, start - shift), end: stop - shift })
  }
  return slices
}
