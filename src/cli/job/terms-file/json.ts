import { isDeepStrictEqual } from 'node:util'
import { describe } from '../../../api/validate/values'
import { causeOf } from '../../errors'
import { conflict } from './duplicates'
import { lineCounter, noteEach, type Note, type Row } from './rows'
import { rowsOfMembers, type Member } from './shapes'

/** A term may start with a bracket, as `[sic]` does, but hardly with brackets and a quote. */
export function looksLikeJson(text: string): boolean {
  return /^(?:[[{]\s*(?:"|[\]}]$)|\[\s*[[{]\s*")/.test(text.trim())
}

export function isJson(text: string): boolean {
  return faultIn(text.trim()) === undefined
}

function faultIn(text: string): string | undefined {
  try {
    JSON.parse(text)
    return undefined
  } catch (error) {
    return causeOf(error)
  }
}

export function rowsOfJson(whole: string, note: Note): Row[] {
  // White space that JSON does not allow may stand around it, but the lines must keep their numbers.
  const text = whole.trimEnd().replace(/^\s+/, (space) => space.replace(/[^\n]/g, ''))
  const fault = faultIn(text)
  if (fault !== undefined) {
    const line = lineCounter(text)(offsetOf(fault, text))
    throw new Error(`it is not valid JSON: line ${line}: ${fault.replace(/\s+/g, ' ')}`)
  }
  if (!/^\s*[[{]/.test(text)) {
    throw new Error(`it must hold a list or a map, but has ${describe(JSON.parse(text))}`)
  }
  return rowsOfMembers(lastOfEachKey(membersAt(text, 1), note), () => membersAt(text, 2), note)
}

/** For an unexpected token V8 gives no position, so this finds the shortest start that has it. */
function offsetOf(fault: string, text: string): number {
  const position = / at position (\d+)/.exec(fault)?.[1]
  if (position) return Number(position)
  let [low, high] = [0, text.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (faultIn(text.slice(0, middle + 1))?.startsWith('Unexpected token')) high = middle
    else low = middle + 1
  }
  return low
}

/** The members at one depth of valid JSON. `JSON.parse` tells neither lines nor repeated keys. */
function membersAt(text: string, wanted: number): Member[] {
  const members: Member[] = []
  const lineAt = lineCounter(text)
  let depth = 0
  let start = 0
  let colon = -1
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{},:]/g)) {
    if (token === '[' || token === '{') {
      if (++depth === wanted) start = index + 1
    } else if (token === ':') {
      if (depth === wanted) colon = index
    } else if (token[0] !== '"' && (token === ',' ? depth : depth--) === wanted) {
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
      notes.push(conflict(member.key!, earlier, member, member))
    }
    byKey.set(member.key!, member)
  }
  noteEach(notes, note)
  return [...byKey.values()]
}
