// The insertion modes before and after the body, and those of framesets (13.2.6.4.1 to 13.2.6.4.6,
// and 13.2.6.4.19 on). Unlike a browser, this parser puts `html`, `head` and `body` in the tree
// only if the source has their start tags.
import { isBlank } from '../syntax/chars'
import { SourceText, TextRole } from '../tree/text'
import { startTagInHead } from './in-body'
import { Phase, type ParserState } from './parser-state'
import { TagKind, TAGS, type Tag } from '../syntax/tags'

const { html: HTML, head: HEAD, body: BODY, noscript: NOSCRIPT, frameset: FRAMESET } = TAGS

/** Matches one token that may follow the end of a page: white space, a comment or an end tag. */
const TRAILING_TOKEN = /[\t\n\f\r ]+|<!--(?:-?>|[^]*?(?:--!?>|$))|<\/(?:body|html)[\t\n\f\r ]*>/iy
/** Matches the start of such a token, where the input of a stream may break off. */
const UNFINISHED_TRAILING_TOKEN = /^(?:<(?:!-?|\/[a-z]{0,4}[\t\n\f\r ]*)?)?$/i
// This matches the doctypes of real pages that set quirks mode. Any other counts as no-quirks.
const QUIRKS_DOCTYPE =
  /^!doctype\s*(?!\s|html\b)|\/\/DTD (?:W3 )?HTML(?:\/\/| [23]| 4\.0 [TF]| 4\.01 [TF][^"']{0,40}["']\s*$)/i

export function readDoctype(state: ParserState, data: string): void {
  if (state.phase !== Phase.BeforeHead || state.isPage) return
  state.isQuirksMode = QUIRKS_DOCTYPE.test(data)
  becomePage(state)
}

/**
 * Records that the source is a whole page. White space at the start of a fragment is text, but a
 * browser drops it at the start of a page, so the white space so far becomes hidden.
 */
function becomePage(state: ParserState): void {
  if (state.isPage) return
  state.isPage = true
  for (let node = state.stack.last; node; node = node.prev) {
    if (node instanceof SourceText && isBlank(node.data)) node.role = TextRole.Hidden
  }
}

export function enterBody(state: ParserState): void {
  const { stack } = state
  state.closeImplicitly(stack.find(NOSCRIPT))
  state.closeImplicitly(stack.find(HEAD))
  state.phase = Phase.Body
}

/**
 * Handles a start tag before the body. Returns false if the tag starts the body, and so has to be
 * processed again there.
 */
export function startTagBeforeBody(state: ParserState, tag: Tag): boolean {
  const { stack, phase } = state
  if (/^(html|head|body|frameset|title|meta)$/.test(tag.name)) becomePage(state)
  if (stack.top.tag === NOSCRIPT) {
    if (tag === HEAD || tag === NOSCRIPT || tag === HTML) {
      state.addStrayTag()
      return true
    }
    if (!/^(basefont|bgsound|link|meta|noframes|style)$/.test(tag.name))
      state.closeImplicitly(stack.index)
  }
  if (tag === HTML || tag === HEAD) {
    const isFirst = stack.find(tag) < 0 && phase <= (tag === HTML ? Phase.BeforeHead : Phase.InHead)
    if (isFirst) state.open(tag)
    else state.addStrayTag()
    if (isFirst && tag === HEAD) state.phase = Phase.InHead
  } else if (tag.kind === TagKind.Metadata) {
    if (phase === Phase.BeforeHead) state.phase = Phase.InHead
    startTagInHead(state, tag)
  } else if (tag === NOSCRIPT && phase !== Phase.AfterHead && state.isPage) {
    state.phase = Phase.InHead
    state.open(tag)
  } else {
    state.isTableFragment = !state.isPage && tag.kind === TagKind.TablePart
    enterBody(state)
    return false
  }
  return true
}

/**
 * Handles an end tag before the body. Returns false if the tag starts the body, and so has to be
 * processed again there.
 */
export function endTagBeforeBody(state: ParserState, tag: Tag): boolean {
  const { stack } = state
  if (stack.top.tag === NOSCRIPT && tag.name !== 'br') {
    state.close(tag === NOSCRIPT ? stack.index : -1)
  } else if (tag === HEAD) {
    state.close(stack.find(HEAD))
    state.phase = Phase.AfterHead
  } else if (
    tag === BODY ||
    tag === HTML ||
    tag.name === 'br' ||
    (tag === TAGS.p && !state.isPage)
  ) {
    enterBody(state)
    return false
  } else {
    state.addStrayTag()
  }
  return true
}

/**
 * Handles `</body>` and `</html>`. A browser puts any content that follows them back into the body,
 * so such a tag closes its element only if no content follows it.
 */
export function endPage(state: ParserState, tag: Tag): void {
  const { stack } = state
  if (stack.top.scopeBoundary > Math.max(0, stack.find(HTML))) return state.addStrayTag()
  const isLast = state.phase === Phase.AfterPage || !contentFollows(state)
  state.close(isLast ? stack.find(tag) : -1)
  state.phase = isLast ? Phase.AfterPage : Phase.AfterBody
}

function contentFollows(state: ParserState): boolean {
  return contentAfter(state, state.end) < state.source.length
}

/**
 * Tells whether the `</body>` or `</html>` that ends at `end` could still turn out to be followed
 * by no content. A stream has to wait for more input to find out.
 */
export function mayEndPage(state: ParserState, end: number): boolean {
  const { source } = state
  const isOpen = UNFINISHED_TRAILING_TOKEN.test(
    source.slice(contentAfter(state, end), source.length),
  )
  if (isOpen) state.contentAt = -1
  return isOpen
}

/** Gives the offset of the first content after `end`. The state caches the answer. */
function contentAfter(state: ParserState, end: number): number {
  const { masked, shift } = state.source
  if (state.contentAt < end) {
    state.contentAt = end
    TRAILING_TOKEN.lastIndex = end - shift
    while (TRAILING_TOKEN.test(masked)) state.contentAt = shift + TRAILING_TOKEN.lastIndex
  }
  return state.contentAt
}

/**
 * Settles the undecided text if this tag is a block's. Text before a `<frameset>` must not be
 * edited, since it decides whether a browser accepts that tag. The rule reaches back only to the
 * last block, or else a stream could never write out the first words of a fragment.
 */
export function settleTextAtBlock(state: ParserState, { kind, rulesOutFrameset }: Tag): void {
  const isInline = kind <= TagKind.Formatting || kind === TagKind.Other
  if (isInline && !rulesOutFrameset) return
  state.undecidedTextAt = -1
  state.decidingText = undefined
}

export function startTagInFrameset(state: ParserState, tag: Tag): void {
  const isInside = state.stack.top.tag === FRAMESET
  if (tag.name === 'noframes') state.openRawText(tag)
  else if (isInside && tag === FRAMESET) state.open(tag)
  else if (isInside && tag.name === 'frame') state.addEmpty(tag)
  else state.addStrayTag()
}

export function endTagInFrameset(state: ParserState, tag: Tag): void {
  const { stack } = state
  state.close(stack.top.tag === tag && stack.index > 0 ? stack.index : -1)
}
