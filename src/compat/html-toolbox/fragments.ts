// The HTML that `insert`, `replace` and `wrap` are given. It is parsed on its own, so however
// unbalanced it is, it can neither end an element of the page nor take in what follows it.
import { Element, type ChildNode, type ParentNode, type Text } from 'domhandler'
import { argumentError } from '../../api/validate/values'
import { DEFAULT_LIMITS } from '../../document/limits'
import { parse } from '../../document/page'
import { RAW_TEXT, rawTextEnd } from '../../document/syntax/raw-text'
import { Source } from '../../document/source'
import { SourceText } from '../../document/tree/text'
import { elementOf } from '../../markup/part'
import { Stencil } from '../../markup/stencil'
import { StencilTree } from '../../markup/stencil-tree'

/** A string is plain text. */
export type Fragment = string | Stencil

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
    // A copy of the tree has no stray tags and closes what is open, but it loses the spelling.
    stencil = Stencil.ofNodes([parse(new Source(html, false), DEFAULT_LIMITS.depth)])
  }
  stencil.tree.parts.forEach((part, index, parts) => {
    const name = elementOf(part)?.name
    if (!name || !RAW_TEXT.has(name)) return
    const content = parts[index + 1]?.parent === index ? (parts[index + 1].what as Text).data : ''
    const whole = `${content}</${name}>`
    if (rawTextEnd(name, whole, 0) === whole.length) {
      throw new TypeError(`The HTML has a <${name}> that nothing can end`)
    }
  })
  return stencil
}

export function build(fragment: Fragment, parent: ParentNode): ChildNode[] {
  if (typeof fragment !== 'string') return fragment.tree.build([], parent)
  return fragment === '' ? [] : [SourceText.of(fragment)]
}

/** Any HTML with a `<!/>` in it, or one element, which takes the text innermost. */
export class Envelope {
  readonly html: string
  readonly stencil: Stencil
  private readonly wrapper: StencilTree
  /** A wrapper has one root and an envelope any number, so those are put in a holder. */
  private readonly isHeld: boolean

  constructor(html: unknown) {
    if (typeof html !== 'string') throw argumentError('The envelope', 'a string of HTML', html)
    this.html = html
    this.stencil = parseLeniently(html)
    const { parts } = this.stencil.tree
    this.isHeld = parts.some(({ what }) => what === 'content')
    const held = [
      { parent: -1, what: new Element('div', {}) },
      ...parts.map((part) => ({ ...part, parent: part.parent + 1 })),
    ]
    this.wrapper = new StencilTree(this.isHeld ? held : parts, JSON.stringify(html)).asWrapper(
      false,
    )
  }

  /** A copy around `content`, for a place in `parent`. */
  around(content: readonly ChildNode[], parent: ParentNode): ChildNode[] {
    const root = this.wrapper.wrap([], parent, content)
    if (!this.isHeld) return [root]
    for (const node of root.children) node.parent = node.prev = node.next = null
    return root.children
  }
}
