// The content of a comment, read as HTML. An edit is written back by replacing the comment.
import { Comment } from 'domhandler'
import { FibrioError } from '../../document/errors'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import type { Range } from '../../document/ranges'
import { Source } from '../../document/source'
import { Syntax } from '../../document/syntax/decode'
import { SourceComment, type SourceRange } from '../../document/tree/nodes'
import { declaredBlocks } from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import {
  decodedPages,
  placesInHost,
  type CommentFormat,
  type EmbeddedContent,
} from './embedded-text'

const OPENING = '<!--'
const CONDITION = /^\s*\[if[\s(!][^\]]*\]\s*>/i
const END_OF_CONDITION = /<!\s*\[endif\]\s*$/i
/** Each of these starts or ends a comment, or the conditional part of one. */
const DELIMITERS = [/<!--/g, /--!?>/g, /<!\s*\[(?:end)?if/gi]

/** The sources that have been parsed from a comment. */
const sourcesOfComments = new WeakSet<Source>()

/** Reads the HTML that only Outlook shows, as in `<!--[if mso]><p>Hello</p><![endif]-->`. */
export const conditionalComments: CommentFormat = {
  openComment(comment) {
    const condition = CONDITION.exec(comment.data)
    if (!condition) return undefined
    const end = END_OF_CONDITION.exec(comment.data)?.index ?? comment.data.length
    return openHtml(comment, [condition[0].length, end])
  },
}

/**
 * Reads every comment as HTML. A context ends at a comment that has been opened, so an action with
 * this format does not find `tea` in `t<!-- note -->ea`.
 */
export const allComments: CommentFormat = {
  openComment: (comment) => openHtml(comment, [0, comment.data.length]),
}

/** Gives the place of a comment in its source, unless it has none or its data has changed since. */
function sourceRangeOf(comment: Comment): SourceRange | undefined {
  const range = (comment as Partial<SourceComment>).sourceRange
  return range?.data === comment.data ? range : undefined
}

/** Parses a range of a comment's data. */
function openHtml(comment: Comment, [start, end]: Range): EmbeddedContent | undefined {
  const { data } = comment
  const range = sourceRangeOf(comment)
  const html = data.slice(start, end)
  // Comments do not nest, and opening each `<!--` in a comment in turn would take quadratic time.
  if (html.trim() === '' || (range && sourcesOfComments.has(range.source))) return undefined
  // The size of the page around it has been checked against the caller's own limit.
  const page = Page.load(html, false, { ...DEFAULT_LIMITS, size: Infinity }, range?.source.template)
  const root = page.root!
  declaredBlocks.add(root)
  decodedPages.set(page.source, page)
  sourcesOfComments.add(page.source)
  if (range) {
    const raw = new SourceText(range.source, range.start, range.end, Syntax.Raw, true)
    placesInHost.set(page.source, (offset) => [raw, OPENING.length + start + offset])
  }
  return {
    roots: [root],
    writeBack(editor): void {
      if (!root.dirty) return
      const edited = editedComment(comment, data.slice(0, start) + page.html + data.slice(end))
      editor.afterwards((journal) => journal.replace([comment], [edited]))
    },
  }
}

/** Makes the comment that takes the place of `comment`. Throws if `data` cannot stand in a comment. */
export function editedComment(comment: Comment, data: string): Comment {
  const range = sourceRangeOf(comment)
  if (addsDelimiter(comment.data, data, range?.source.xml ?? false)) {
    throw new FibrioError(
      'RAW_TEXT',
      'The edit would change where a comment starts or ends, and its text cannot be escaped',
    )
  }
  if (!range) return new Comment(data)
  // The comment keeps its own end, which may be `--!>`, or be missing at the end of the page.
  const closing = range.source.slice(range.start + OPENING.length + range.data.length, range.end)
  const source = new Source(OPENING + data + closing, range.source.xml, range.source.lineEnd)
  if (range.source.template) source.readAsTemplate(range.source.template)
  if (sourcesOfComments.has(range.source)) sourcesOfComments.add(source)
  return new SourceComment({ source, start: 0, end: source.length, data, isClosed: range.isClosed })
}

/** XML allows no `--` anywhere in a comment. */
function addsDelimiter(oldData: string, newData: string, xml: boolean): boolean {
  const count = (delimiter: RegExp, data: string): number =>
    `${OPENING}${data}-->`.match(delimiter)?.length ?? 0
  const delimiters = xml ? [...DELIMITERS, /-(?=-)/g] : DELIMITERS
  return delimiters.some((delimiter) => count(delimiter, newData) > count(delimiter, oldData))
}
