// Reads a terms file in TOML, and finds the line of each term for messages.
import { isPlainObject } from '../../patterns/fields'
import { toml } from '../parsers'
import { lineCounter, findTermKey, type Note, type Row } from '../rows'
import { rowsOfMembers } from './shapes'
import { fallBackToLines, describeSyntaxError } from './fallback'

/** Matches a line that sets a key, opens a table, or is a part of an array. */
const STRUCTURE = /=|^\[\[.*\]$|^\]$|^["'].*,$/

/** Matches a comment, a string, or a bare word. */
const WORD = /#.*|"""(?:\\[^]|[^\\])*?"{3,5}|'''[^]*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|[\w-]+/g

export function readToml(text: string, note: Note): Row[] {
  let table: Record<string, unknown>
  try {
    table = parse(text)
  } catch (error) {
    const { line, message } = error as Error & { line: number }
    const cause = message.split('\n')[0].replace('Invalid TOML document: ', '')
    return fallBackToLines(text, STRUCTURE, describeSyntaxError('TOML', text, line, cause), note)
  }
  const entries = Object.entries(withDatesAsText(table) as object)
  if (entries.length === 0) return fallBackToLines(text, STRUCTURE, undefined, note)
  const lineOf = lineFinder(text)
  const members = entries.map(([key, value]) => ({ key, value, line: lineOf(key, undefined) }))
  const itemsOf = (list: unknown[]): { value: unknown; line: number }[] => {
    const tables = [...text.matchAll(/^[ \t]*\[\[[^.\n]*\]\]/gm)]
    const lineAt = lineCounter(text)
    return list.map((value, index) => {
      if (tables.length === list.length) return { value, line: lineAt(tables[index].index) }
      const name = isPlainObject(value) ? findTermKey(Object.keys(value)) : undefined
      const term = name ? (value as Record<string, unknown>)[name] : [value].flat()[0]
      return { value, line: lineOf(String(term), name) || members[0].line }
    })
  }
  return rowsOfMembers(members, () => itemsOf(entries[0][1]), note)
}

function parse(text: string): Record<string, unknown> {
  return toml().parse(text, { integersAsBigInt: 'asNeeded' })
}

/** Turns each date into text as the file has it. `String` would use the local zone and language. */
function withDatesAsText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withDatesAsText)
  if (isPlainObject(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, field]) => [key, withDatesAsText(field)]),
    )
  }
  return typeof value === 'object' ? (value as Date).toISOString().replace('.000', '') : value
}

/**
 * The parser reports no positions, so this makes a function that finds the next line with a word,
 * or gives 0. With a `key`, the word must be the value of that key. Without one, it must start the
 * line or the name of a table.
 */
function lineFinder(text: string): (word: string, key: string | undefined) => number {
  const lineAt = lineCounter(text)
  const lines = new Map<string, number[]>()
  let last = { word: '', line: 0 }
  for (const { 0: token, index } of text.matchAll(WORD)) {
    if (token[0] === '#') continue
    const word = /^["']/.test(token) ? String(parse(`a=${token}`).a) : token
    const line = lineAt(index)
    const place = JSON.stringify([word, line === last.line ? last.word : undefined])
    const known = lines.get(place)
    if (known) known.push(line)
    else lines.set(place, [line])
    last = { word, line }
  }
  return (word, key) => lines.get(JSON.stringify([word, key]))?.shift() ?? 0
}
