// What `insert`, `replace`, `remove` and `wrap` ask for, and the HTML that they are given.
import { Element, type ChildNode, type ParentNode, type Text } from 'domhandler'
import { argumentError } from '../../api/validate/values'
import { DEFAULT_LIMITS } from '../../document/limits'
import { parse } from '../../document/page'
import { RAW_TEXT, rawTextEnd } from '../../document/syntax/raw-text'
import { Source } from '../../document/source'
import { SourceText } from '../../document/tree/text'
import { elementOf } from '../../markup/stencil-node'
import { Stencil } from '../../markup/stencil'
import { StencilTree } from '../../markup/stencil-tree'

/**
 * All the edits that have been asked for one match. The order of the calls matters only among those
 * of one kind, such as two calls of `wrap`.
 */
export interface EditRequest {
  before: readonly Fragment[]
  after: readonly Fragment[]
  /** The envelopes, innermost first. They go around the replacement, if there is one. */
  envelopes: readonly Envelope[]
  /** The replacement. The empty string removes the match, and undefined keeps it. */
  replacement: Fragment | undefined
  /** Whether the replacement goes into the last node of the match, and not the first. */
  replacesAtEnd: boolean
}

/** An empty list that all requests share. */
export const NONE: readonly never[] = []

export function emptyRequest(): EditRequest {
  return {
    before: NONE,
    after: NONE,
    envelopes: NONE,
    replacement: undefined,
    replacesAtEnd: false,
  }
}

/** The HTML that `insert` or `replace` was given. A string is plain text, with no markup in it. */
export type Fragment = string | Stencil

/**
 * Parses HTML on its own. However unbalanced the HTML is, it can then neither end an element of the
 * page nor take in what follows it. `what` names the argument in an error.
 */
export function parseFragment(what: string, html: unknown): Fragment {
  if (typeof html !== 'string') throw argumentError(what, 'a string of HTML', html)
  return /[<>&\r\0]/.test(html) ? parseLeniently(html) : html
}

function parseLeniently(html: string): Stencil {
  let stencil: Stencil
  try {
    stencil = Stencil.parse({ literals: [html], values: [] }, undefined, { xml: false })
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    // The HTML is unbalanced. A copy of its tree has no stray tags and closes every open element,
    // but it loses the raw text.
    stencil = Stencil.ofNodes([parse(new Source(html, false), DEFAULT_LIMITS.depth)])
  }
  stencil.tree.nodes.forEach((part, index, parts) => {
    const name = elementOf(part)?.name
    if (!name || !RAW_TEXT.has(name)) return
    const content =
      parts[index + 1]?.parent === index ? (parts[index + 1].payload as Text).data : ''
    const whole = `${content}</${name}>`
    if (rawTextEnd(name, whole, 0) === whole.length) {
      throw new TypeError(`The HTML has a <${name}> that nothing can end`)
    }
  })
  return stencil
}

/** Makes new nodes from a fragment, for a place in `parent`. */
export function buildFragment(fragment: Fragment, parent: ParentNode): ChildNode[] {
  if (typeof fragment !== 'string') return fragment.tree.build([], parent)
  return fragment === '' ? [] : [SourceText.of(fragment)]
}

/**
 * The HTML that `wrap` was given. It is either any HTML with a `<!/>` where the text goes, or one
 * element, which takes the text in its innermost child.
 */
export class Envelope {
  readonly html: string
  readonly stencil: Stencil
  private readonly wrapper: StencilTree
  /**
   * Whether the envelope is kept inside a temporary `div`. A wrapper must have one root, whereas an
   * envelope with `<!/>` can have any number.
   */
  private readonly hasHolder: boolean

  constructor(html: unknown) {
    if (typeof html !== 'string') throw argumentError('The envelope', 'a string of HTML', html)
    this.html = html
    this.stencil = parseLeniently(html)
    const { nodes: parts } = this.stencil.tree
    this.hasHolder = parts.some(({ payload: what }) => what === 'content')
    const partsInHolder = [
      { parent: -1, payload: new Element('div', {}) },
      ...parts.map((part) => ({ ...part, parent: part.parent + 1 })),
    ]
    const tree = new StencilTree(this.hasHolder ? partsInHolder : parts, JSON.stringify(html))
    this.wrapper = tree.asWrapper(false)
  }

  /** Builds a copy of the envelope around `content`, for a place in `parent`. */
  around(content: readonly ChildNode[], parent: ParentNode): ChildNode[] {
    const root = this.wrapper.wrap([], parent, content)
    if (!this.hasHolder) return [root]
    for (const node of root.children) node.parent = node.prev = node.next = null
    return root.children
  }
}
