// From a place in a hast text node to its place in the Markdown.
import { diffSequences } from '../../dependencies'
import type { Location } from '../../document/lines'
import { Source } from '../../document/source'
import { decode, Syntax } from '../../document/syntax/decode'
import type { HastNode } from './nodes'
import { unescape, type Item } from './spell'

/** Finds the places of text nodes' characters in the file that they were parsed from. */
export class Locator {
  private readonly markdown: string
  private readonly source: Source
  /** Matches come in order, so it is enough to remember one node. */
  private last: { item: Item; offsets: readonly number[] } | undefined = undefined

  constructor(file: string) {
    // Markdown's parser counts its offsets from after a byte-order mark.
    this.markdown = file.replace(/^\ufeff/, '')
    this.source = new Source(this.markdown, false)
  }

  /** `before` is the item's spelling up to the place. */
  locate(item: Item, before: string): Location | undefined {
    const { node, parent } = item
    // The text of a code block has no position, but its element has.
    const position = node.position ?? (parent?.children?.length === 1 ? parent.position : undefined)
    if (!position) return undefined
    const index = unescape(before).length
    const { start, end } = position
    if (start.offset === undefined || !end.offset || end.offset > this.markdown.length) {
      return node.position && countedFromStart(node, index)
    }
    if (this.last?.item !== item) {
      const written = this.markdown.slice(start.offset, end.offset)
      this.last = { item, offsets: offsetsIn(written, node.value!) }
    }
    return this.source.locate(start.offset + this.last.offsets[index])
  }
}

/** For a tree that came without its file. */
function countedFromStart({ value, position }: HastNode, index: number): Location {
  const { line, column } = new Source(value!, false).locate(index)!
  const { start } = position!
  return { line: start.line + line - 1, column: line === 1 ? start.column + column - 1 : column }
}

/** For each offset in `text`, the one in its Markdown, which has escapes, references and margins. */
function offsetsIn(markdown: string, text: string): number[] {
  const whole = markdown.lastIndexOf(text)
  if (whole >= 0) return Array.from({ length: text.length + 1 }, (_, index) => whole + index)
  // Blanks keep the length, and keep a fence's language or a reference's name from pairing with text.
  const written = markdown
    .replace(/^(?:`{3,}|~{3,})[^`\n]*\n/, (fence) => '\0'.repeat(fence.length))
    .replace(/&#?\w+;/g, (reference) =>
      text.includes(reference)
        ? reference
        : decode(reference, Syntax.Text, false).padEnd(reference.length, '\0'),
    )
  const offsets: number[] = []
  let next = 0
  // What a plugin has changed, such as a quote, stands where the last common stretch ended.
  const fillTo = (length: number): void => {
    while (offsets.length < length) offsets.push(next)
  }
  diffSequences()(
    text.length,
    written.length,
    (inText, inWritten) => text[inText] === written[inWritten],
    (count, inText, inWritten) => {
      fillTo(inText)
      for (next = inWritten; next < inWritten + count; next++) offsets.push(next)
    },
  )
  fillTo(text.length + 1)
  return offsets
}
