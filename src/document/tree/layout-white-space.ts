// Finds white space that only lays out the source, like the line break between two `li` elements.
// It must not be wrapped, because the wrapper would add a box or a child to the page.
import type { AnyNode, ChildNode, Text } from 'domhandler'
import { codeAt, isBlank, isSpace, nameSet } from '../syntax/chars'
import { isElement, isText, withinTest } from './traverse'

/** The blocks, and the other elements that are no part of a line, such as `rt` and `script`. */
const BLOCKS = nameSet(`address article aside blockquote body caption center col colgroup dd details
  dialog dir div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup hr
  html legend li listing main menu nav ol p plaintext pre rp rt rtc search section summary table tbody
  td tfoot th thead tr ul xmp noscript script style template title`)
const UNSEEN = nameSet('base link meta source track')
const LISTS = nameSet('dir dl menu ol ul')
const PREFORMATTED = nameSet('pre listing')

/** Finds the white space that stands alone between blocks. The tree must not change meanwhile. */
export class LayoutWhiteSpace {
  private readonly known = new Map<Text, boolean>()
  private readonly isPreformatted = withinTest(({ name }) => PREFORMATTED.has(name))

  /** Tells whether `node` is such white space. `text` is its data, which callers already have. */
  standsAlone(node: Text, text: string): boolean {
    if (!isSpace(codeAt(text, 0)) || !isSpace(codeAt(text, text.length - 1))) return false
    if (!this.known.has(node)) this.classify(node, text)
    return this.known.get(node)!
  }

  /**
   * Decides for all the white space between two visible siblings at once, to visit it only once.
   */
  private classify(node: Text, text: string): void {
    if (!isBlank(text)) {
      this.known.set(node, false)
      return
    }
    const run = [node]
    const sides = [visibleSibling(node, 'prev', run), visibleSibling(node, 'next', run)].filter(
      Boolean,
    )
    const parent = nameOf(node.parent)
    const isBetweenBlocks =
      sides.every((side) => BLOCKS.has(nameOf(side))) && (sides.length > 0 || LISTS.has(parent))
    const isAlone = (isBetweenBlocks || parent === 'picture') && !this.isPreformatted(node.parent)
    for (const blank of run) this.known.set(blank, isAlone)
  }
}

function nameOf(node: AnyNode | null): string {
  return node && isElement(node) ? node.name : ''
}

/** Gives the nearest sibling that a reader sees. White space on the way is added to `run`. */
function visibleSibling(from: Text, side: 'prev' | 'next', run: Text[]): ChildNode | null {
  for (let node = from[side]; node; node = node[side]) {
    if (isText(node)) {
      if (!isBlank(node.data)) return node
      run.push(node)
    } else if ('children' in node && !UNSEEN.has(nameOf(node))) {
      return node
    }
  }
  return null
}
