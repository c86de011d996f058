import type { AnyNode, ChildNode, Element, ParentNode, Text } from 'domhandler'
import { Bytes } from '../../document/budget'
import { isBlank } from '../../document/syntax/chars'
import { takesElements } from '../../document/tree/places'
import { LayoutWhiteSpace } from '../../document/tree/layout-white-space'
import { SourceText, TextRole } from '../../document/tree/text'
import { commonAncestor, isElement, textOf, withinTest } from '../../document/tree/traverse'
import type { Stencil } from '../../markup/stencil'
import type { Matched } from '../../markup/tokens'
import type { NodeRange } from '../read/contexts'
import type { Editor } from './editor'
import { removeWrapperIds } from '../../document/tree/ids'
import type { InsertionPlace } from './insertion-place'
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
  /** Whether an earlier run has made the match's first wrapper. */
  readonly hasFirstWrapper?: boolean
}

const NOTHING: readonly ChildNode[] = []

const isLink = ({ name }: Element): boolean => name === 'a'

/**
 * Builds the new nodes for each edit, and passes them to the editor. It leaves out elements where
 * they may not go, such as a link inside a link.
 */
export class PortionEditor {
  protected readonly editor: Editor
  private readonly isInLink: (node: AnyNode | null) => boolean = withinTest(isLink)
  private readonly spacing = new LayoutWhiteSpace()
  /** The match that got the latest wrapper. */
  private lastWrapped: Matched | undefined = undefined

  constructor(editor: Editor) {
    this.editor = editor
  }

  /** Edits a match that is not empty. */
  change(edit: Edit): void {
    const { portions, mode, results, blocks } = edit
    if (hasLink(edit.wrap) && portions.some(({ node }) => this.isInLink(node))) return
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
        this.fillPortions(edit, index, index + 1)
    } else {
      this.fillPortions(edit, 0, portions.length)
    }
  }

  /** Edits an empty match. */
  insert(edit: Edit, { node, offset, before, after }: InsertionPlace): void {
    const { wrap, results } = edit
    const [result] = results
    const parent = (before ?? after ?? node).parent!
    if (!result || (hasLink(wrap) && this.isInLink(parent))) return
    const nodes =
      typeof result === 'string' ? [SourceText.of(result)] : buildNodes(result, edit, node, parent)
    const content =
      wrap && acceptsStencil(node, parent, wrap) ? this.wrapped(nodes, edit, parent) : nodes
    if (after) this.editor.insertAfter(after, content)
    else if (!before) edit.splicer.put(node, offset, offset, content)
    else this.editor.afterwards((journal) => journal.insert(before.parent!, before.prev, content))
  }

  /** Is called once all the edits of the action have been given. */
  finish?(): void

  /** Tells whether a new link would be inside another, at one of these places or in this wrapper. */
  wouldNestLink(places: readonly { node: AnyNode }[], wrap: Stencil | undefined): boolean {
    return hasLink(wrap) || places.some(({ node }) => this.isInLink(node))
  }

  /** Puts one wrapper around all portions. Returns false if they have to be wrapped one by one. */
  protected wrapWhole(edit: Edit): boolean {
    const { portions, wrap } = edit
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
    this.putWrapper(edit, portions)
    return true
  }

  /** Plans one wrapper from the first of these portions to the last. */
  protected putWrapper(edit: Edit, portions: readonly NodeRange[]): void {
    const { wrap, splicer } = edit
    const edgeNodes: Text[] = []
    for (const { node, start, end } of [portions[0], portions[portions.length - 1]]) {
      const count = edgeNodes.length
      splicer.cutters.of(node).cut(start, end, edgeNodes)
      splicer.put(node, start, end, edgeNodes.slice(count))
    }
    const isFirst = this.countWrapper(edit)
    const makeWrapper = (parent: ParentNode, content: ChildNode[]): Element =>
      newWrapper(edit, parent, content, isFirst)
    this.editor.afterwards((journal) =>
      wrapWhole(journal, edgeNodes[0], edgeNodes.at(-1)!, wrap!.tree, makeWrapper),
    )
  }

  /** Puts one result into `portions[from]`, and empties the portions after it, up to `to`. */
  protected fillPortions(edit: Edit, from: number, to: number): void {
    const { portions, splicer, results } = edit
    const { node, start, end } = portions[from]
    const result = from < results.length ? results[from] : undefined
    const parent = node.parent!
    const wraps = this.takesWrapper(edit, from, to)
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
    splicer.put(node, start, end, wraps ? this.wrapped(content, edit, parent) : content)
    for (let index = from + 1; index < to; index++) {
      splicer.put(portions[index].node, portions[index].start, portions[index].end, NOTHING)
    }
  }

  /** Tells whether a wrapper may go at `portions[from]`, to hold the portions up to `to`. */
  protected takesWrapper(edit: Edit, from: number, to: number): boolean {
    const { node } = edit.portions[from]
    return (
      edit.wrap !== undefined &&
      acceptsStencil(node, node.parent!, edit.wrap) &&
      !isSpacing(edit, from, to, this.spacing)
    )
  }

  private wrapped(content: ChildNode[], edit: Edit, parent: ParentNode): ChildNode[] {
    if (content.length === 0) return content
    return [newWrapper(edit, parent, content, this.countWrapper(edit))]
  }

  /** Notes that a match gets a wrapper, and tells whether that is its first. */
  protected countWrapper({ matched, hasFirstWrapper }: Edit): boolean {
    const isFirst = matched !== this.lastWrapped && !hasFirstWrapper
    this.lastWrapped = matched
    return isFirst
  }
}

/** Estimates the memory that an edit takes, from its planning until its output has been written. */
export function bytesOfEdit({ portions, results, wrap }: Edit): number {
  let bytes = portions.length * (Bytes.Portion + (wrap?.tree.bytes ?? 0))
  for (const result of results) {
    bytes += typeof result === 'object' ? result.tree.bytes : 2 * (result?.length ?? 0)
  }
  return bytes
}

/** Only the first wrapper of a match has the IDs of the stencil. */
export function newWrapper(
  { wrap, matched }: Pick<Edit, 'wrap' | 'matched'>,
  parent: ParentNode,
  content: ChildNode[],
  isFirst: boolean,
): Element {
  const wrapper = wrap!.tree.wrap(wrap!.valuesFor(matched), parent, content)
  if (!isFirst) removeWrapperIds(wrapper, content)
  return wrapper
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

function hasLink(wrap: Stencil | undefined): boolean {
  return wrap !== undefined && wrap.tree.hasLink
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
