// Renders a page as plain text for tools such as spelling checkers. Blocks are separated by a blank
// line, and white space collapses as it does in a browser.
import type { AnyNode, ChildNode, Text } from 'domhandler'
import { isElement } from '../../../document/tree/traverse'
import { isBlock, preformattedTest } from '../blocks'
import { BOUNDARY, withRole, type RoleOf } from '../rules'
import { walk } from '../walk'
import { Renderer, RenderedKind, type Rendered } from './renderer'

const BLANK_LINE = '\n\n'

/**
 * Renders the text of `scope`. The whole page is walked, because what lies between two scope
 * elements decides how they are separated.
 */
export function renderPlain(
  page: readonly AnyNode[],
  scope: readonly AnyNode[],
  roleOf: RoleOf,
): Rendered {
  const scopeElements = new Set(scope)
  const renderer = new PlainRenderer(scopeElements)
  const withScopeBoundaries = withRole(roleOf, (element) => scopeElements.has(element), BOUNDARY)
  for (const root of page) walk(root, withScopeBoundaries, renderer)
  return renderer.finish()
}

class PlainRenderer extends Renderer {
  private readonly scopeElements: ReadonlySet<AnyNode>
  private readonly isPreformatted = preformattedTest()
  private isInScope = false
  /**
   * The length of the white space at the end of the text, which a stronger separator would replace.
   */
  private trailingSpace = 0
  /** Whether no text has come since the last edge of a block, or since the start. */
  private isBetweenBlocks = true

  constructor(scopeElements: ReadonlySet<AnyNode>) {
    super(false)
    this.scopeElements = scopeElements
  }

  override text(node: Text): void {
    if (!this.isInScope || node.data === '') return
    const before = this.length
    const isPreformatted = this.isPreformatted(node.parent)
    if (isPreformatted) this.add(RenderedKind.Text, node, node.data)
    else super.text(node)
    if (this.length === before) return
    this.trailingSpace = !isPreformatted && this.isSpaced ? 1 : 0
    this.isBetweenBlocks = false
  }

  boundary(node: AnyNode, isEntering: boolean): boolean {
    if (this.scopeElements.has(node)) this.isInScope = isEntering
    const separator = this.isBetweenBlocks ? '' : this.separatorFor(node, isEntering)
    this.add(isEntering ? RenderedKind.Open : RenderedKind.Close, node as ChildNode, separator)
    this.trailingSpace += separator.length
    return false
  }

  finish(): Rendered {
    this.takeBack(this.trailingSpace)
    return this.rendered
  }

  /** Gives the separator for this boundary, after removing the white space that it replaces. */
  private separatorFor(node: AnyNode, isEntering: boolean): string {
    if (isBlock(node)) {
      this.dropTrailingSpace(this.trailingSpace)
      this.isBetweenBlocks = true
      return BLANK_LINE
    }
    if (!isElement(node) || node.name !== 'br') return this.isSpaced ? '' : ' '
    if (!isEntering) return ''
    if (this.trailingSpace > 0 && this.lastCharacter === ' ') this.dropTrailingSpace(1)
    return '\n'
  }

  private dropTrailingSpace(count: number): void {
    this.takeBack(count)
    this.trailingSpace -= count
  }
}
