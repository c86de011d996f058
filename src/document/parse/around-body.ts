// The insertion modes before and after the body, and those of framesets (13.2.6.4.1 to 13.2.6.4.6,
// and 13.2.6.4.19 on). `html`, `head` and `body` are in the tree only where the source has them.
import { isBlank } from '../syntax/chars'
import { SourceText, TextRole } from '../tree/text'
import { startMetadata } from './in-body'
import { Phase, type State } from './state'
import { Kind, TAGS, type Tag } from '../syntax/tags'

const { html: HTML, head: HEAD, body: BODY, noscript: NOSCRIPT, frameset: FRAMESET } = TAGS

const TAIL_PIECE = /[\t\n\f\r ]+|<!--(?:-?>|[^]*?(?:--!?>|$))|<\/(?:body|html)[\t\n\f\r ]*>/iy
const TAIL_SO_FAR = /^(?:<(?:!-?|\/[a-z]{0,4}[\t\n\f\r ]*)?)?$/i
// The old doctypes that pages really have; any other counts as standard.
const QUIRKY_DOCTYPE =
  /^!doctype\s*(?!\s|html\b)|\/\/DTD (?:W3 )?HTML(?:\/\/| [23]| 4\.0 [TF]| 4\.01 [TF][^"']{0,40}["']\s*$)/i

export function readDoctype(state: State, data: string): void {
  if (state.phase !== Phase.BeforeHead || state.isPage) return
  state.isQuirky = QUIRKY_DOCTYPE.test(data)
  becomePage(state)
}

/** White space at the start of a fragment is text, but at the start of a page it is dropped. */
function becomePage(state: State): void {
  if (state.isPage) return
  state.isPage = true
  for (let node = state.stack.last; node; node = node.prev) {
    if (node instanceof SourceText && isBlank(node.data)) node.role = TextRole.Hidden
  }
}

export function enterBody(state: State): void {
  const { stack } = state
  state.imply(stack.find(NOSCRIPT))
  state.imply(stack.find(HEAD))
  state.phase = Phase.Body
}

/** Returns false if the tag starts the body, and has still to be placed. */
export function startBeforeBody(state: State, tag: Tag): boolean {
  const { stack, phase } = state
  if (/^(html|head|body|frameset|title|meta)$/.test(tag.name)) becomePage(state)
  if (stack.top.tag === NOSCRIPT) {
    if (tag === HEAD || tag === NOSCRIPT || tag === HTML) {
      state.stray()
      return true
    }
    if (!/^(basefont|bgsound|link|meta|noframes|style)$/.test(tag.name)) state.imply(stack.index)
  }
  if (tag === HTML || tag === HEAD) {
    const isFirst = stack.find(tag) < 0 && phase <= (tag === HTML ? Phase.BeforeHead : Phase.InHead)
    if (isFirst) state.open(tag)
    else state.stray()
    if (isFirst && tag === HEAD) state.phase = Phase.InHead
  } else if (tag.kind === Kind.Metadata) {
    if (phase === Phase.BeforeHead) state.phase = Phase.InHead
    startMetadata(state, tag)
  } else if (tag === NOSCRIPT && phase !== Phase.AfterHead && state.isPage) {
    state.phase = Phase.InHead
    state.open(tag)
  } else {
    state.isTablePiece = !state.isPage && tag.kind === Kind.TablePart
    enterBody(state)
    return false
  }
  return true
}

/** Returns false if the tag starts the body, and has still to be placed. */
export function endBeforeBody(state: State, tag: Tag): boolean {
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
    state.stray()
  }
  return true
}

/** A browser puts whatever follows `</body>` back into the body, so only the last one ends it. */
export function endPage(state: State, tag: Tag): void {
  const { stack } = state
  if (stack.top.scope > Math.max(0, stack.find(HTML))) return state.stray()
  const isLast = state.phase === Phase.Tail || !contentFollows(state)
  state.close(isLast ? stack.find(tag) : -1)
  state.phase = isLast ? Phase.Tail : Phase.AfterBody
}

function contentFollows(state: State): boolean {
  return contentAfter(state, state.end) < state.source.length
}

/** Whether all that has come after this `</body>` or `</html>` could still be the page's tail. */
export function mayBeLast(state: State, end: number): boolean {
  const { source } = state
  const isOpen = TAIL_SO_FAR.test(source.slice(contentAfter(state, end), source.length))
  if (isOpen) state.contentAt = -1
  return isOpen
}

function contentAfter(state: State, end: number): number {
  const { masked, shift } = state.source
  if (state.contentAt < end) {
    state.contentAt = end
    TAIL_PIECE.lastIndex = end - shift
    while (TAIL_PIECE.test(masked)) state.contentAt = shift + TAIL_PIECE.lastIndex
  }
  return state.contentAt
}

/**
 * Text before a frameset is left alone, since it decides whether the frameset counts. That reaches
 * back only to the last block, or a stream could never let go of a fragment's first words.
 */
export function passBlock(state: State, { kind, rulesOutFrameset }: Tag): void {
  const isInline = kind <= Kind.Formatting || kind === Kind.Other
  if (isInline && !rulesOutFrameset) return
  state.steeringAt = -1
  state.firstText = undefined
}

export function startInFrameset(state: State, tag: Tag): void {
  const isInside = state.stack.top.tag === FRAMESET
  if (tag.name === 'noframes') state.openRaw(tag)
  else if (isInside && tag === FRAMESET) state.open(tag)
  else if (isInside && tag.name === 'frame') state.addEmpty(tag)
  else state.stray()
}

export function endInFrameset(state: State, tag: Tag): void {
  const { stack } = state
  state.close(stack.top.tag === tag && stack.index > 0 ? stack.index : -1)
}
