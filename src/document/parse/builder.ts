import type { SourceElement } from '../tree/element'
import type { SourceComment, SourceDirective } from '../tree/nodes'
import type { OpenElements } from './open-elements'

/** Gets every character of the source in exactly one call, in order, and builds the tree. */
export interface Builder {
  readonly stack: OpenElements
  text(start: number, end: number): void
  code(start: number, end: number): void
  /** Returns the element's name if raw text follows. `key` is that of the name. */
  startTag(
    start: number,
    nameEnd: number,
    end: number,
    selfClosing: boolean,
    key: number,
  ): string | undefined
  /** Whether this end tag cannot be placed until more of the source has come. */
  mustSeeMore(start: number, nameEnd: number, end: number, key: number): boolean
  endTag(start: number, nameEnd: number, end: number, key: number): void
  cdata(start: number, end: number, isClosed: boolean): void
  leaf(node: SourceComment | SourceDirective): void
  allowsCdata(): boolean
  /** No later token can change the nodes before this offset, which may be Infinity. */
  settledTo(offset: number): number
  /** The elements whose start tags may be read again, though they are not open. */
  remembered(): SourceElement[]
}
