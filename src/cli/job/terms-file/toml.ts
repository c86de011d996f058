import { isPlainObject } from '../../../patterns/fields'
import { lineCounter, termNameIn, type Note, type Row } from './rows'
import { rowsOfMembers } from './shapes'
import { rowsOfUnstructured, syntaxFault } from './unstructured'

// The package has a CommonJS build, but its types describe only the ES module.
const { parse } = require('smol-toml') as {
  parse(text: string, options: { integersAsBigInt: 'asNeeded' }): Record<string, unknown>
}

/** A line that sets a key, opens a table, or is a part of an array. */
const STRUCTURE = /=|^\[\[.*\]$|^\]$|^["'].*,$/

/** A comment, a string, or a bare word. */
const WORD = /#.*|"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|[\w-]+/g

export function rowsOfToml(text: string, note: Note): Row[] {
  let table: Record<string, unknown>
  try {
    table = parse(text, { integersAsBigInt: 'asNeeded' })
  } catch (error) {
    const { line, message } = error as Error & { line: number }
    const cause = message.split('\n')[0].replace('Invalid TOML document: ', '')
    return rowsOfUnstructured(text, STRUCTURE, syntaxFault('TOML', text, line, cause), note)
  }
  const entries = Object.entries(plain(table) as object)
  if (entries.length === 0) return rowsOfUnstructured(text, STRUCTURE, undefined, note)
  const lineOf = locator(text)
  const members = entries.map(([key, value]) => ({ key, value, line: lineOf(key, undefined) }))
  const itemsOf = (list: unknown[]): { value: unknown; line: number }[] => {
    const tables = [...text.matchAll(/^[ \t]*\[\[[^.\n]*\]\]/gm)]
    const lineAt = lineCounter(text)
    return list.map((value, index) => {
      if (tables.length === list.length) return { value, line: lineAt(tables[index].index) }
      const name = isPlainObject(value) ? termNameIn(Object.keys(value)) : undefined
      const term = name ? (value as Record<string, unknown>)[name] : [value].flat()[0]
      return { value, line: lineOf(String(term), name) || members[0].line }
    })
  }
  return rowsOfMembers(members, () => itemsOf(entries[0][1]), note)
}

/** Dates become text as in the file, and not in the local zone and language. */
function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain)
  if (isPlainObject(value)) {
    return Object.fromEntries(Object.entries(value).map(([key, one]) => [key, plain(one)]))
  }
  return typeof value === 'object' ? (value as Date).toISOString().replace('.000', '') : value
}

/**
 * The parser tells no positions, so this gives the next line on which a word stands: as the value
 * of `key`, or without that, at the start of a line or of a table's name.
 */
function locator(text: string): (word: string, key: string | undefined) => number {
  const lineAt = lineCounter(text)
  const lines = new Map<string, number[]>()
  let last = { word: '', line: 0 }
  for (const { 0: token, index } of text.matchAll(WORD)) {
    if (token[0] === '#') continue
    const word = /^["']/.test(token)
      ? String(parse(`a=${token}`, { integersAsBigInt: 'asNeeded' }).a)
      : token
    const line = lineAt(index)
    const place = JSON.stringify([word, line === last.line ? last.word : undefined])
    if (!lines.get(place)?.push(line)) lines.set(place, [line])
    last = { word, line }
  }
  return (word, key) => lines.get(JSON.stringify([word, key]))?.shift() ?? 0
}
