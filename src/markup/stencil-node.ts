import type { ChildNode, Element } from 'domhandler'
import { isElement } from '../document/tree/traverse'
import type { Schemes, UrlKind } from './urls'

/** The options that decide how markup is parsed and which URLs it may hold. */
export interface MarkupOptions {
  readonly xml: boolean
  readonly schemes?: Schemes
}

/** The text of each hole of a stencil, for one match. */
export interface HoleValues extends ReadonlyArray<string> {
  /** The indexes of the values that are a term's paths, if there are any. */
  readonly paths?: readonly number[]
}

/** An attribute whose value has a hole between each two literals. */
export interface StencilAttribute {
  name: string
  kind: UrlKind | undefined
  schemes: Schemes
  literals: string[]
  /** For each hole, the index of the value that fills it. */
  values: number[]
}

/**
 * One node of a stencil's tree. The nodes are listed in document order, so a parent comes before
 * its children.
 */
export interface StencilNode {
  /** The index of the parent in that list, or -1 for a top-level node. */
  parent: number
  /**
   * A node to copy, the index of a value to insert as text, or `'content'`, which is the slot for
   * the wrapped text.
   */
  payload: ChildNode | number | 'content'
  /** The element's attributes that have holes. */
  attributes?: StencilAttribute[]
}

/** Gives the element that a stencil node copies, if it copies one. */
export function elementOf({ payload }: StencilNode): Element | undefined {
  return typeof payload === 'object' && isElement(payload) ? payload : undefined
}
