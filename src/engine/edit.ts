import type { AnyNode, ChildNode, ParentNode, Text } from 'domhandler'
import { SourceElement, SourceText, Standing } from '../document/nodes'
import { takesElements } from '../document/places'
import { childHolding, commonParent, textOf, withinTest } from '../document/tree'
import { Stencil } from '../markup/stencil'
import { fillTokens } from '../markup/tokens'
import { nodeAt, slicesOf, type Slice } from './contexts'
import { distribute } from './distribute'
import type { Editor } from './editor'
import type { Matches } from './match'
import type { Hit } from './search'
import type { Result, Step } from './step'

const NOTHING: readonly ChildNode[] = []
const KEPT: readonly Result[] = []

/** Works out the edit for each match of one action, and hands it to the editor. */
export class MatchEditor {
  private readonly editor: Editor
  private readonly step: Step
  private readonly matches: Matches
  private readonly isInLink: (node: AnyNode | null) => boolean = withinTest(
    ({ name }) => name === 'a',
  )
  /** The last match that was wrapped, and where it ended after it was widened. */
  private previous: Hit | undefined = undefined
  private previousEnd = 0

  constructor(editor: Editor, step: Step, matches: Matches) {
    this.editor = editor
    this.step = step
    this.matches = matches
  }

  edit(hit: Hit): void {
    const { wrap, replace, mode } = this.step
    const slices = replace ? slicesOf(hit.context, hit.start, hit.end) : this.widenedSlices(hit)
    if (slices.length === 0) return
    const results = replace ? this.resultsFor(hit, slices) : KEPT
    if (hit.start === hit.end) return this.insert(hit, slices[0], results[0], wrap)
    if (this.nestsLinks(slices, results, wrap)) return
    if (mode === 'retain') {
      for (let index = 0; index < slices.length; index++) {
        this.editSlices(hit, slices, index, index + 1, results[index], wrap)
      }
    } else {
      this.editSlices(hit, slices, 0, slices.length, results[0], wrap)
    }
  }

  /** A wrapper takes in the rest of a character reference or a surrogate pair. */
  private widenedSlices(hit: Hit): Slice[] {
    const { context } = hit
    let { start, end } = hit
    if (start === end) return []
    while (this.isInsideCharacter(hit, start)) start--
    while (this.isInsideCharacter(hit, end)) end++
    if (this.previous?.context === context) start = Math.max(start, this.previousEnd)
    this.previous = hit
    this.previousEnd = end
    return start < end ? slicesOf(context, start, end) : []
  }

  private isInsideCharacter({ context }: Hit, offset: number): boolean {
    const index = nodeAt(context, offset)
    const inNode = offset - context.starts[index]
    return inNode > 0 && this.editor.cutters.of(context.nodes[index]).isInsideCharacter(inNode)
  }

  /** One result for each slice in `retain` mode, and one for all of them in the others. */
  private resultsFor(hit: Hit, slices: readonly Slice[]): readonly Result[] {
    const { replace, mode } = this.step
    const isWhole = mode !== 'retain' || slices.length === 1
    if (typeof replace === 'function') {
      const match = this.matches.of(hit)
      const text = hit.context.text.slice(hit.start, hit.end)
      const portions =
        mode === 'retain' ? match.portions : this.matches.portions(slices, text, true)
      return portions.map((portion) => replace(portion, match))
    }
    if (replace instanceof Stencil) return slices.map((_, index) => (index === 0 ? replace : ''))
    const text = fillTokens(replace!, hit)
    return isWhole ? [text] : distribute(text, slices)
  }

  private nestsLinks(
    slices: readonly { node: AnyNode }[],
    results: readonly Result[],
    wrap: Stencil | undefined,
  ): boolean {
    const wrapsInLink = wrap !== undefined && wrap.template.hasLink
    const addsLink = results.length > 0 && results.some(hasLink)
    if (!wrapsInLink && !addsLink) return false
    return (wrapsInLink && addsLink) || slices.some(({ node }) => this.isInLink(node))
  }

  /** Puts one result into `slices[from]`, and empties the slices after it up to `to`. */
  private editSlices(
    hit: Hit,
    slices: readonly Slice[],
    from: number,
    to: number,
    result: Result,
    wrap: Stencil | undefined,
  ): void {
    const { editor } = this
    const { node, start, end } = slices[from]
    const parent = node.parent!
    if (wrap && !takes(node, parent, wrap)) wrap = undefined
    if (result === undefined && !wrap) return
    let content: ChildNode[] = []
    if (result === undefined) {
      for (let index = from; index < to; index++) {
        const slice = slices[index]
        editor.cutters.of(slice.node).cut(slice.start, slice.end, content)
      }
    } else if (typeof result === 'string') {
      editor.cutters.of(node).respell(start, end, result, content)
    } else {
      content = build(result, hit, node, parent)
    }
    editor.put(node, start, end, wrapped(content, wrap, hit, parent))
    for (let index = from + 1; index < to; index++) {
      editor.put(slices[index].node, slices[index].start, slices[index].end, NOTHING)
    }
  }

  /** Between two text nodes, an empty match inserts into their nearest common ancestor. */
  private insert(hit: Hit, slice: Slice, result: Result, wrap: Stencil | undefined): void {
    if (!result) return
    const { context } = hit
    let { node, start } = slice
    let parent = node.parent!
    let after: ChildNode | undefined
    if (start === 0 && hit.start > 0) {
      const left = context.nodes[nodeAt(context, hit.start) - 1]
      const common = commonParent(left, node)
      if (parent !== common) {
        after = childHolding(common, left)
        // Nothing can follow an element that has no end tag without landing inside it.
        if (after === left || (after instanceof SourceElement && !after.isSpelledOut)) {
          node = left
          start = left.data.length
          after = undefined
        }
        parent = (after ?? node).parent!
      }
    }
    if (this.nestsLinks([{ node: parent }], [result], wrap)) return
    if (wrap && !takes(node, parent, wrap)) wrap = undefined
    const nodes =
      typeof result === 'string' ? [SourceText.of(result)] : build(result, hit, node, parent)
    const content = wrapped(nodes, wrap, hit, parent)
    if (after) this.editor.insertAfter(after, content)
    else this.editor.put(node, start, start, content)
  }
}

function hasLink(result: Result): boolean {
  return typeof result === 'object' && result.template.hasLink
}

function takes(node: Text, parent: ParentNode, { template }: Stencil): boolean {
  const isBare = node instanceof SourceText && node.standing === Standing.Bare
  return !isBare && takesElements(parent, template.names)
}

/** Where no element may go, markup gives only its text. */
function build(stencil: Stencil, hit: Hit, node: Text, parent: ParentNode): ChildNode[] {
  const nodes = stencil.template.build(stencil.valuesFor(hit), parent)
  if (takes(node, parent, stencil)) return nodes
  const text = nodes.map(textOf).join('')
  return text ? [SourceText.of(text)] : []
}

function wrapped(
  content: ChildNode[],
  wrap: Stencil | undefined,
  hit: Hit,
  parent: ParentNode,
): ChildNode[] {
  if (!wrap || content.length === 0) return content
  return [wrap.template.wrap(wrap.valuesFor(hit), parent, content).root]
}
