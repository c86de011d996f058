// The "in template" insertion mode (13.2.6.4.18). The first start tag in a `template` element
// decides whether it holds columns, other parts of a table, or ordinary content.
import { isTemplateCode, SourceText, TextRole } from '../tree/text'
import { startTagInHead } from './in-body'
import type { ParserState } from './parser-state'
import { TagKind, InsertionMode, TAGS, type Tag } from '../syntax/tags'

const { col: COL, template: TEMPLATE } = TAGS

/** Handles a start tag. Returns false if another insertion mode has to process it. */
export function startTagInTemplate(state: ParserState, tag: Tag): boolean {
  const { top } = state.stack
  if (top.mode === InsertionMode.Template) {
    if (tag.kind === TagKind.Metadata) {
      startTagInHead(state, tag)
      return true
    }
    top.mode = tag === COL ? InsertionMode.TemplateColumns : InsertionMode.Body
    if (tag.kind === TagKind.TablePart) {
      state.tableTemplates.add(top.node)
      markTextUnwrappable(state)
    }
    if (tag !== COL) return false
  }
  if (tag === COL) state.addEmpty(tag)
  else if (tag === TEMPLATE) state.open(tag)
  else state.addStrayTag()
  return true
}

export function endTagInTemplate(state: ParserState, tag: Tag): void {
  if (tag === TEMPLATE) return state.close(state.stack.index)
  if (tag === TAGS.p || tag === TAGS.br) markTextUnwrappable(state)
  state.addStrayTag()
}

/**
 * Marks the text so far in the `template` as unwrappable. A wrapper there would become the first
 * start tag, and so change how the rest is parsed.
 */
function markTextUnwrappable({ stack }: ParserState): void {
  for (let node = stack.last; node; node = node.prev) {
    if (node instanceof SourceText && !isTemplateCode(node)) node.role = TextRole.Unwrappable
    // An earlier `</p>` or `</br>` has already marked all the text before it.
    else if ('name' in node && (node.name === '/p' || node.name === '/br')) return
  }
}
