import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { takesElements } from '../../document/tree/places'
import { LayoutWhiteSpace } from '../../document/tree/layout-white-space'
import { SourceText, TextRole } from '../../document/tree/text'
import {
  childHolding,
  commonAncestor,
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
import { canWrapWhole, nodesSpanned, splitsBoundChildren, wrapWhole } from './wrap-whole'

/** The planned edit of one match. */
export interface Edit {
  readonly matched: Matched
  readonly splicer: Splicer
  readonly portions: readonly NodeRange[]
  readonly mode: Mode
  /** The `retain` mode has one result for each portion. The other modes have one for the match. */
  readonly results: readonly PortionResult[]
  readonly wrap: Stencil | undefined
  /** If the portions lie in several contexts, this groups them by block and then by context. */
  readonly blocks?: readonly (readonly (readonly NodeRange[])[])[]
}

const NOTHING: readonly ChildNode[] = []

const isLink = ({ name }: Element): boolean => name === 'a'

/**
 * Builds the new nodes for each edit, and passes them to the editor. It leaves out elements where
 * they may not go, such as a link inside a link.
 */
export class PortionEditor {
  private readonly editor: Editor
  private readonly isInLink: (node: AnyNode | null) => boolean = withinTest(isLink)
  private readonly spacing = new LayoutWhiteSpace()

  constructor(editor: Editor) {
    this.editor = editor
  }

  /** Edits a match that is not empty. */
  change(edit: Edit): void {
    const { portions, mode, results, blocks } = edit
    if (addsLink(edit) && this.nestsLinks(edit, portions)) return
    if (!blocks || mode === 'retain' || results[0] !== undefined)
      return this.changeInOneContext(edit)
    if (!edit.wrap) return
    // Text that is only wrapped never moves out of its context, and no wrapper leaves its block.
    for (const block of blocks) {
      const mayShareWrapper = mode === 'whole' && block.length > 1
      if (mayShareWrapper && this.wrapWhole({ ...edit, portions: block.flat(), results: [] }))
        continue
      for (const contextPortions of block)
        this.changeInOneContext({ ...edit, portions: contextPortions, results: [] })
    }
  }

  private changeInOneContext(edit: Edit): void {
    const { portions, mode, results } = edit
    if (mode === 'whole' && results.length === 0 && portions.length > 1 && this.wrapWhole(edit))
      return
    if (mode === 'retain' || (mode === 'whole' && results.length === 0)) {
      for (let index = 0; index < portions.length; index++)
        fillPortions(edit, index, index + 1, this.spacing)
    } else {
      fillPortions(edit, 0, portions.length, this.spacing)
    }
  }

  /**
   * Edits an empty match. `left` is the text node that ends at the match, if the match lies between
   * two nodes. The result then goes into the common ancestor of the two.
   */
  insert(edit: Edit, left: Text | undefined): void {
    const [result] = edit.results
    if (!result) return
    let { node, start } = edit.portions[0]
    let after: ChildNode | undefined
    const common = left && commonAncestor(left, node)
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
      typeof result === 'string' ? [SourceText.of(result)] : buildNodes(result, edit, node, parent)
    const content =
      edit.wrap && acceptsStencil(node, parent, edit.wrap) ? wrapped(nodes, edit, parent) : nodes
    if (after) this.editor.insertAfter(after, content)
    else edit.splicer.put(node, start, start, content)
  }

  /** For an edit that adds a link, tells whether that link would be inside another. */
  private nestsLinks({ wrap, results }: Edit, places: readonly { node: AnyNode }[]): boolean {
    return (
      (hasLink(wrap) && results.some(hasLink)) || places.some(({ node }) => this.isInLink(node))
    )
  }

  /** Puts one wrapper around all portions. Returns false if they have to be wrapped one by one. */
  private wrapWhole(edit: Edit): boolean {
    const { portions, wrap, splicer, matched } = edit
    if (isSpacing(edit, 0, 1, this.spacing)) return false
    const { tree: stencilTree } = wrap!
    const first = portions[0].node
    const last = portions[portions.length - 1].node
    const spanned = nodesSpanned(first, last)
    // A match that touches a link gets no other link, so nothing is left to do.
    if (stencilTree.hasLink && spanned.some((node) => isElement(node) && isLink(node))) return true
    const fits = portions.every(({ node }) => acceptsStencil(node, node.parent!, wrap!))
    if (!fits || !canWrapWhole(commonAncestor(first, last), spanned, stencilTree)) return false
    if (splitsBoundChildren(portions[0], portions[portions.length - 1], stencilTree)) return false
    const edgeNodes: Text[] = []
    for (const { node, start, end } of [portions[0], portions[portions.length - 1]]) {
      const count = edgeNodes.length
      splicer.cutters.of(node).cut(start, end, edgeNodes)
      splicer.put(node, start, end, edgeNodes.slice(count))
    }
    const values = wrap!.valuesFor(matched)
    this.editor.afterwards((journal) =>
      wrapWhole(journal, edgeNodes[0], edgeNodes.at(-1)!, stencilTree, values),
    )
    return true
  }
}

/** Puts one result into `portions[from]`, and empties the portions after it, up to `to`. */
function fillPortions(edit: Edit, from: number, to: number, spacing: LayoutWhiteSpace): void {
  const { portions, splicer, results, wrap } = edit
  const { node, start, end } = portions[from]
  const result = from < results.length ? results[from] : undefined
  const parent = node.parent!
  const wraps =
    wrap !== undefined && acceptsStencil(node, parent, wrap) && !isSpacing(edit, from, to, spacing)
  if (result === undefined && !wraps) return
  if (result === undefined) {
    for (let index = from; index < to; index++) {
      const portion = portions[index]
      splicer.cutters.of(portion.node).cut(portion.start, portion.end, splicer.content)
    }
  } else if (typeof result === 'string') {
    splicer.cutters.of(node).replace(start, end, result, splicer.content)
  }
  const content =
    typeof result === 'object' ? buildNodes(result, edit, node, parent) : splicer.content.take()
  splicer.put(node, start, end, wraps ? wrapped(content, edit, parent) : content)
  for (let index = from + 1; index < to; index++) {
    splicer.put(portions[index].node, portions[index].start, portions[index].end, NOTHING)
  }
}

/**
 * Tells whether these portions are only white space between blocks, before the edit and after it.
 * Such white space gets no wrapper.
 */
function isSpacing(
  { portions, results, splicer }: Edit,
  from: number,
  to: number,
  spacing: LayoutWhiteSpace,
): boolean {
  for (let index = from; index < to; index++) {
    const { node } = portions[index]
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

/** Tells whether the stencil's elements may go where this text node stands. */
export function acceptsStencil(
  node: Text,
  parent: ParentNode,
  { tree: stencilTree }: Stencil,
): boolean {
  const isUnwrappable = node instanceof SourceText && node.role === TextRole.Unwrappable
  return !isUnwrappable && takesElements(parent, stencilTree.names)
}

function buildNodes(
  stencil: Stencil,
  { matched }: Edit,
  node: Text,
  parent: ParentNode,
): ChildNode[] {
  const nodes = stencil.tree.build(stencil.valuesFor(matched), parent)
  return acceptsStencil(node, parent, stencil) ? nodes : asText(nodes)
}

/** Reduces markup to its text, for a place where no element may go. */
export function asText(nodes: readonly ChildNode[]): ChildNode[] {
  const text = nodes.map(textOf).join('')
  return text ? [SourceText.of(text)] : []
}

function wrapped(content: ChildNode[], { wrap, matched }: Edit, parent: ParentNode): ChildNode[] {
  if (content.length === 0) return content
  return [wrap!.tree.wrap(wrap!.valuesFor(matched), parent, content)]
}
