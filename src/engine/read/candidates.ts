// Reads only the contexts that can hold a match. Most selectors that cost something to test, such as
// `.toc` in `except` or `:apart` as a boundary, can only cut a context up or drop it. So the tree is
// first read without them, and they are asked only about the contexts that hold a candidate.
import type { AnyNode, Text } from 'domhandler'
import { indexAt } from '../../document/ranges'
import { NO_EDGE, type Matcher, type WordGaps } from '../../patterns/matcher'
import { NeedleSearch } from '../../patterns/needles'
import type { WordGapFinder } from './apart/word-gaps'
import {
  ContextCollector,
  type ContextNodes,
  type ContextSearch,
  type PlacedContext,
} from './contexts'
import { avoidedTest, BOUNDARY, type RoleOf } from './rules'

/** What a context must hold to be of use to an action. */
export interface Wanted {
  readonly matcher: Matcher
  /** Whether a RegExp of `except` may cut a context anywhere. A match can then start or end at the cut. */
  readonly mayCutAnywhere: boolean
}

function mayHoldNeedle({ needles }: Matcher, text: string): boolean {
  return !needles || NeedleSearch.of(needles).mayBeIn(text)
}

/** Makes the search for contexts that no element will cut any further. */
export function finalSearch(
  { matcher, mayCutAnywhere }: Wanted,
  gaps?: WordGapFinder,
): ContextSearch {
  if (mayCutAnywhere) return (text) => (mayHoldNeedle(matcher, text) ? undefined : null)
  return (text, nodes) => matcher.find(text, 0, gaps?.gapsIn(nodes, 0))
}

/** Makes the search for contexts that may yet be cut where two of their nodes meet. */
function candidateSearch(wanted: Wanted): ContextSearch {
  const { matcher, mayCutAnywhere } = wanted
  const searchOneNode = finalSearch(wanted)
  return (text, nodes) => {
    if (nodes.first === nodes.last || mayCutAnywhere) return searchOneNode(text, nodes)
    const isCandidate =
      matcher.mayMatchIn && !mayCutCharacter(text, nodes)
        ? matcher.mayMatchIn(text, new GapAtEachEdge(nodes))
        : mayHoldNeedle(matcher, text)
    return isCandidate ? undefined : null
  }
}

/** A combining mark or a joiner belongs to its neighbour, unless a cut comes between them. */
function mayCutCharacter(text: string, { starts, first, last }: ContextNodes): boolean {
  for (let index = first + 1; index <= last; index++) {
    const before = text.charCodeAt(starts[index] - 1)
    const after = text.charCodeAt(starts[index])
    if (!standsAlone(before) || !standsAlone(after)) return true
  }
  return false
}

/** This covers Latin letters, and the dashes and quotes of General Punctuation. */
const standsAlone = (code: number): boolean =>
  (code < 0x300 && code !== 0xad) || (code >= 0x2010 && code <= 0x2027)

class GapAtEachEdge implements WordGaps {
  private readonly nodes: ContextNodes

  constructor(nodes: ContextNodes) {
    this.nodes = nodes
  }

  nextEdge(from: number): number {
    const { starts, first, last } = this.nodes
    const index = indexAt(starts, from - 1, first, last) + 1
    return index <= last ? starts[index] : NO_EDGE
  }

  has(from: number, to: number): boolean {
    return this.nextEdge(from) <= to
  }
}

/** Reads the roots by the cheap roles, and then reads each candidate again by the full ones. */
export function readCandidates(
  roots: readonly AnyNode[],
  cheapRoleOf: RoleOf,
  roleOf: RoleOf,
  wanted: Wanted,
  gaps: WordGapFinder | undefined,
): PlacedContext[] {
  const candidates = new ContextCollector(cheapRoleOf, candidateSearch(wanted))
  for (const root of roots) candidates.collect(root)
  const collector = new CandidateCollector(cheapRoleOf, roleOf, finalSearch(wanted, gaps))
  for (const context of candidates.contexts) {
    // No element can cut a single node, so its match stands unless the node is avoided.
    if (context.first === context.last && context.firstFound) collector.keepUnlessAvoided(context)
    else collector.reread(context)
  }
  return collector.contexts
}

/**
 * A candidate may start or end inside an element that the full roles avoid. So this walk enters such
 * elements, and drops their text.
 */
class CandidateCollector extends ContextCollector {
  private readonly isAvoided: (node: AnyNode | null) => boolean

  constructor(cheapRoleOf: RoleOf, roleOf: RoleOf, search: ContextSearch) {
    super((element) => cheapRoleOf(element) | (roleOf(element) & BOUNDARY), search)
    this.isAvoided = avoidedTest(roleOf)
  }

  keepUnlessAvoided(context: PlacedContext): void {
    if (!this.isAvoided(context.nodes[context.first].parent)) this.contexts.push(context)
  }

  override text(node: Text): void {
    if (!this.isAvoided(node.parent)) super.text(node)
  }
}
