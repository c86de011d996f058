// Decides how each `html.raw()` string of a stencil is parsed. One that stands among nodes is
// parsed separately, so that it cannot close an element of the stencil. One that stands in a tag, a
// comment or raw text is pasted into the source, and must not end what it stands in.
import type { AnyNode } from 'domhandler'
import { DEFAULT_LIMITS } from '../document/limits'
import { parse } from '../document/page'
import type { Range } from '../document/ranges'
import { Source } from '../document/source'
import { Syntax } from '../document/syntax/decode'
import { SourceElement } from '../document/tree/element'
import { SourceComment, SourceDirective } from '../document/tree/nodes'
import { syntaxIn } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { descendantsOf } from '../document/tree/traverse'

/** For each hole, the raw markup that fills it, or `undefined` if a value fills it. */
export type RawMarkups = readonly (string | undefined)[]

export interface Placement {
  /** The parsed markup. Raw markup that stands among nodes is still a hole in it. */
  readonly root: SourceElement
  /** The number of holes that are left in `root`. */
  readonly holeCount: number
  /** Whether raw markup has ended the tag, value, comment or raw text that it stands in. */
  readonly breaksOut: boolean
}

/**
 * Parses the literals, with `${marker}3z` standing for hole 3. `marker` is a string of letters that
 * occurs in none of them.
 */
export function placeRawMarkup(
  literals: readonly string[],
  raws: RawMarkups,
  marker: string,
  xml: boolean,
): Placement {
  const markerFor = (at: number): string => `${marker}${at}z`
  const parseWith = (fill: (at: number, offset: number) => string): SourceElement => {
    let markup = literals[0]
    for (let at = 1; at < literals.length; at++) {
      markup += fill(at - 1, markup.length) + literals[at]
    }
    return parse(new Source(markup, xml), DEFAULT_LIMITS.depth)
  }
  let holeCount = literals.length - 1
  if (raws.every((raw) => raw === undefined)) {
    return { root: parseWith(markerFor), holeCount, breaksOut: false }
  }

  // A trial parse shows where each hole stands. A leading space is kept, so that ` title="a"` does
  // not become part of the name of its tag.
  const trialTree = parseWith((at) => (/^\s/.test(raws[at] ?? '') ? ' ' : '') + markerFor(at))
  const amongNodes = holesAmongNodes(trialTree, marker)
  const pasted: Range[] = []
  const root = parseWith((at, offset) => {
    const raw = raws[at]
    if (raw === undefined || amongNodes.has(at)) return markerFor(at)
    pasted.push([offset, offset + raw.length])
    holeCount--
    return raw
  })
  const isRaw = new Uint8Array(root.end)
  for (const [start, end] of pasted) isRaw.fill(1, start, end)
  return {
    root,
    holeCount,
    breaksOut: descendantsOf(root).some((node) => isEndedByRawMarkup(node, isRaw)),
  }
}

/** Gives the numbers of the holes that stand in ordinary text, where an element could stand too. */
function holesAmongNodes(root: SourceElement, marker: string): Set<number> {
  const numbers = new RegExp(`(?<=${marker})\\d+`, 'g')
  const found = descendantsOf(root).flatMap((node) => {
    if (!(node instanceof SourceText)) return []
    const syntax = syntaxIn(node.parent, root.source.xml)
    return syntax === Syntax.Text || syntax === Syntax.Foreign
      ? (node.data.match(numbers) ?? [])
      : []
  })
  return new Set(found.map(Number))
}

/**
 * Whether raw markup supplied a delimiter that ends the node, its start tag or one of its attribute
 * values. `isRaw` has a 1 for each offset that came from raw markup.
 */
function isEndedByRawMarkup(node: AnyNode, isRaw: Uint8Array): boolean {
  if (node instanceof SourceComment || node instanceof SourceDirective) {
    return isRaw[node.sourceRange.end - 1] === 1
  }
  if (node instanceof SourceText) return node.syntax === Syntax.Cdata && isRaw[node.end] === 1
  if (!(node instanceof SourceElement)) return false
  const { openEnd, closeStart, end, layout } = node
  if (isRaw[openEnd - 1] || (closeStart < end && (isRaw[closeStart] || isRaw[end - 1]))) return true
  return layout.attributes.some(
    ({ quote, valueStart, valueEnd }) => !!quote && isRaw[valueStart - 1] !== isRaw[valueEnd],
  )
}
