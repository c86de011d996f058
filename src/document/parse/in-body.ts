// The "in body" insertion mode (13.2.6.4.7), with the rules that it takes from "in head".
import type { AnyNode } from 'domhandler'
import { isBlank } from '../syntax/chars'
import { MATHML, SVG } from '../syntax/namespaces'
import { misnestedForms } from '../tree/places'
import { SourceText, TextRole } from '../tree/text'
import { following } from '../tree/traverse'
import { Phase, type ParserState } from './parser-state'
import { TagKind, TAGS, type Tag } from '../syntax/tags'

const { p: P, button: BUTTON, li: LI, dd: DD, dt: DT, ul: UL, ol: OL, a: A, nobr: NOBR } = TAGS
const { select: SELECT, option: OPTION, optgroup: OPTGROUP, input: INPUT } = TAGS
const HEADINGS = [TAGS.h1, TAGS.h2, TAGS.h3, TAGS.h4, TAGS.h5, TAGS.h6]

export function startTagInBody(state: ParserState, tag: Tag): void {
  const { stack, formatting, start } = state
  if (tag.rulesOutFrameset && state.framesetOk) {
    state.framesetOk = tag.name === 'input' && /^hidden$/i.test(state.attribute('type') ?? '')
  }
  switch (tag.kind) {
    case TagKind.Inline:
      formatting.reconstruct(start)
      state.open(tag)
      return
    case TagKind.Formatting:
      if (tag === A && formatting.has(A)) {
        if (!formatting.runAdoptionAgency(A, start, start)) formatting.remove(A)
      } else if (tag === NOBR) {
        formatting.reconstruct(start)
        if (stack.inScope(NOBR) >= 0 && formatting.has(NOBR))
          formatting.runAdoptionAgency(NOBR, start, start)
      }
      formatting.reconstruct(start)
      formatting.open(tag, start, state.end)
      return
    case TagKind.Block:
      state.closeImplicitly(paragraphInButtonScope(state))
      state.open(tag)
      if (tag.name === 'pre' || tag.name === 'listing') state.dropsNewlineAt = state.end
      return
    case TagKind.Heading:
      state.closeImplicitly(paragraphInButtonScope(state))
      if (stack.top.tag.kind === TagKind.Heading) state.closeImplicitly(stack.index)
      state.open(tag)
      return
    case TagKind.Item: {
      const open = tag === LI ? stack.find(LI) : Math.max(stack.find(DD), stack.find(DT))
      if (open >= stack.top.itemBoundary) state.closeImplicitly(open)
      state.closeImplicitly(paragraphInButtonScope(state))
      state.open(tag)
      return
    }
    case TagKind.Void:
      if (tag === INPUT) state.closeImplicitly(stack.inScope(SELECT))
      formatting.reconstruct(start)
      return state.addEmpty(tag.name === 'image' ? TAGS.img : tag)
    case TagKind.Metadata:
      return startTagInHead(state, tag)
    case TagKind.TablePart:
      return state.addStrayTag()
    case TagKind.Other:
      return otherStartTagInBody(state, tag)
  }
}

/** Handles a start tag by the rules of the "in head" insertion mode. */
export function startTagInHead(state: ParserState, tag: Tag): void {
  if (tag.name === 'template') state.open(tag)
  else if (/^(script|style|title|noframes)$/.test(tag.name)) state.openRawText(tag)
  else state.addEmpty(tag)
}

/** Handles the start tags that each have a rule of their own. */
function otherStartTagInBody(state: ParserState, tag: Tag): void {
  const { stack, formatting, start } = state
  switch (tag.name) {
    case 'body':
      state.framesetOk = false
      state.isPage = true
      // Earlier content has already implied the body, but selectors should still find a `body`.
      if (stack.find(tag) < 0 && stack.index <= Math.max(0, stack.find(TAGS.html))) state.open(tag)
      else state.addStrayTag()
      return
    case 'frameset':
      return startFrameset(state, tag)
    case 'html':
    case 'head':
    case 'frame':
      return state.addStrayTag()
    case 'form':
      if (state.formElement && !state.inTemplate) return state.addStrayTag()
      state.closeImplicitly(paragraphInButtonScope(state))
      if (state.inTemplate) state.open(tag)
      else state.formElement = state.open(tag)
      return
    case 'table':
      if (!state.isQuirksMode) state.closeImplicitly(paragraphInButtonScope(state))
      state.open(tag)
      return
    case 'hr':
      state.closeImplicitly(paragraphInButtonScope(state))
      if (stack.inScope(SELECT) >= 0) generateImpliedEndTags(state, undefined)
      return state.addEmpty(tag)
    case 'param':
    case 'source':
    case 'track':
      return state.addEmpty(tag)
    case 'plaintext':
    case 'xmp':
      state.closeImplicitly(paragraphInButtonScope(state))
      if (tag.name === 'xmp') formatting.reconstruct(start)
      return state.openRawText(tag)
    case 'textarea':
      state.dropsNewlineAt = state.end
      return state.openRawText(tag)
    case 'iframe':
    case 'noembed':
      return state.openRawText(tag)
    case 'rb':
    case 'rp':
    case 'rt':
    case 'rtc':
      if (stack.inScope(TAGS.ruby) >= 0) {
        generateImpliedEndTags(state, tag.name === 'rp' || tag.name === 'rt' ? TAGS.rtc : undefined)
      }
      state.open(tag)
      return
    case 'svg':
    case 'math':
      formatting.reconstruct(start)
      return addForeignElement(state, tag.name, tag.name === 'svg' ? SVG : MATHML)
    case 'button':
      state.closeImplicitly(stack.inScope(tag))
      break
    case 'select':
      // Inside a `select`, this start tag acts as the end tag.
      if (stack.inScope(SELECT) >= 0) return state.close(stack.find(SELECT))
      break
    case 'option':
    case 'optgroup':
      if (stack.inScope(SELECT) >= 0) {
        generateImpliedEndTags(state, tag === OPTION ? OPTGROUP : undefined)
      } else if (stack.top.tag === OPTION) {
        state.closeImplicitly(stack.index)
      }
      break
  }
  formatting.reconstruct(start)
  state.open(tag)
}

/**
 * Handles `<frameset>`. The text before the tag decides whether a browser accepts it, so that text
 * is marked as hidden, which keeps edits away from it.
 */
function startFrameset(state: ParserState, tag: Tag): void {
  const { stack, decidingText, undecidedTextAt } = state
  if (!state.framesetOk) {
    if (decidingText && !state.inTemplate) decidingText.role = TextRole.Hidden
    return state.addStrayTag()
  }
  stack.closeAbove(Math.max(0, stack.find(TAGS.html)), state.start)
  for (let root = stack.last; root; root = root.prev) {
    for (let node: AnyNode | null = root; node; node = following(node, root)) {
      if (!(node instanceof SourceText) || undecidedTextAt < 0 || node.start < undecidedTextAt)
        continue
      if (isBlank(node.data)) node.role = TextRole.Hidden
    }
  }
  state.phase = Phase.Frameset
  state.open(tag)
}

export function addForeignElement(state: ParserState, name: string, namespace: string): void {
  const tag = state.tags.named(name, namespace)
  if (state.selfClosing) state.addEmpty(tag)
  else state.open(tag)
}

export function endTagInBody(state: ParserState, tag: Tag): void {
  const { stack, formatting } = state
  switch (tag.kind) {
    case TagKind.Formatting:
      if (!formatting.has(tag)) break
      if (!formatting.runAdoptionAgency(tag, state.start, state.end)) state.addStrayTag()
      return
    case TagKind.Block:
      return tag === P ? endParagraph(state) : state.close(stack.inScope(tag))
    case TagKind.Heading:
      return state.close(Math.max(...HEADINGS.map((heading) => stack.inScope(heading))))
    case TagKind.Item: {
      const open = stack.inScope(tag)
      const isBehindList = tag === LI && open < Math.max(stack.find(UL), stack.find(OL))
      return state.close(isBehindList ? -1 : open)
    }
    case TagKind.Inline:
      break
    default:
      if (tag.name === 'template') return state.close(stack.find(tag))
      if (tag.name === 'form') return endForm(state, tag)
      if (tag.name === 'br') return endAsElement(state, tag)
      if (tag === BUTTON || tag === SELECT || tag.isMarker) return state.close(stack.inScope(tag))
  }
  // This is the standard's rule for "any other end tag".
  const open = stack.find(tag)
  state.close(open >= stack.top.nearestSpecial ? open : -1)
}

/** Gives the stack index of the `p` element in button scope, or -1. */
function paragraphInButtonScope({ stack }: ParserState): number {
  const open = stack.inScope(P)
  return open > stack.find(BUTTON) ? open : -1
}

function endParagraph(state: ParserState): void {
  const open = paragraphInButtonScope(state)
  if (open >= 0) state.close(open)
  else endAsElement(state, P)
}

/** Adds the empty element that a browser makes of `</br>`, or of a `</p>` with no start tag. */
function endAsElement(state: ParserState, tag: Tag): void {
  const { stack, start } = state
  if (tag !== P) {
    state.formatting.reconstruct(start)
    state.framesetOk = false
  }
  stack.open(tag, start, start)
  state.close(stack.index)
}

function endForm(state: ParserState, tag: Tag): void {
  const { stack, formElement } = state
  const open = stack.inScope(tag)
  if (state.inTemplate) return state.close(open)
  state.formElement = undefined
  if (open < 0 || stack.entries[open].node !== formElement) return state.addStrayTag()
  generateImpliedEndTags(state, undefined)
  if (open === stack.index) return state.close(open)
  stack.markRemoved(open)
  misnestedForms.add(formElement)
  state.addStrayTag()
}

/** The standard's "generate implied end tags". */
function generateImpliedEndTags(state: ParserState, except: Tag | undefined): void {
  const { stack } = state
  while (stack.top.tag.hasImpliedEnd && stack.top.tag !== except) {
    stack.closeAbove(stack.index - 1, state.start)
  }
}
