// Lays text out as a tool wants it: a blank line between blocks, and white space as a browser shows it.
import type { AnyNode, ChildNode, Element, Text } from 'domhandler'
import { nameSet } from '../../../document/syntax/chars'
import { inheritedTest, isElement } from '../../../document/tree/traverse'
import { isBlock } from '../blocks'
import { BOUNDARY, withRole, type RoleOf } from '../rules'
import { walk } from '../walk'
import { Renderer, RenderedKind, type Rendered } from './renderer'

const PREFORMATTED = nameSet('pre listing plaintext textarea xmp')
/** Of several declarations, the last holds. */
const WHITE_SPACE = /^(?:.*;)?\s*white-space\s*:\s*(normal|nowrap|pre|break-spaces)/is

const BLANK_LINE = '\n\n'

/** Undefined if the element does as its parent does. */
function keepsSpace({ name, attribs }: Element): boolean | undefined {
  const style = attribs.style && WHITE_SPACE.exec(attribs.style)
  return style ? !/^no/i.test(style[1]) : PREFORMATTED.has(name) || undefined
}

/** All of `page` is walked, though only `scope` is read: what lies between two hits parts them. */
export function renderPlain(
  page: readonly AnyNode[],
  scope: readonly AnyNode[],
  roleOf: RoleOf,
): Rendered {
  const hits = new Set(scope)
  const renderer = new PlainRenderer(hits)
  const withHits = withRole(roleOf, (element) => hits.has(element), BOUNDARY)
  for (const root of page) walk(root, withHits, renderer)
  return renderer.finish()
}

class PlainRenderer extends Renderer {
  private readonly hits: ReadonlySet<AnyNode>
  private readonly isVerbatim = inheritedTest(keepsSpace)
  private isInScope = false
  /** How much white space at the end a stronger separator would take the place of. */
  private loose = 0
  /** Whether no text has come since the last edge of a block, or since the start. */
  private isBetweenBlocks = true

  constructor(hits: ReadonlySet<AnyNode>) {
    super(false)
    this.hits = hits
  }

  override text(node: Text): void {
    if (!this.isInScope || node.data === '') return
    const before = this.length
    const isVerbatim = this.isVerbatim(node.parent)
    if (isVerbatim) this.add(RenderedKind.Text, node, node.data)
    else super.text(node)
    if (this.length === before) return
    this.loose = !isVerbatim && this.isSpaced ? 1 : 0
    this.isBetweenBlocks = false
  }

  boundary(node: AnyNode, isEntering: boolean): boolean {
    if (this.hits.has(node)) this.isInScope = isEntering
    const separator = this.isBetweenBlocks ? '' : this.makeWayFor(node, isEntering)
    this.add(isEntering ? RenderedKind.Open : RenderedKind.Close, node as ChildNode, separator)
    this.loose += separator.length
    return false
  }

  finish(): Rendered {
    this.takeBack(this.loose)
    return this.rendered
  }

  /** Takes back the white space that gives way to this boundary, and gives its separator. */
  private makeWayFor(node: AnyNode, isEntering: boolean): string {
    if (isBlock(node)) {
      this.loosen(this.loose)
      this.isBetweenBlocks = true
      return BLANK_LINE
    }
    if (!isElement(node) || node.name !== 'br') return this.isSpaced ? '' : ' '
    if (!isEntering) return ''
    if (this.loose > 0 && this.lastCharacter === ' ') this.loosen(1)
    return '\n'
  }

  private loosen(count: number): void {
    this.takeBack(count)
    this.loose -= count
  }
}
