import type { ChildNode, Element } from 'domhandler'
import { isElement } from '../document/tree/traverse'
import type { Schemes, UrlKind } from './urls'

/** The options that decide what a piece of markup means. */
export interface Dialect {
  readonly xml: boolean
  readonly schemes?: Schemes
}

/** An attribute value with holes, each the number of a value. */
export interface HoledAttribute {
  name: string
  kind: UrlKind | undefined
  schemes: Schemes
  literals: string[]
  values: number[]
}

/** One node of a template. Parts are in document order, so a parent comes before its children. */
export interface Part {
  /** The index of the parent's part, or -1. */
  parent: number
  /** A node to copy, the number of a value to insert as text, or the place of the wrapped text. */
  what: ChildNode | number | 'content'
  attributes?: HoledAttribute[]
}

export function elementOf({ what }: Part): Element | undefined {
  return typeof what === 'object' && isElement(what) ? what : undefined
}
