import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { takesElements } from '../../document/tree/places'
import { Spacing } from '../../document/tree/spacing'
import { SourceText, TextRole } from '../../document/tree/text'
import {
  childHolding,
  commonParent,
  isElement,
  textOf,
  withinTest,
} from '../../document/tree/traverse'
import type { Stencil } from '../../markup/stencil'
import type { Matched } from '../../markup/tokens'
import type { NodeRange } from '../read/contexts'
import type { Editor } from './editor'
import type { Splicer } from './splicer'
import type { Mode, PortionResult } from '../prepared-action'
import { canWrapWhole, nodesSpanned, partsFamily, wrapWhole } from './wrap-whole'

/** What is to become of the text of one match. */
export interface Edit {
  readonly matched: Matched
  readonly splicer: Splicer
  readonly slices: readonly NodeRange[]
  readonly mode: Mode
  /** One for each slice in `retain` mode, and one for all of them in the others. */
  readonly results: readonly PortionResult[]
  readonly wrap: Stencil | undefined
  /** If the slices lie in several contexts: for each block, those of each of its contexts. */
  readonly blocks?: readonly (readonly (readonly NodeRange[])[])[]
}

const NOTHING: readonly ChildNode[] = []

const isLink = ({ name }: Element): boolean => name === 'a'

/** Builds the nodes for each edit, as far as its place allows them, and hands them to the editor. */
export class PortionEditor {
  private readonly editor: Editor
  private readonly isInLink: (node: AnyNode | null) => boolean = withinTest(isLink)
  private readonly spacing = new Spacing()

  constructor(editor: Editor) {
    this.editor = editor
  }

  change(edit: Edit): void {
    const { slices, mode, results, blocks } = edit
    if (addsLink(edit) && this.nestsLinks(edit, slices)) return
    if (!blocks || mode === 'retain' || results[0] !== undefined) return this.changeAtOnce(edit)
    if (!edit.wrap) return
    // Text that is only wrapped never moves out of its context, and no wrapper leaves its block.
    for (const block of blocks) {
      const mayJoin = mode === 'whole' && block.length > 1
      if (mayJoin && this.wrapWhole({ ...edit, slices: block.flat(), results: [] })) continue
      for (const own of block) this.changeAtOnce({ ...edit, slices: own, results: [] })
    }
  }

  private changeAtOnce(edit: Edit): void {
    const { slices, mode, results } = edit
    if (mode === 'whole' && results.length === 0 && slices.length > 1 && this.wrapWhole(edit))
      return
    if (mode === 'retain' || (mode === 'whole' && results.length === 0)) {
      for (let index = 0; index < slices.length; index++) fill(edit, index, index + 1, this.spacing)
    } else {
      fill(edit, 0, slices.length, this.spacing)
    }
  }

  /** For an empty slice. If `left` ends just there, the result goes into their common ancestor. */
  insert(edit: Edit, left: Text | undefined): void {
    const [result] = edit.results
    if (!result) return
    let { node, start } = edit.slices[0]
    let after: ChildNode | undefined
    const common = left && commonParent(left, node)
    if (left && common && node.parent !== common) {
      after = childHolding(common, left)
      // Nothing can follow an element that has no end tag without landing inside it.
      if (after === left || (after instanceof SourceElement && !after.hasBothTags)) {
        node = left
        start = left.data.length
        after = undefined
      }
    }
    const parent = (after ?? node).parent!
    if (addsLink(edit) && this.nestsLinks(edit, [{ node: parent }])) return
    const nodes =
      typeof result === 'string' ? [SourceText.of(result)] : build(result, edit, node, parent)
    const content =
      edit.wrap && acceptsStencil(node, parent, edit.wrap) ? wrapped(nodes, edit, parent) : nodes
    if (after) this.editor.insertAfter(after, content)
    else edit.splicer.put(node, start, start, content)
  }

  private nestsLinks({ wrap, results }: Edit, places: readonly { node: AnyNode }[]): boolean {
    return (
      (hasLink(wrap) && results.some(hasLink)) || places.some(({ node }) => this.isInLink(node))
    )
  }

  /** Returns false if the match has to be wrapped portion by portion instead. */
  private wrapWhole(edit: Edit): boolean {
    const { slices, wrap, splicer, matched } = edit
    if (isSpacing(edit, 0, 1, this.spacing)) return false
    const { tree: template } = wrap!
    const [first, last] = [slices[0].node, slices[slices.length - 1].node]
    const spanned = nodesSpanned(first, last)
    if (template.hasLink && spanned.some((node) => isElement(node) && isLink(node))) return true
    const fits = slices.every(({ node }) => acceptsStencil(node, node.parent!, wrap!))
    if (!fits || !canWrapWhole(commonParent(first, last), spanned, template)) return false
    if (partsFamily(slices[0], slices[slices.length - 1], template)) return false
    const pieces: Text[] = []
    for (const { node, start, end } of [slices[0], slices[slices.length - 1]]) {
      const count = pieces.length
      splicer.cutters.of(node).cut(start, end, pieces)
      splicer.put(node, start, end, pieces.slice(count))
    }
    const values = wrap!.valuesFor(matched)
    this.editor.afterwards((journal) =>
      wrapWhole(journal, pieces[0], pieces.at(-1)!, template, values),
    )
    return true
  }
}

/** Puts one result into `slices[from]`, and empties the slices after it up to `to`. */
function fill(edit: Edit, from: number, to: number, spacing: Spacing): void {
  const { slices, splicer, results, wrap } = edit
  const { node, start, end } = slices[from]
  const result = from < results.length ? results[from] : undefined
  const parent = node.parent!
  const wraps =
    wrap !== undefined && acceptsStencil(node, parent, wrap) && !isSpacing(edit, from, to, spacing)
  if (result === undefined && !wraps) return
  if (result === undefined) {
    for (let index = from; index < to; index++) {
      const slice = slices[index]
      splicer.cutters.of(slice.node).cut(slice.start, slice.end, splicer.content)
    }
  } else if (typeof result === 'string') {
    splicer.cutters.of(node).replace(start, end, result, splicer.content)
  }
  const content =
    typeof result === 'object' ? build(result, edit, node, parent) : splicer.content.take()
  splicer.put(node, start, end, wraps ? wrapped(content, edit, parent) : content)
  for (let index = from + 1; index < to; index++) {
    splicer.put(slices[index].node, slices[index].start, slices[index].end, NOTHING)
  }
}

/** Whether these slices are white space between blocks, and will be no more than that. */
function isSpacing(
  { slices, results, splicer }: Edit,
  from: number,
  to: number,
  spacing: Spacing,
): boolean {
  for (let index = from; index < to; index++) {
    const { node } = slices[index]
    if (!spacing.standsAlone(node, splicer.cutters.of(node).text)) return false
  }
  const result = results[from]
  return result === undefined || (typeof result === 'string' && isBlank(result))
}

function hasLink(result: PortionResult): boolean {
  return typeof result === 'object' && result.tree.hasLink
}

function addsLink({ wrap, results }: Edit): boolean {
  return hasLink(wrap) || (results.length > 0 && results.some(hasLink))
}

/** Whether the stencil's elements may go where this text stands. */
export function acceptsStencil(
  node: Text,
  parent: ParentNode,
  { tree: template }: Stencil,
): boolean {
  const isBare = node instanceof SourceText && node.role === TextRole.Unwrappable
  return !isBare && takesElements(parent, template.names)
}

function build(stencil: Stencil, { matched }: Edit, node: Text, parent: ParentNode): ChildNode[] {
  const nodes = stencil.tree.build(stencil.valuesFor(matched), parent)
  return acceptsStencil(node, parent, stencil) ? nodes : asText(nodes)
}

/** Where no element may go, markup gives only its text. */
export function asText(nodes: readonly ChildNode[]): ChildNode[] {
  const text = nodes.map(textOf).join('')
  return text ? [SourceText.of(text)] : []
}

function wrapped(content: ChildNode[], { wrap, matched }: Edit, parent: ParentNode): ChildNode[] {
  if (content.length === 0) return content
  return [wrap!.tree.wrap(wrap!.valuesFor(matched), parent, content)]
}
