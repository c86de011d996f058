// Some text is stored inside other text, in an encoding of its own: an attribute's value, a string in
// a JSON script, or the HTML in a feed or a comment. The engine handles them all in one way. The text is decoded
// into nodes, those are searched and edited like any others, and afterwards only the changes are
// encoded and written back to the host.
import type { ChildNode, Comment, Element, ParentNode, Text } from 'domhandler'
import type { Page } from '../../document/page'
import type { Source } from '../../document/source'
import type { Journal } from '../../document/tree/journal'

/** Takes the edits that write embedded text back to its host. */
export interface HostEditor {
  readonly text: {
    put(node: Text, start: number, end: number, content: readonly ChildNode[]): void
  }
  afterwards(change: (journal: Journal) => void): void
}

export interface EmbeddedText {
  /** Is called after the decoded nodes have been edited. */
  writeBack(editor: HostEditor): void
}

/** Embedded text that is the content of an element or a comment. */
export interface EmbeddedContent extends EmbeddedText {
  /** Synthetic roots with the decoded nodes. They are the host's children while an action runs. */
  readonly roots: readonly ParentNode[]
}

/** One kind of embedded content, such as JSON. */
export type ContentFormat = ElementFormat | CommentFormat

export interface CommentFormat {
  /** Decodes a comment's data. Gives undefined if that is not in this format. */
  openComment(host: Comment): EmbeddedContent | undefined
}

export interface ElementFormat {
  /** Tells from an element's start tag and its ancestors whether it may have such content. */
  isHost(element: Element): boolean
  /** Decodes a host's content. Gives undefined if that turns out not to be in this format. */
  open(host: Element): EmbeddedContent | undefined
}

/** For the source of each decoded text, a function that gives the place in the host of an offset. */
export const placesInHost = new WeakMap<Source, (offset: number) => [node: Text, offset: number]>()

/** For the source of each piece of embedded HTML, the page that has been parsed from it. */
export const decodedPages = new WeakMap<Source, Page>()
