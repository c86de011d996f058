// A segment is what a translator gets as one string: some inline content, written as XML, with a
// placeholder for each part that is not text. `a <b>b</b><br>` is the segment `a <g1>b</g1><x2/>`.
import type { ChildNode, Element, Text } from 'domhandler'
import type { AttributeContext } from '../../engine/read/attributes'
import type { NodeRange } from '../../engine/read/contexts'

/** `<g1>…</g1>` stands for an inline element. */
export interface PairedPlaceholder {
  readonly name: string
  readonly node: Element
  /** The element that has the content. It differs from `node` only for a component that is a link. */
  readonly holder: Element
}

/** `<x1/>` stands for a whole node, or for a range of a text node. */
export interface StandalonePlaceholder {
  readonly name: string
  readonly node: ChildNode
  readonly range?: NodeRange
}

export type Placeholder = PairedPlaceholder | StandalonePlaceholder

/** A segment and its answer are both lists of these. */
export type Token =
  | { readonly type: 'text'; readonly text: string }
  | { readonly type: 'start' | 'end'; readonly placeholder: PairedPlaceholder }
  | { readonly type: 'standalone'; readonly placeholder: StandalonePlaceholder }

/** One place in the page. Several segments may have the same `xml`. */
export interface Segment {
  readonly xml: string
  readonly tokens: readonly Token[]
  /** The siblings that the segment is made of. For an attribute, that is the one node of its value. */
  readonly nodes: readonly ChildNode[]
  /** The white space at the two edges of `nodes`, which is not sent and stays as it is. */
  readonly leadingSpace: readonly NodeRange[]
  readonly trailingSpace: readonly NodeRange[]
  /** Where the segment's first text is, for the line in an error. */
  readonly firstText: { readonly node: Text; readonly start: number }
  readonly attribute: AttributeContext | undefined
}

/** Gives a new RegExp for the characters that XML cannot hold, even as references. */
export function nonXmlCharacters(): RegExp {
  // eslint-disable-next-line no-control-regex
  return /[\0-\x08\x0b\x0e-\x1f\ud800-\udfff\ufffe\uffff]+/gu
}

/** Writes tokens as XML, with each run of white space as one space. */
export function toXml(tokens: readonly Token[]): string {
  return tokens
    .map(tokenToXml)
    .join('')
    .replace(/[ \t\n\r\f]+/g, ' ')
}

function tokenToXml(token: Token): string {
  switch (token.type) {
    case 'text':
      return token.text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    case 'start':
      return `<${token.placeholder.name}>`
    case 'end':
      return `</${token.placeholder.name}>`
    case 'standalone':
      return `<${token.placeholder.name}/>`
  }
}
