// Decides where each `html.raw` string in a template goes. Among nodes it is parsed on its own, so
// that it cannot end an element of the template. In a tag, a comment or raw text it is only spelled.
import type { AnyNode } from 'domhandler'
import { DEFAULT_LIMITS } from '../document/limits'
import { parse } from '../document/page'
import { Source } from '../document/source'
import { Syntax } from '../document/syntax/decode'
import { SourceElement } from '../document/tree/element'
import { SourceComment, SourceDirective } from '../document/tree/nodes'
import { syntaxIn } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { descendantsOf } from '../document/tree/traverse'

/** For each hole, the markup that fills it, or nothing if a value does. */
export type Raws = readonly (string | undefined)[]

export interface Placed {
  /** The template's tree. Raw markup that stands among nodes is still a hole in it. */
  readonly root: SourceElement
  /** How many holes that leaves. */
  readonly holes: number
  /** Whether raw markup has ended the tag, value, comment or raw text that it stands in. */
  readonly breaksOut: boolean
}

/** Parses the literals with `${mark}N z` for hole N, where `mark` is letters that none of them has. */
export function placeRaws(
  literals: readonly string[],
  raws: Raws,
  mark: string,
  xml: boolean,
): Placed {
  const holeAt = (at: number): string => `${mark}${at}z`
  const read = (fill: (at: number, offset: number) => string): SourceElement => {
    const markup = literals.reduce(
      (text, literal, at) => text + fill(at - 1, text.length) + literal,
    )
    return parse(new Source(markup, xml), DEFAULT_LIMITS.depth)
  }
  let holes = literals.length - 1
  if (raws.every((raw) => raw === undefined)) return { root: read(holeAt), holes, breaksOut: false }

  // With its space, ` title="a"` does not lengthen the name of the tag that it is in.
  const trial = read((at) => (/^\s/.test(raws[at] ?? '') ? ' ' : '') + holeAt(at))
  const amongNodes = holesAmongNodes(trial, mark)
  const spelled: [start: number, end: number][] = []
  const root = read((at, offset) => {
    const raw = raws[at]
    if (raw === undefined || amongNodes.has(at)) return holeAt(at)
    spelled.push([offset, offset + raw.length])
    holes--
    return raw
  })
  const isRaw = new Uint8Array(root.end)
  for (const [start, end] of spelled) isRaw.fill(1, start, end)
  return { root, holes, breaksOut: descendantsOf(root).some((node) => isEndedBy(node, isRaw)) }
}

function holesAmongNodes(root: SourceElement, mark: string): Set<number> {
  const numbers = new RegExp(`(?<=${mark})\\d+`, 'g')
  const found = descendantsOf(root).flatMap((node) => {
    if (!(node instanceof SourceText)) return []
    const syntax = syntaxIn(node.parent, root.source.xml)
    return syntax === Syntax.Text || syntax === Syntax.Foreign
      ? (node.data.match(numbers) ?? [])
      : []
  })
  return new Set(found.map(Number))
}

function isEndedBy(node: AnyNode, isRaw: Uint8Array): boolean {
  if (node instanceof SourceComment || node instanceof SourceDirective) {
    return isRaw[node.spelled.end - 1] === 1
  }
  if (node instanceof SourceText) return node.syntax === Syntax.Cdata && isRaw[node.end] === 1
  if (!(node instanceof SourceElement)) return false
  const { openEnd, closeStart, end, layout } = node
  if (isRaw[openEnd - 1] || (closeStart < end && (isRaw[closeStart] || isRaw[end - 1]))) return true
  return layout.attributes.some(
    ({ quote, valueStart, valueEnd }) => !!quote && isRaw[valueStart - 1] !== isRaw[valueEnd],
  )
}
