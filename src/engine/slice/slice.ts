// Gives the HTML for a range of the plain text. It walks the tree from the range's first text to its
// last, so that all before and after them is left out, and the elements around them are kept.
import type { AnyNode, ParentNode, Text } from 'domhandler'
import type { Source } from '../../document/source'
import { nameSet } from '../../document/syntax/chars'
import { Syntax } from '../../document/syntax/decode'
import { HTML } from '../../document/syntax/namespaces'
import { namespaceOf, syntaxIn } from '../../document/tree/places'
import { isElement, isParent, isText } from '../../document/tree/traverse'
import { isBlock } from '../read/blocks'
import type { VisibleRange } from '../read/plain/locator'
import { RenderedKind } from '../read/plain/renderer'
import { rangeToCut } from './cuts'
import type { Rendering } from './rendering'
import { SliceWriter, TABLE_STRUCTURE } from './slice-writer'

/**
 * The options of `finder.slice`.
 *
 * @example Fibrio('<p>green tea').slice(0, 7, { words: true, ellipsis: '…' }) // '<p>green…</p>'
 */
export interface SliceOptions {
  /** Whether the range shrinks to whole words. */
  words?: boolean
  /** The text to add on each side where text was cut off. It is never markup. */
  ellipsis?: string
}

const LISTS = nameSet('ol ul menu dl')
const RUBY_ANNOTATIONS = nameSet('rt rp rtc')

export function slice(
  rendering: Rendering,
  source: Source,
  start: number,
  end: number,
  { words = false, ellipsis = '' }: SliceOptions,
): string {
  const [from, to] = rangeToCut(rendering, start, end, words)
  const visible = rendering.locator.visible(from, to)
  if (visible.length === 0) return ''
  return new Slicer(rendering, source, visible[0], visible[visible.length - 1], ellipsis).write()
}

class Slicer {
  private readonly rendering: Rendering
  private readonly source: Source
  private readonly first: VisibleRange
  private readonly last: VisibleRange
  private readonly ellipsis: string
  private readonly writer: SliceWriter
  /** The nodes that hold the last character before the slice, and so have their start cut off. */
  private readonly cutAtStart: ReadonlySet<AnyNode>
  /** The nodes that have been entered and not yet left, outermost first. */
  private readonly open: ParentNode[] = []

  constructor(
    rendering: Rendering,
    source: Source,
    first: VisibleRange,
    last: VisibleRange,
    ellipsis: string,
  ) {
    const { text, locator } = rendering
    this.rendering = rendering
    this.source = source
    this.first = first
    this.last = last
    this.ellipsis = ellipsis
    this.writer = new SliceWriter(source, boundariesBetween(rendering, first, last))
    const lengthBefore = text.slice(0, first.from).trimEnd().length
    const nodeBefore = lengthBefore > 0 ? locator.visibleAt(lengthBefore - 1)!.node : undefined
    this.cutAtStart = new Set(nodeBefore && pathTo(nodeBefore))
  }

  write(): string {
    const { first, last, rendering } = this
    const roots = this.rootsInSlice()
    // Without their own tags, the texts of several scope elements would run together.
    const keepsRoots = roots.length > 1 || rendering.view.scope.length === 0
    roots.forEach((root, index) => {
      const isFirst = index === 0
      const path = pathTo(isFirst ? first.node : root)
      const top = this.topOf(root, keepsRoots)
      const keptPath = path.slice(path.indexOf(top ?? root) + (top ? 0 : 1))
      const parents = keptPath.slice(0, -1) as ParentNode[]
      this.leaveAllBut(parents)
      if (!isFirst && !isBlock(root) && !isBlock(roots[index - 1])) this.writer.addText(' ')
      if (isFirst) this.enterFirst(parents)
      else for (const parent of parents.slice(this.open.length)) this.enter(parent)
      this.writeFrom(isFirst ? first.node : root, root)
    })
    if (/\S/.test(rendering.text.slice(last.to))) {
      const depth = depthForEllipsis(this.open, this.source)
      while (this.open.length > depth) this.leave()
      this.writer.addText(this.ellipsis)
    }
    this.leaveAllBut([])
    return this.writer.finish()
  }

  /** Lists the roots from the one that holds the first text to the one that holds the last. */
  private rootsInSlice(): readonly AnyNode[] {
    const { roots } = this.rendering
    const indexOfRoot = ({ node }: VisibleRange): number => {
      const path = new Set(pathTo(node))
      return roots.findIndex((root) => path.has(root))
    }
    return roots.slice(indexOfRoot(this.first), indexOfRoot(this.last) + 1)
  }

  /**
   * Gives the outermost node to write for a root, or undefined if only its content is written. A row
   * is nothing without its table, nor an item without its list, nor a part of an SVG without the `svg`.
   */
  private topOf(root: AnyNode, keepsRoot: boolean): AnyNode | undefined {
    let top = keepsRoot ? root : undefined
    let parent = keepsRoot ? root.parent : root
    while (parent && isElement(parent) && !this.source.xml) {
      const { name } = parent
      const isForeign = namespaceOf(parent) !== HTML
      if (!isForeign && !TABLE_STRUCTURE.has(name) && !LISTS.has(name)) break
      top = parent
      if (LISTS.has(name) || name === 'table') break
      parent = parent.parent
    }
    return top
  }

  /** Enters the ancestors of the first text, and writes the ellipsis before that text. */
  private enterFirst(parents: readonly ParentNode[]): void {
    const depth = depthForEllipsis(parents, this.source)
    for (const parent of parents.slice(0, depth)) this.enter(parent)
    if (this.cutAtStart.size > 0) this.writer.addText(this.ellipsis)
    for (const parent of parents.slice(depth)) this.enter(parent)
  }

  /** Writes `node` and what follows it, up to the last text of the slice or the end of `root`. */
  private writeFrom(node: AnyNode, root: AnyNode): void {
    for (;;) {
      if (isText(node)) this.writeText(node)
      if (node === this.last.node) return
      if (isParent(node)) {
        this.enter(node)
        if (node.children.length > 0) {
          node = node.children[0]
          continue
        }
        this.leave()
      }
      while (node !== root && !node.next) {
        node = node.parent!
        this.leave()
      }
      if (node === root) return
      node = node.next!
    }
  }

  private writeText(node: Text): void {
    const { first, last } = this
    const start = node === first.node ? first.start : 0
    this.writer.text(node, start, node === last.node ? last.end : undefined)
  }

  private enter(node: ParentNode): void {
    this.open.push(node)
    this.writer.enter(node, this.cutAtStart.has(node))
  }

  private leave(): void {
    this.writer.leave(this.open.pop()!)
  }

  /** Leaves the open nodes that `parents` does not start with. */
  private leaveAllBut(parents: readonly ParentNode[]): void {
    const { open } = this
    while (open.length > 0 && open[open.length - 1] !== parents[open.length - 1]) this.leave()
  }
}

/** Lists a node's ancestors, outermost first, and then the node. */
function pathTo(node: AnyNode): AnyNode[] {
  const path: AnyNode[] = []
  for (let at: AnyNode | null = node; at; at = at.parent) path.push(at)
  return path.reverse()
}

/**
 * Tells how many of a text's ancestors also hold the ellipsis beside it. It stays out of a ruby
 * reading, and out of a place where it could not be escaped.
 */
function depthForEllipsis(parents: readonly ParentNode[], { xml }: Source): number {
  const names = parents.map((parent) => (isElement(parent) ? parent.name : ''))
  const annotation = names.findIndex((name) => RUBY_ANNOTATIONS.has(name))
  if (annotation >= 0) return names[annotation - 1] === 'ruby' ? annotation - 1 : annotation
  const syntax = syntaxIn(parents.at(-1) ?? null, xml)
  return syntax === Syntax.Raw || syntax === Syntax.Cdata ? parents.length - 1 : parents.length
}

/** Maps each boundary between two texts to whether it puts white space into the plain text. */
function boundariesBetween(
  { nodes }: Rendering,
  first: VisibleRange,
  last: VisibleRange,
): Map<AnyNode, boolean> {
  const boundaries = new Map<AnyNode, boolean>()
  for (const { kind, node, start, end } of nodes.slice(first.index, last.index)) {
    if (kind !== RenderedKind.Text && !boundaries.get(node)) boundaries.set(node, start < end)
  }
  return boundaries
}
