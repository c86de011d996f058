// Maps a position in a hast text node to its line and column in the Markdown file.
import { diffSequences } from '../../dependencies'
import type { Location } from '../../document/lines'
import { Source } from '../../document/source'
import { decode, Syntax } from '../../document/syntax/decode'
import type { HastNode } from './nodes'
import { unescapeText, type Segment } from './serialize'

/** Finds the places of text nodes' characters in the file that they were parsed from. */
export class MarkdownLocator {
  private readonly markdown: string
  private readonly source: Source
  /** Matches come in order, so it is enough to remember one node. */
  private last: { segment: Segment; offsets: readonly number[] } | undefined = undefined

  constructor(file: string) {
    // Markdown's parser counts its offsets from after a byte-order mark.
    this.markdown = file.replace(/^\ufeff/, '')
    this.source = new Source(this.markdown, false)
  }

  /** `before` is the segment's raw text up to the position that is asked for. */
  locate(segment: Segment, before: string): Location | undefined {
    const { node, parent } = segment
    // The text of a code block has no position, but its element has.
    const position = node.position ?? (parent?.children?.length === 1 ? parent.position : undefined)
    if (!position) return undefined
    const index = unescapeText(before).length
    const { start, end } = position
    if (start.offset === undefined || !end.offset || end.offset > this.markdown.length) {
      return node.position && countedFromStart(node, index)
    }
    if (this.last?.segment !== segment) {
      const raw = this.markdown.slice(start.offset, end.offset)
      this.last = { segment, offsets: offsetsIn(raw, node.value!) }
    }
    return this.source.locate(start.offset + this.last.offsets[index])
  }
}

/** Counts from the start of the node, for a tree that came without its file. */
function countedFromStart({ value, position }: HastNode, index: number): Location {
  const { line, column } = new Source(value!, false).locate(index)!
  const { start } = position!
  return { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column }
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
