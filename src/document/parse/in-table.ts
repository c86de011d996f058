// The insertion modes of tables (13.2.6.4.9 to 13.2.6.4.15). There is no foster
// parenting: content that a browser would move in front of a table stays where it is written.
import { endTagInBody, startTagInBody, startTagInHead } from './in-body'
import type { ParserState } from './parser-state'
import { TagKind, InsertionMode, TAGS, type Tag } from '../syntax/tags'

const { table: TABLE, tbody: TBODY, thead: THEAD, tfoot: TFOOT, tr: TR } = TAGS
const { colgroup: COLGROUP, template: TEMPLATE } = TAGS

/** Gives the stack index of the element with this tag in table scope, or -1. */
function inTableScope({ stack }: ParserState, tag: Tag): number {
  const open = stack.find(tag)
  return open >= stack.find(TABLE) && open > stack.find(TEMPLATE) ? open : -1
}

/** Tells whether the current node is a table, a section or a row, none of which may hold text. */
export function isInTableStructure({ stack }: ParserState): boolean {
  const { mode } = stack.top.tag
  return (
    mode === InsertionMode.Table || mode === InsertionMode.TableBody || mode === InsertionMode.Row
  )
}

/**
 * Handles the start tag of a row, a cell or another part of a table. Such parts need no `table`
 * around them in a `template` or a fragment that starts with one. A virtual table is opened there.
 */
export function startTablePart(state: ParserState, tag: Tag): void {
  const { stack, start } = state
  if (inTableScope(state, TABLE) < 0) {
    const template = stack.find(TEMPLATE)
    if (template < 0) {
      if (!state.isTableFragment) return state.addStrayTag()
    } else if (state.tableTemplates.has(stack.entries[template].node)) {
      stack.closeAbove(template, start)
    } else return state.addStrayTag()
    stack.openVirtual(TABLE)
  }
  const isCell = tag.mode === InsertionMode.Cell
  const row = isCell ? inTableScope(state, TR) : -1
  if (row >= 0) {
    stack.closeAbove(row, start)
  } else if (isCell || tag === TR) {
    const table = stack.find(TABLE)
    const section = Math.max(stack.find(TBODY), stack.find(THEAD), stack.find(TFOOT))
    stack.closeAbove(Math.max(table, section), start)
    if (section < table) stack.openVirtual(TBODY)
    if (isCell) stack.openVirtual(TR)
  } else if (tag.name !== 'col' || stack.top.tag !== COLGROUP) {
    stack.closeAbove(stack.find(TABLE), start)
    if (tag.name === 'col') stack.openVirtual(COLGROUP)
  }
  if (tag.name === 'col') state.addEmpty(tag)
  else state.open(tag)
}

/** Closes a column group and a virtual table, before content that does not belong in a table. */
export function leaveTableStructure(state: ParserState): void {
  const { stack } = state
  if (stack.top.tag === COLGROUP) state.closeImplicitly(stack.index)
  const table = inTableScope(state, TABLE)
  if (table > 0 && stack.entries[table].isVirtual && stack.entries[table].node === stack.top.node) {
    state.closeImplicitly(table)
  }
}

export function startTagInTable(state: ParserState, tag: Tag): void {
  const { stack } = state
  if (tag === TEMPLATE) return startTagInHead(state, tag)
  leaveTableStructure(state)
  if (stack.top.mode === InsertionMode.Body) return startTagInBody(state, tag)
  if (tag === TABLE) {
    state.closeImplicitly(inTableScope(state, TABLE))
  } else if (tag.name === 'form') {
    if (state.formElement || state.inTemplate) return state.addStrayTag()
    state.formElement = stack.top.node
    return state.addEmpty(tag)
  } else if (tag.name === 'input' && /^hidden$/i.test(state.attribute('type') ?? '')) {
    return state.addEmpty(tag)
  }
  startTagInBody(state, tag)
}

export function endTagInTable(state: ParserState, tag: Tag): void {
  const { stack } = state
  if (tag === TABLE || tag.kind === TagKind.TablePart) return state.close(inTableScope(state, tag))
  if (tag.name === 'body' || tag.name === 'html') return state.addStrayTag()
  if (tag !== TEMPLATE && stack.top.mode !== InsertionMode.Cell) leaveTableStructure(state)
  endTagInBody(state, tag)
}
