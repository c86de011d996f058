// The rules for SVG and MathML content (13.2.6.5).
import { MATHML, SVG } from '../syntax/namespaces'
import { holdsHtml } from '../tree/places'
import { startForeign } from './in-body'
import type { State } from './state'
import type { Tag } from '../syntax/tags'

export function isInForeign({ stack }: State): boolean {
  return stack.top.html !== stack.index && !holdsHtml(stack.top.node)
}

/** Returns false if the rules of HTML have to place the tag. */
export function startInForeign(state: State, tag: Tag): boolean {
  const { name, namespace } = state.stack.top.tag
  if (!isInForeign(state)) {
    const isMathText = namespace === MATHML && name !== 'annotation-xml'
    if (!isMathText || (tag.name !== 'mglyph' && tag.name !== 'malignmark')) return false
  } else if (tag.leavesForeign || (tag.name === 'font' && isHtmlFont(state))) {
    leaveForeign(state)
    return false
  }
  startForeign(state, tag.name, tag.name === 'svg' && name === 'annotation-xml' ? SVG : namespace)
  return true
}

/** Returns false if the rules of HTML have to place the tag. */
export function endInForeign(state: State, tag: Tag): boolean {
  const { stack, tags } = state
  if (tag.name === 'p' || tag.name === 'br') {
    leaveForeign(state)
    return false
  }
  const open = Math.max(
    stack.find(tags.named(tag.name, SVG)),
    stack.find(tags.named(tag.name, MATHML)),
  )
  if (open > stack.top.html) state.close(open)
  else return false
  return true
}

function isHtmlFont(state: State): boolean {
  return ['color', 'face', 'size'].some((name) => state.attribute(name) !== undefined)
}

function leaveForeign(state: State): void {
  while (isInForeign(state)) state.imply(state.stack.index)
}
