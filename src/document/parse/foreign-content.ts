// The rules for parsing tokens in foreign content, which is SVG and MathML (13.2.6.5).
import { MATHML, SVG } from '../syntax/namespaces'
import { holdsHtml } from '../tree/places'
import { addForeignElement } from './in-body'
import type { ParserState } from './parser-state'
import type { Tag } from '../syntax/tags'

/** Tells whether the current node is an SVG or MathML element that is no integration point. */
export function isInForeignContent({ stack }: ParserState): boolean {
  return stack.top.nearestHtml !== stack.index && !holdsHtml(stack.top.node)
}

/** Handles a start tag. Returns false if the rules for HTML content have to process it. */
export function startTagInForeignContent(state: ParserState, tag: Tag): boolean {
  const { name, namespace } = state.stack.top.tag
  if (!isInForeignContent(state)) {
    const isMathText = namespace === MATHML && name !== 'annotation-xml'
    if (!isMathText || (tag.name !== 'mglyph' && tag.name !== 'malignmark')) return false
  } else if (tag.leavesForeign || (tag.name === 'font' && isHtmlFont(state))) {
    leaveForeign(state)
    return false
  }
  addForeignElement(
    state,
    tag.name,
    tag.name === 'svg' && name === 'annotation-xml' ? SVG : namespace,
  )
  return true
}

/** Handles an end tag. Returns false if the rules for HTML content have to process it. */
export function endTagInForeignContent(state: ParserState, tag: Tag): boolean {
  const { stack, tags } = state
  if (tag.name === 'p' || tag.name === 'br') {
    leaveForeign(state)
    return false
  }
  const open = Math.max(
    stack.find(tags.named(tag.name, SVG)),
    stack.find(tags.named(tag.name, MATHML)),
  )
  if (open <= stack.top.nearestHtml) return false
  state.close(open)
  return true
}

function isHtmlFont(state: ParserState): boolean {
  return ['color', 'face', 'size'].some((name) => state.attribute(name) !== undefined)
}

function leaveForeign(state: ParserState): void {
  while (isInForeignContent(state)) state.closeImplicitly(state.stack.index)
}
