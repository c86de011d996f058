// The text of a page as HTMLToolbox reads it, by the separators of its config.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import { isBlank, isSpace, nameSet } from '../../document/syntax/chars'
import { Renderer, RenderedKind, type Rendered } from '../../engine/read/plain/renderer'
import { BOUNDARY, isShadowRoot } from '../../engine/read/rules'
import { walk } from '../../engine/read/walk'

export interface Layout {
  /** What stands for each of an element's two tags. */
  separatorOf(name: string): string
  readonly lineBreaks: ReadonlySet<string>
  /** The elements whose content is left out. */
  readonly unseen: ReadonlySet<string>
  /** Whether a no-break space counts as white space. */
  readonly foldsNbsp: boolean
  /** The text node that stands for an input's value, if that is to be read. */
  valueOf(input: Element): Text | undefined
}

const NEVER_SHOWN = nameSet('template iframe noembed noframes')
/** The value of these is sent with the form, but is not shown as text. */
const UNREAD_TYPES = /^(hidden|password|checkbox|radio|file|image|color|range)$/i

export function render(root: AnyNode, layout: Layout): Rendered {
  const renderer = new ToolboxRenderer(root, layout)
  walk(root, () => BOUNDARY, renderer)
  return renderer.finish()
}

class ToolboxRenderer extends Renderer {
  private readonly root: AnyNode
  private readonly layout: Layout
  /** The outermost open element whose content is left out. */
  private unseen: Element | undefined = undefined

  constructor(root: AnyNode, layout: Layout) {
    super(layout.foldsNbsp)
    this.root = root
    this.layout = layout
  }

  override text(node: Text): void {
    if (this.unseen) this.add(RenderedKind.UnseenText, node, '')
    else super.text(node)
  }

  other(node: ChildNode): void {
    this.add(RenderedKind.Other, node, '')
  }

  boundary(node: AnyNode, isEntering: boolean): boolean {
    if (node === this.root) return false
    if (isEntering) this.open(node as Element)
    else this.close(node as Element)
    return false
  }

  finish(): Rendered {
    if (isSpace(this.lastCharacter.charCodeAt(0))) this.takeBack(1)
    return this.rendered
  }

  private open(element: Element): void {
    const { layout } = this
    const { name } = element
    if (this.unseen || layout.lineBreaks.has(name)) return this.add(RenderedKind.Open, element, '')
    this.separate(RenderedKind.Open, element)
    if (layout.unseen.has(name) || (NEVER_SHOWN.has(name) && !isShadowRoot(element))) {
      this.unseen = element
    } else if (name === 'input' && !UNREAD_TYPES.test(element.attribs.type ?? '')) {
      const value = layout.valueOf(element)
      if (value) this.text(value)
    }
  }

  private close(element: Element): void {
    if (this.unseen === element) this.unseen = undefined
    if (this.unseen) return this.add(RenderedKind.Close, element, '')
    if (!this.layout.lineBreaks.has(element.name)) return this.separate(RenderedKind.Close, element)
    if (element.children.length > 0) return this.add(RenderedKind.Close, element, '\n')
    this.add(RenderedKind.Break, element, '\n')
    this.add(RenderedKind.Close, element, '')
  }

  /** Of white space that meets, one piece is kept: a line break before a tab before a space. */
  private separate(kind: RenderedKind, element: Element): void {
    const separator = this.layout.separatorOf(element.name)
    if (separator === '' || !isSpace(separator.charCodeAt(0))) {
      return this.add(kind, element, separator)
    }
    if (this.isSpaced) {
      const last = this.lastCharacter
      const outranks = last === ' ' ? separator !== ' ' : last === '\t' && separator.includes('\n')
      if (!outranks || !isBlank(separator)) return this.add(kind, element, '')
      this.takeBack(1)
    }
    this.add(kind, element, separator)
    this.isSpaced = true
  }
}
