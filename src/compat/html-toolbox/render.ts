// Renders the text of a page as HTMLToolbox reads it, with a separator from its config in the place
// of each tag.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import { isBlank, isSpace, nameSet } from '../../document/syntax/chars'
import { Renderer, RenderedKind, type Rendered } from '../../engine/read/plain/renderer'
import { BOUNDARY, isShadowRoot } from '../../engine/read/rules'
import { walk } from '../../engine/read/walk'

export interface RenderOptions {
  /** Gives the text that stands for each of an element's two tags. */
  separatorOf(name: string): string
  /** The elements that read as a line break. */
  readonly lineBreaks: ReadonlySet<string>
  /** The elements whose content is left out. */
  readonly hiddenTags: ReadonlySet<string>
  /** Whether a no-break space counts as white space. */
  readonly foldsNbsp: boolean
  /** Gives the text node that stands for an input's value, if that value is to be read. */
  valueOf(input: Element): Text | undefined
}

const NEVER_SHOWN = nameSet('template iframe noembed noframes')
/**
 * The value of an input with one of these types is sent with the form, but is not shown as text.
 */
const UNREAD_TYPES = /^(hidden|password|checkbox|radio|file|image|color|range)$/i

export function render(root: AnyNode, options: RenderOptions): Rendered {
  const renderer = new ToolboxRenderer(root, options)
  walk(root, () => BOUNDARY, renderer)
  return renderer.finish()
}

class ToolboxRenderer extends Renderer {
  private readonly root: AnyNode
  private readonly options: RenderOptions
  /** The outermost open element whose content is left out. */
  private hiddenElement: Element | undefined = undefined

  constructor(root: AnyNode, options: RenderOptions) {
    super(options.foldsNbsp)
    this.root = root
    this.options = options
  }

  override text(node: Text): void {
    if (this.hiddenElement) this.add(RenderedKind.UnseenText, node, '')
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
    const { options } = this
    const { name } = element
    if (this.hiddenElement || options.lineBreaks.has(name))
      return this.add(RenderedKind.Open, element, '')
    this.separate(RenderedKind.Open, element)
    if (options.hiddenTags.has(name) || (NEVER_SHOWN.has(name) && !isShadowRoot(element))) {
      this.hiddenElement = element
    } else if (name === 'input' && !UNREAD_TYPES.test(element.attribs.type ?? '')) {
      const value = options.valueOf(element)
      if (value) this.text(value)
    }
  }

  private close(element: Element): void {
    if (this.hiddenElement === element) this.hiddenElement = undefined
    if (this.hiddenElement) return this.add(RenderedKind.Close, element, '')
    if (!this.options.lineBreaks.has(element.name))
      return this.separate(RenderedKind.Close, element)
    if (element.children.length > 0) return this.add(RenderedKind.Close, element, '\n')
    this.add(RenderedKind.Break, element, '\n')
    this.add(RenderedKind.Close, element, '')
  }

  /**
   * Adds the separator for one tag. Where two pieces of white space meet, only one is kept: a line
   * break wins over a tab, and a tab over a space.
   */
  private separate(kind: RenderedKind, element: Element): void {
    const separator = this.options.separatorOf(element.name)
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
