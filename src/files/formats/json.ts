// Reads a terms file in JSON, and keeps the line of each term for messages.
import { isDeepStrictEqual } from 'node:util'
import { describeValue } from '../../api/validate/values'
import { firstIndex } from '../../document/ranges'
import { describeConflict } from '../duplicates'
import { lineCounter, noteEach, type Note, type Row } from '../rows'
import { rowsOfMembers, type Member } from './shapes'

/** A term may start with a bracket, as `[sic]` does, but hardly with brackets and a quote. */
export function looksLikeJson(text: string): boolean {
  return /^(?:[[{]\s*(?:"|[\]}]$)|\[\s*[[{]\s*")/.test(text.trim())
}

export function isJson(text: string): boolean {
  return syntaxErrorIn(text.trim()) === undefined
}

function syntaxErrorIn(text: string): string | undefined {
  try {
    JSON.parse(text)
    return undefined
  } catch (error) {
    return (error as SyntaxError).message
  }
}

export function readJson(source: string, note: Note): Row[] {
  // White space that JSON does not allow may stand around it, but the lines must keep their numbers.
  const text = source.trimEnd().replace(/^\s+/, (space) => space.replace(/[^\n]/g, ''))
  const message = syntaxErrorIn(text)
  if (message !== undefined) {
    const line = lineCounter(text)(errorOffset(message, text))
    throw new Error(`it is not valid JSON: line ${line}: ${message.replace(/\s+/g, ' ')}`)
  }
  if (!/^\s*[[{]/.test(text)) {
    throw new Error(`it must hold a list or a map, but has ${describeValue(JSON.parse(text))}`)
  }
  return rowsOfMembers(lastOfEachKey(membersAt(text, 1), note), () => membersAt(text, 2), note)
}

/**
 * Finds where a syntax error is. V8 gives no position for an unexpected token, so this searches for
 * the shortest start of the text that has that error.
 */
function errorOffset(message: string, text: string): number {
  const position = / at position (\d+)/.exec(message)?.[1]
  if (position) return Number(position)
  const hasBadToken = (index: number): boolean =>
    syntaxErrorIn(text.slice(0, index + 1))?.startsWith('Unexpected token') === true
  return firstIndex(0, text.length, hasBadToken)
}

/**
 * Gives the members at one depth of valid JSON, where 1 is the top level. `JSON.parse` would not
 * do, since it reports neither lines nor repeated keys.
 */
function membersAt(text: string, wantedDepth: number): Member[] {
  const members: Member[] = []
  const lineAt = lineCounter(text)
  let depth = 0
  let start = 0
  let colon = -1
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},:]/g)) {
    if (token === '[' || token === '{') {
      if (++depth === wantedDepth) start = index + 1
    } else if (token === ':') {
      if (depth === wantedDepth) colon = index
    } else if (token[0] !== '"') {
      // A comma or a closing bracket ends a member.
      const isWanted = depth === wantedDepth
      if (token !== ',') depth--
      if (!isWanted) continue
      const indent = text.slice(start, index).search(/\S/)
      if (indent >= 0) {
        const key = colon > start ? (JSON.parse(text.slice(start, colon)) as string) : undefined
        const value: unknown = JSON.parse(text.slice(Math.max(start, colon + 1), index))
        members.push({ key, value, line: lineAt(start + indent) })
      }
      start = index + 1
    }
  }
  return members
}

/** As for any reader of JSON, the last value of a repeated key counts. */
function lastOfEachKey(members: Member[], note: Note): Member[] {
  if (members[0]?.key === undefined) return members
  const byKey = new Map<string, Member>()
  const notes: string[] = []
  for (const member of members) {
    const earlier = byKey.get(member.key!)
    if (earlier && !isDeepStrictEqual(earlier.value, member.value)) {
      notes.push(describeConflict(member.key!, earlier, member, member))
    }
    byKey.set(member.key!, member)
  }
  noteEach(notes, note)
  return [...byKey.values()]
}
