// Carries the edits back into the hast tree. The engine's tree keeps the order of its source, so one
// walk over it passes each segment in turn, and meets what is new at its place among them. There are
// two exceptions to that order. `mode: 'first'` moves the rest of a match into its first portion, and
// `translate` moves inline nodes among their neighbours.
import type { ChildNode, Element, Text } from 'domhandler'
import { SourceElement } from '../../document/tree/element'
import type { SourceRange } from '../../document/tree/nodes'
import { SourceText } from '../../document/tree/text'
import { following, isElement, isParent, isText } from '../../document/tree/traverse'
import { serializeNewStartTag } from '../../document/write/start-tag'
import { segmentOfTag, type LoadedTree } from './load'
import { cloneElement, newElement, updateAttributes } from './new-nodes'
import type { HastNode } from './nodes'
import { SegmentKind, unescapeText, type Segment } from './serialize'
import type { TreeSource } from './tree-source'
import { TreeWriter } from './tree-writer'

export function rebuild({ tree, source, page }: LoadedTree): void {
  const top = tree.type === 'root' ? tree : { type: 'root' }
  new Rebuilder(source, page.root!, top).run()
}

/** The start of a node, or the end of one that can have children. */
interface Step {
  readonly node: ChildNode
  readonly isEnd: boolean
}

/** Lists the starts and ends of all the nodes under `root`, in document order. */
function stepsThrough(root: SourceElement): Step[] {
  const steps: Step[] = []
  const stack: Step[] = root.children.map((node) => ({ node, isEnd: false })).reverse()
  for (let step = stack.pop(); step; step = stack.pop()) {
    steps.push(step)
    if (step.isEnd || !isParent(step.node)) continue
    stack.push({ node: step.node, isEnd: true })
    for (const node of step.node.children.toReversed()) stack.push({ node, isEnd: false })
  }
  return steps
}

function isInOrder(segments: readonly (Segment | undefined)[]): boolean {
  const starts = segments.flatMap((segment) => segment?.start ?? [])
  return starts.every((start, index) => index === 0 || starts[index - 1] < start)
}

class Rebuilder {
  private readonly source: TreeSource
  private readonly root: SourceElement
  private readonly top: HastNode
  private readonly writer: TreeWriter
  /** The elements by the offset of their start tag. There are several if a wrapper has split one. */
  private readonly parts = new Map<number, SourceElement[]>()
  /** The index of the first segment that has not been passed. */
  private nextSegment = 0
  /** The offset in the HTML that the walk has come to. */
  private offset = 0
  /** If nodes have moved, each is written where the walk meets it, and `passTo` skips these segments. */
  private movable: ReadonlySet<Segment | undefined> = new Set()

  constructor(source: TreeSource, root: SourceElement, top: HastNode) {
    this.source = source
    this.root = root
    this.top = top
    this.writer = new TreeWriter(top)
    for (let node = following(root, root); node; node = following(node, root)) {
      if (!this.isLoaded(node) || node.start === node.openEnd) continue
      const known = this.parts.get(node.start)
      if (known) known.push(node)
      else this.parts.set(node.start, [node])
    }
  }

  run(): void {
    const steps = stepsThrough(this.root)
    const movedTexts = this.movedTextsIn(steps)
    /** The new element that is being left out, with all that it holds. */
    let skipped: ChildNode | undefined
    const ownSegments = steps.map((step) => this.ownSegmentOf(step))
    if (!isInOrder(ownSegments)) this.movable = new Set(ownSegments)
    for (const [index, { node, isEnd }] of steps.entries()) {
      const own = ownSegments[index]
      if (own && this.movable.has(own)) {
        this.passTo(own.end)
        this.pass(own)
      }
      if (skipped) skipped = node === skipped ? undefined : skipped
      else if (isEnd) this.leave(node)
      else if (isText(node)) this.enterText(node, movedTexts.has(node))
      else if (!this.enter(node)) skipped = node
    }
    this.passTo(Infinity)
    this.writer.end(this.top)
  }

  /** Gives the segment that is exactly this tag, comment or read-only text, if there is one. */
  private ownSegmentOf({ node, isEnd }: Step): Segment | undefined {
    const { source } = this
    if (this.isLoaded(node)) {
      // Of the parts of a split element, the first has the start tag and the last has the end tag.
      if (this.partsOf(node).at(isEnd ? -1 : 0) !== node) return undefined
      const start = isEnd ? node.closeStart : node.start
      const end = isEnd ? node.end : node.openEnd
      return start < end ? segmentOfTag(source, start, end) : undefined
    }
    const range = this.isLoadedText(node) ? node : this.loadedRangeOf(node)
    const segment = range && segmentOfTag(source, range.start, range.end)
    return segment?.kind === SegmentKind.Text ? undefined : segment
  }

  /** Finds the texts that an edit has moved before a tag or a comment that they followed in the source. */
  private movedTextsIn(steps: readonly Step[]): Set<Text> {
    const moved = new Set<Text>()
    let nextTagEnd = Infinity
    for (const { node, isEnd } of steps.toReversed()) {
      if (this.isLoadedText(node)) {
        if (node.start >= nextTagEnd) moved.add(node)
      } else if (this.isLoaded(node)) {
        // Of the parts of a split element, the first has the start tag and the last has the end tag.
        const parts = this.partsOf(node)
        if (isEnd && parts.at(-1) === node) nextTagEnd = node.end
        else if (!isEnd && parts[0] === node && node.start < node.openEnd) nextTagEnd = node.openEnd
      } else {
        nextTagEnd = this.loadedRangeOf(node)?.end ?? nextTagEnd
      }
    }
    return moved
  }

  /** Whether a node is an element that was parsed from the tree's HTML, and not made by an edit. */
  private isLoaded(node: ChildNode): node is SourceElement {
    return node instanceof SourceElement && node.source === this.source
  }

  private isLoadedText(node: ChildNode): node is SourceText {
    return node instanceof SourceText && node.source === this.source && node.start >= 0
  }

  /** The range of a comment, a doctype or an ignored tag that was parsed from the tree's HTML. */
  private loadedRangeOf(node: ChildNode): SourceRange | undefined {
    const { sourceRange } = node as { sourceRange?: SourceRange }
    return sourceRange?.source === this.source ? sourceRange : undefined
  }

  private partsOf(element: SourceElement): readonly SourceElement[] {
    return element.start < element.openEnd ? this.parts.get(element.start)! : [element]
  }

  /** Returns whether the node's children are to be visited. */
  private enter(node: Exclude<ChildNode, Text>): boolean {
    const range = this.loadedRangeOf(node)
    if (this.isLoaded(node)) this.enterLoaded(node)
    else if (range) this.passTo(range.end)
    else if (isElement(node) && this.isInReadOnly) return false
    else if (isElement(node)) this.writer.start(newElement(node), node)
    else if (!isParent(node)) this.writer.leaf({ type: 'comment', value: node.data })
    return true
  }

  private leave(node: ChildNode): void {
    if (this.isLoaded(node)) this.leaveLoaded(node)
    else if (isElement(node)) this.writer.end(node)
  }

  /** Whether the walk is inside a raw node. A transform may insert there, and that is left out. */
  private get isInReadOnly(): boolean {
    const segment = this.source.segments[this.nextSegment - 1]
    return segment?.kind === SegmentKind.ReadOnly && this.offset < segment.end
  }

  private enterText(node: Text, isMoved: boolean): void {
    if (!this.isLoadedText(node)) {
      if (!this.isInReadOnly) this.writer.text(node.data)
      return
    }
    if (!isMoved) this.passTo(node.end)
    const segment = this.source.segmentAt(node.start)
    if (segment.kind === SegmentKind.Text) this.writer.text(unescapeText(node.raw), segment.node)
  }

  private enterLoaded(element: SourceElement): void {
    if (element.start === element.openEnd) return
    const segment = segmentOfTag(this.source, element.start, element.openEnd)
    const parts = this.partsOf(element)
    if (parts[0] === element) {
      this.passTo(element.openEnd)
      // A split element's own node is updated last, because its copies are made from it.
      if (segment?.attributes && parts.length === 1)
        updateAttributes(segment.node, segment, element)
    } else if (segment?.kind === SegmentKind.StartTag) {
      const copy = cloneElement(segment.node)
      updateAttributes(copy, segment, element)
      this.writer.start(copy, segment.node)
      if (parts.at(-1) === element) updateAttributes(segment.node, segment, parts[0])
    } else if (segment?.kind === SegmentKind.ReadOnly) {
      this.writer.leaf({ type: 'raw', value: `${serializeNewStartTag(element as Element)}>` })
    }
  }

  private leaveLoaded(element: SourceElement): void {
    const parts = this.partsOf(element)
    if (parts.at(-1) === element) return this.passTo(element.end)
    const { kind, node } = this.source.segmentAt(element.start)
    if (kind === SegmentKind.StartTag) this.writer.end(node)
    else if (kind === SegmentKind.ReadOnly)
      this.writer.leaf({ type: 'raw', value: `</${element.name}>` })
  }

  /** Writes the segments that start before `offset`, except for text, which the engine's nodes hold. */
  private passTo(offset: number): void {
    const { segments } = this.source
    this.offset = Math.max(this.offset, offset)
    while (this.nextSegment < segments.length && segments[this.nextSegment].start < offset) {
      const segment = segments[this.nextSegment++]
      if (!this.movable.has(segment)) this.pass(segment)
    }
  }

  private pass({ kind, node }: Segment): void {
    if (kind === SegmentKind.StartTag) this.writer.start(node, node)
    else if (kind === SegmentKind.EndTag) this.writer.endWhenInnermost(node)
    else if (kind === SegmentKind.Void || kind === SegmentKind.ReadOnly) this.writer.leaf(node)
  }
}
