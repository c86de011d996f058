import type { SourceElement } from '../tree/element'
import type { SourceComment, SourceDirective } from '../tree/nodes'
import type { OpenElementStack } from './open-element-stack'

/**
 * The tree construction stage (13.2.6). The tokenizer passes every character of the source to it in
 * exactly one call, in order. All offsets count from the start of the whole source.
 */
export interface TreeBuilder {
  readonly stack: OpenElementStack
  text(start: number, end: number): void
  /** Takes a range of template code. */
  templateCode(start: number, end: number): void
  /**
   * Takes a start tag, and returns the element's name if raw text follows. `key` is the name as a
   * number (see name-key.ts).
   */
  startTag(
    start: number,
    nameEnd: number,
    end: number,
    selfClosing: boolean,
    key: number,
  ): string | undefined
  /** Tells whether this end tag can be processed only once more input has come. */
  needsMoreInput(start: number, nameEnd: number, end: number, key: number): boolean
  endTag(start: number, nameEnd: number, end: number, key: number): void
  /** Takes the content of a CDATA section, without its delimiters. */
  cdata(start: number, end: number, isClosed: boolean): void
  /** Takes a comment, a doctype or another directive. */
  leaf(node: SourceComment | SourceDirective): void
  /** Tells whether `<![CDATA[` starts a CDATA section here, and not a bogus comment. */
  allowsCdata(): boolean
  /**
   * Gives the offset before which no later token can change the tree, or Infinity if no node is in
   * doubt. `offset` is how far the tokenizer has read.
   */
  settledTo(offset: number): number
  /**
   * Gives the active formatting elements. Their start tags may be read again after they are closed.
   */
  activeFormattingElements(): SourceElement[]
}
