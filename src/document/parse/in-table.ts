// The insertion modes of tables and `select` (13.2.6.4.9 to 13.2.6.4.17). What a browser would move
// out in front of a table stays where it is written.
import { endInBody, startInBody, startMetadata } from './in-body'
import type { State } from './state'
import { Kind, InsertionMode, TAGS, type Tag } from '../syntax/tags'

const { table: TABLE, tbody: TBODY, thead: THEAD, tfoot: TFOOT, tr: TR, select: SELECT } = TAGS
const { colgroup: COLGROUP, template: TEMPLATE, option: OPTION, optgroup: OPTGROUP } = TAGS

function inTableScope({ stack }: State, tag: Tag): number {
  const open = stack.find(tag)
  return open >= stack.find(TABLE) && open > stack.find(TEMPLATE) ? open : -1
}

/** Whether text here would stand straight in the table's structure. */
export function isInStructure({ stack }: State): boolean {
  const { mode } = stack.top.tag
  return (
    mode === InsertionMode.Table || mode === InsertionMode.TableBody || mode === InsertionMode.Row
  )
}

/** A template, or a fragment that starts with them, may hold rows or cells with no table around them. */
export function startTablePart(state: State, tag: Tag): void {
  const { stack, start } = state
  if (inTableScope(state, TABLE) < 0) {
    const template = stack.find(TEMPLATE)
    if (template < 0) {
      if (!state.isTablePiece) return state.stray()
    } else if (state.tableTemplates.has(stack.entries[template].node)) {
      stack.closeAbove(template, start)
    } else return state.stray()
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

/** Ends a column group, and a table that nobody wrote, before content that is no part of it. */
export function leaveStructure(state: State): void {
  const { stack } = state
  if (stack.top.tag === COLGROUP) state.imply(stack.index)
  const table = inTableScope(state, TABLE)
  if (table > 0 && stack.entries[table].isVirtual && stack.entries[table].node === stack.top.node) {
    state.imply(table)
  }
}

export function startInTable(state: State, tag: Tag): void {
  const { stack } = state
  if (tag === TEMPLATE) return startMetadata(state, tag)
  leaveStructure(state)
  if (stack.top.mode === InsertionMode.Body) return startInBody(state, tag)
  if (tag === TABLE) {
    state.imply(inTableScope(state, TABLE))
  } else if (tag.name === 'form') {
    if (state.form || state.inTemplate) return state.stray()
    state.form = stack.top.node
    return state.addEmpty(tag)
  } else if (tag.name === 'input' && /^hidden$/i.test(state.attribute('type') ?? '')) {
    return state.addEmpty(tag)
  }
  startInBody(state, tag)
}

export function endInTable(state: State, tag: Tag): void {
  const { stack } = state
  if (tag === TABLE || tag.kind === Kind.TablePart) return state.close(inTableScope(state, tag))
  if (tag.name === 'body' || tag.name === 'html') return state.stray()
  if (tag !== TEMPLATE && stack.top.mode !== InsertionMode.Cell) leaveStructure(state)
  endInBody(state, tag)
}

/** Returns false if the tag has ended the `select`, and has still to be placed. */
export function startInSelect(state: State, tag: Tag): boolean {
  const { stack } = state
  const select = stack.find(SELECT)
  if (tag === OPTION || tag === OPTGROUP || tag.name === 'hr') {
    if (stack.top.tag === OPTION) state.imply(stack.index)
    if (tag !== OPTION && stack.top.tag === OPTGROUP) state.imply(stack.index)
    if (tag.name === 'hr') state.addEmpty(tag)
    else state.open(tag)
  } else if (tag === SELECT) {
    state.close(select)
  } else if (tag === TEMPLATE || tag.name === 'script') {
    startMetadata(state, tag)
  } else if (/^(input|keygen|textarea)$/.test(tag.name) || endsSelectInTable(state, tag)) {
    state.imply(select)
    return false
  } else {
    state.stray()
  }
  return true
}

export function endInSelect(state: State, tag: Tag): void {
  const { stack } = state
  if (endsSelectInTable(state, tag)) return state.close(inTableScope(state, tag))
  const open = stack.find(tag)
  const isOwn = (tag === OPTION || tag === OPTGROUP || tag === SELECT) && open >= stack.find(SELECT)
  state.close(isOwn || tag === TEMPLATE ? open : -1)
}

function endsSelectInTable(state: State, tag: Tag): boolean {
  const isPart = tag === TABLE || (tag.kind === Kind.TablePart && !tag.name.startsWith('col'))
  return isPart && inTableScope(state, TABLE) >= 0
}
