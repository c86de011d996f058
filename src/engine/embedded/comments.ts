// The content of a comment, read as HTML or as text. An edit is written back by replacing the comment.
import { CDATA, Comment } from 'domhandler'
import { FibrioError } from '../../document/errors'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import type { Range } from '../../document/ranges'
import { Source } from '../../document/source'
import { Syntax } from '../../document/syntax/decode'
import { ROOT, SourceElement } from '../../document/tree/element'
import { append, SourceComment, type SourceRange } from '../../document/tree/nodes'
import { declaredBlocks } from '../../document/tree/places'
import { splitAtCode } from '../../document/template/syntax'
import { SourceText } from '../../document/tree/text'
import { textOf } from '../../document/tree/traverse'
import {
  decodedPages,
  placesInHost,
  type CommentFormat,
  type EmbeddedContent,
  type HostEditor,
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

/** Reads every comment as plain text, with its tags and character references as they are written. */
export const commentsAsText: CommentFormat = { openComment: openText }

/** The source of a hast tree is made of segments, and a comment there is in one that is never edited. */
export function canEditComment(comment: Comment): boolean {
  const range = sourceRangeOf(comment)
  return !range || !('segments' in range.source)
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
  if (html.trim() === '' || !canEditComment(comment)) return undefined
  // Comments do not nest, and opening each `<!--` in a comment in turn would take quadratic time.
  if (range && sourcesOfComments.has(range.source)) return undefined
  // The size of the page around it has been checked against the caller's own limit.
  const page = Page.load(html, false, { ...DEFAULT_LIMITS, size: Infinity }, range?.source.template)
  const root = page.root!
  declaredBlocks.add(root)
  decodedPages.set(page.source, page)
  sourcesOfComments.add(page.source)
  placeInComment(page.source, comment, start)
  return {
    roots: [root],
    writeBack(editor): void {
      if (root.dirty) setData(editor, comment, data.slice(0, start) + page.html + data.slice(end))
    },
  }
}

function openText(comment: Comment): EmbeddedContent | undefined {
  const { data } = comment
  if (data.trim() === '' || !canEditComment(comment)) return undefined
  const source = new Source(data, false)
  const template = sourceRangeOf(comment)?.source.template
  if (template) source.readAsTemplate(template)
  placeInComment(source, comment, 0)
  const root = new SourceElement(ROOT, source, 0, 0, [])
  declaredBlocks.add(root)
  // A CDATA section tells the editor that no element may go there.
  const section = new CDATA([])
  append(root, section)
  for (const [start, end, isCode] of splitAtCode(0, data.length, source.codeIn(0, data.length))) {
    append(
      section,
      isCode
        ? SourceText.code(source, start, end)
        : new SourceText(source, start, end, Syntax.Cdata, true),
    )
  }
  return {
    roots: [root],
    writeBack(editor): void {
      if (root.dirty) setData(editor, comment, textOf(section))
    },
  }
}

/** Notes that `source` is the comment's data from `start` on, so that a match in it has a location. */
function placeInComment(source: Source, comment: Comment, start: number): void {
  const range = sourceRangeOf(comment)
  if (!range) return
  const raw = new SourceText(range.source, range.start, range.end, Syntax.Raw, true)
  placesInHost.set(source, (offset) => [raw, OPENING.length + start + offset])
}

function setData(editor: HostEditor, comment: Comment, data: string): void {
  const edited = editedComment(comment, data)
  editor.afterwards((journal) => journal.replace([comment], [edited]))
}

/** Makes the comment that takes the place of `comment`. Throws if `data` cannot stand in a comment. */
function editedComment(comment: Comment, data: string): Comment {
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
  return new SourceComment({ source, start: 0, end: source.length, data, isClosed: range.isClosed })
}

/** XML allows no `--` anywhere in a comment. */
function addsDelimiter(oldData: string, newData: string, xml: boolean): boolean {
  const count = (delimiter: RegExp, data: string): number =>
    `${OPENING}${data}-->`.match(delimiter)?.length ?? 0
  const delimiters = xml ? [...DELIMITERS, /-(?=-)/g] : DELIMITERS
  return delimiters.some((delimiter) => count(delimiter, newData) > count(delimiter, oldData))
}
