// The "in body" insertion mode (13.2.6.4.7), with the rules that it takes from "in head".
import type { AnyNode } from 'domhandler'
import { isBlank } from '../syntax/chars'
import { MATHML, SVG } from '../syntax/namespaces'
import { endedEarly } from '../tree/places'
import { SourceText, TextRole } from '../tree/text'
import { following } from '../tree/traverse'
import { Phase, type State } from './state'
import { Kind, TAGS, type Tag } from '../syntax/tags'

const { p: P, button: BUTTON, li: LI, dd: DD, dt: DT, ul: UL, ol: OL, a: A, nobr: NOBR } = TAGS
const HEADINGS = [TAGS.h1, TAGS.h2, TAGS.h3, TAGS.h4, TAGS.h5, TAGS.h6]

export function startInBody(state: State, tag: Tag): void {
  const { stack, formatting, start } = state
  if (tag.rulesOutFrameset && state.allowsFrameset) {
    state.allowsFrameset = tag.name === 'input' && /^hidden$/i.test(state.attribute('type') ?? '')
  }
  switch (tag.kind) {
    case Kind.Inline:
      formatting.reopen(start)
      state.open(tag)
      return
    case Kind.Formatting:
      if (tag === A && formatting.has(A)) {
        if (!formatting.close(A, start, start)) formatting.forget(A)
      } else if (tag === NOBR) {
        formatting.reopen(start)
        if (stack.inScope(NOBR) >= 0 && formatting.has(NOBR)) formatting.close(NOBR, start, start)
      }
      formatting.reopen(start)
      formatting.open(tag, start, state.end)
      return
    case Kind.Block:
      state.imply(openParagraph(state))
      state.open(tag)
      if (tag.name === 'pre' || tag.name === 'listing') state.dropsNewlineAt = state.end
      return
    case Kind.Heading:
      state.imply(openParagraph(state))
      if (stack.top.tag.kind === Kind.Heading) state.imply(stack.index)
      state.open(tag)
      return
    case Kind.Item: {
      const open = tag === LI ? stack.find(LI) : Math.max(stack.find(DD), stack.find(DT))
      if (open >= stack.top.itemSearch) state.imply(open)
      state.imply(openParagraph(state))
      state.open(tag)
      return
    }
    case Kind.Void:
      formatting.reopen(start)
      return state.addEmpty(tag.name === 'image' ? TAGS.img : tag)
    case Kind.Metadata:
      return startMetadata(state, tag)
    case Kind.TablePart:
      return state.stray()
    case Kind.Other:
      return startOther(state, tag)
  }
}

export function startMetadata(state: State, tag: Tag): void {
  if (tag.name === 'template') state.open(tag)
  else if (/^(script|style|title|noframes)$/.test(tag.name)) state.openRaw(tag)
  else state.addEmpty(tag)
}

function startOther(state: State, tag: Tag): void {
  const { stack, formatting, start } = state
  switch (tag.name) {
    case 'body':
      state.allowsFrameset = false
      state.isPage = true
      // Content that came too early has opened the body, but selectors should still find one.
      if (stack.find(tag) < 0 && stack.index <= Math.max(0, stack.find(TAGS.html))) state.open(tag)
      else state.stray()
      return
    case 'frameset':
      return startFrameset(state, tag)
    case 'html':
    case 'head':
    case 'frame':
      return state.stray()
    case 'form':
      if (state.form && !state.inTemplate) return state.stray()
      state.imply(openParagraph(state))
      if (state.inTemplate) state.open(tag)
      else state.form = state.open(tag)
      return
    case 'table':
      if (!state.isQuirky) state.imply(openParagraph(state))
      return void state.open(tag)
    case 'hr':
      state.imply(openParagraph(state))
      return state.addEmpty(tag)
    case 'param':
    case 'source':
    case 'track':
      return state.addEmpty(tag)
    case 'plaintext':
    case 'xmp':
      state.imply(openParagraph(state))
      if (tag.name === 'xmp') formatting.reopen(start)
      return state.openRaw(tag)
    case 'textarea':
      state.dropsNewlineAt = state.end
      return state.openRaw(tag)
    case 'iframe':
    case 'noembed':
      return state.openRaw(tag)
    case 'rb':
    case 'rp':
    case 'rt':
    case 'rtc':
      if (stack.inScope(TAGS.ruby) >= 0) {
        closeImplied(state, tag.name === 'rp' || tag.name === 'rt' ? TAGS.rtc : undefined)
      }
      return void state.open(tag)
    case 'svg':
    case 'math':
      formatting.reopen(start)
      return startForeign(state, tag.name, tag.name === 'svg' ? SVG : MATHML)
    case 'button':
      state.imply(stack.inScope(tag))
      break
    case 'option':
    case 'optgroup':
      if (stack.top.tag === TAGS.option) state.imply(stack.index)
      break
  }
  formatting.reopen(start)
  state.open(tag)
}

/** Whether a frameset counts hangs on the text before it, so that text is left alone. */
function startFrameset(state: State, tag: Tag): void {
  const { stack, firstText, steeringAt } = state
  if (!state.allowsFrameset) {
    if (firstText && !state.inTemplate) firstText.role = TextRole.Hidden
    return state.stray()
  }
  stack.closeAbove(Math.max(0, stack.find(TAGS.html)), state.start)
  for (let root = stack.last; root; root = root.prev) {
    for (let node: AnyNode | null = root; node; node = following(node, root)) {
      if (!(node instanceof SourceText) || steeringAt < 0 || node.start < steeringAt) continue
      if (isBlank(node.data)) node.role = TextRole.Hidden
    }
  }
  state.phase = Phase.Frameset
  state.open(tag)
}

export function startForeign(state: State, name: string, namespace: string): void {
  const tag = state.tags.named(name, namespace)
  if (state.selfClosing) state.addEmpty(tag)
  else state.open(tag)
}

export function endInBody(state: State, tag: Tag): void {
  const { stack, formatting } = state
  switch (tag.kind) {
    case Kind.Formatting:
      if (!formatting.has(tag)) break
      if (!formatting.close(tag, state.start, state.end)) state.stray()
      return
    case Kind.Block:
      return tag === P ? endParagraph(state) : state.close(stack.inScope(tag))
    case Kind.Heading:
      return state.close(Math.max(...HEADINGS.map((heading) => stack.inScope(heading))))
    case Kind.Item: {
      const open = stack.inScope(tag)
      const isBehindList = tag === LI && open < Math.max(stack.find(UL), stack.find(OL))
      return state.close(isBehindList ? -1 : open)
    }
    case Kind.Inline:
      break
    default:
      if (tag.name === 'template') return state.close(stack.find(tag))
      if (tag.name === 'form') return endForm(state, tag)
      if (tag.name === 'br') return endAsElement(state, tag)
      if (tag === BUTTON || tag.isMarker) return state.close(stack.inScope(tag))
  }
  const open = stack.find(tag)
  state.close(open >= stack.top.special ? open : -1)
}

/** The open `p` in button scope, or -1. */
function openParagraph({ stack }: State): number {
  const open = stack.inScope(P)
  return open > stack.find(BUTTON) ? open : -1
}

function endParagraph(state: State): void {
  const open = openParagraph(state)
  if (open >= 0) state.close(open)
  else endAsElement(state, P)
}

/** A browser makes an empty element of `</br>`, and of a `</p>` that has no start tag. */
function endAsElement(state: State, tag: Tag): void {
  const { stack, start } = state
  if (tag !== P) {
    state.formatting.reopen(start)
    state.allowsFrameset = false
  }
  stack.open(tag, start, start)
  state.close(stack.index)
}

function endForm(state: State, tag: Tag): void {
  const { stack, form } = state
  const open = stack.inScope(tag)
  if (state.inTemplate) return state.close(open)
  state.form = undefined
  if (open < 0 || stack.entries[open].node !== form) return state.stray()
  closeImplied(state, undefined)
  if (open === stack.index) return state.close(open)
  stack.leave(open)
  endedEarly.add(form)
  state.stray()
}

function closeImplied(state: State, except: Tag | undefined): void {
  const { stack } = state
  while (stack.top.tag.hasImpliedEnd && stack.top.tag !== except) {
    stack.closeAbove(stack.index - 1, state.start)
  }
}
