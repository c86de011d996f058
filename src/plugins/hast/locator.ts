// Maps a position in a hast text node to its line and column in the Markdown file.
import { diffSequences } from '../../dependencies'
import type { Location } from '../../document/lines'
import { Source } from '../../document/source'
import { decode, Syntax } from '../../document/syntax/decode'
import type { Point } from './nodes'
import { escapeText, SegmentKind, type Segment } from './serialize'

/** Gives the place in the Markdown of an index in one text node's value. */
type Locate = (index: number) => Location | undefined

const NOWHERE: Locate = () => undefined

/** Finds the places of text nodes' characters in the file that they were parsed from. */
export class MarkdownLocator {
  private readonly markdown: string
  private readonly source: Source
  /** Each text node is mapped once, so that the cost of a match does not grow with its node. */
  private readonly known = new Map<Segment, { indexes: readonly number[]; locate: Locate }>()

  /** `file` is empty for a tree that came without its Markdown. */
  constructor(file: string) {
    // Markdown's parser counts its offsets from after a byte-order mark.
    this.markdown = file.replace(/^\ufeff/, '')
    this.source = new Source(this.markdown, false)
  }

  /** Locates an offset in the tree's HTML, which must lie in `segment`. */
  locate(segment: Segment, offset: number): Location | undefined {
    const { kind, node, start } = segment
    if (kind !== SegmentKind.Text) {
      // An attribute has no position of its own, so a match in one is placed at its element.
      const point = node.position?.start
      return point && { line: point.line, column: point.column }
    }
    let known = this.known.get(segment)
    if (!known) {
      known = { indexes: indexesOfEscaped(node.value!), locate: this.locatorFor(segment) }
      this.known.set(segment, known)
    }
    return known.locate(known.indexes[offset - start])
  }

  private locatorFor({ node, parent }: Segment): Locate {
    const text = node.value!
    // The text of a code block has no position, but its element has.
    const position = node.position ?? (parent?.children?.length === 1 ? parent.position : undefined)
    const start = position?.start.offset
    const end = position?.end.offset
    if (start === undefined || !end || end > this.markdown.length)
      return node.position ? countingFrom(node.position.start, text) : NOWHERE
    const offsets = offsetsIn(this.markdown.slice(start, end), text)
    return (index) => this.source.locate(start + offsets[index])
  }
}

/** Maps each offset in the escaped form of `text`, and its end, to an index in `text`. */
function indexesOfEscaped(text: string): number[] {
  const indexes: number[] = []
  for (let index = 0; index < text.length; index++) {
    for (let left = escapeText(text[index]).length; left > 0; left--) indexes.push(index)
  }
  indexes.push(text.length)
  return indexes
}

/** Counts lines and columns from the start of a text node, for a tree that came without its file. */
function countingFrom(start: Point, text: string): Locate {
  const source = new Source(text, false)
  return (index) => {
    const { line, column } = source.locate(index)!
    return { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column }
  }
}

/** Maps each offset in `text` to one in its Markdown, which also has escapes, references and indents. */
function offsetsIn(markdown: string, text: string): number[] {
  const verbatimStart = markdown.lastIndexOf(text)
  if (verbatimStart >= 0)
    return Array.from({ length: text.length + 1 }, (_, index) => verbatimStart + index)
  // A fence's language and a reference's name must not pair with text. NULs hide them and keep the length.
  const raw = markdown
    .replace(/^(?:`{3,}|~{3,})[^`\n]*\n/, (fence) => '\0'.repeat(fence.length))
    .replace(/&#?\w+;/g, (reference) =>
      text.includes(reference)
        ? reference
        : decode(reference, Syntax.Text, false).padEnd(reference.length, '\0'),
    )
  const offsets: number[] = []
  let next = 0
  // A character that a plugin has changed, such as a quote, maps to the end of the last common run.
  const fillTo = (length: number): void => {
    while (offsets.length < length) offsets.push(next)
  }
  diffSequences()(
    text.length,
    raw.length,
    (inText, inRaw) => text[inText] === raw[inRaw],
    (count, inText, inRaw) => {
      fillTo(inText)
      for (next = inRaw; next < inRaw + count; next++) offsets.push(next)
    },
  )
  fillTo(text.length + 1)
  return offsets
}
