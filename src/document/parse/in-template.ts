// The "in template" insertion mode (13.2.6.4.18): the first start tag in a template decides whether
// it holds columns, other parts of a table, or ordinary content.
import { isTemplateCode, SourceText, TextRole } from '../tree/text'
import { startMetadata } from './in-body'
import type { State } from './state'
import { Kind, InsertionMode, TAGS, type Tag } from '../syntax/tags'

const { col: COL, template: TEMPLATE } = TAGS

/** Returns false if the tag has still to be placed. */
export function startInTemplate(state: State, tag: Tag): boolean {
  const { top } = state.stack
  if (top.mode === InsertionMode.Template) {
    if (tag.kind === Kind.Metadata) {
      startMetadata(state, tag)
      return true
    }
    top.mode = tag === COL ? InsertionMode.TemplateColumns : InsertionMode.Body
    if (tag.kind === Kind.TablePart) {
      state.tableTemplates.add(top.node)
      keepBare(state)
    }
    if (tag !== COL) return false
  }
  if (tag === COL) state.addEmpty(tag)
  else if (tag === TEMPLATE) state.open(tag)
  else state.stray()
  return true
}

export function endInTemplate(state: State, tag: Tag): void {
  if (tag === TEMPLATE) return state.close(state.stack.index)
  if (tag === TAGS.p || tag === TAGS.br) keepBare(state)
  state.stray()
}

/** A wrapper in the text so far would be the first start tag, and so decide otherwise. */
function keepBare({ stack }: State): void {
  for (let node = stack.last; node; node = node.prev) {
    if (node instanceof SourceText && !isTemplateCode(node)) node.role = TextRole.Unwrappable
    // An earlier tag of this kind has seen to all before it.
    else if ('name' in node && (node.name === '/p' || node.name === '/br')) return
  }
}
