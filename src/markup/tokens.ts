import { fieldOf } from '../patterns/fields'
import type { Found, Groups } from '../patterns/matcher'

/** A match as tokens see it. */
export interface Matched {
  readonly found: Found
  /** The text that was searched. */
  readonly input: string
}

export type Token = (matched: Matched) => string

/** Text with holes: there is one more literal than there are values. */
export interface Interpolated<Value> {
  literals: string[]
  values: Value[]
}

// A field's name may have spaces, as a column's does, but then nothing that marks it as a tag.
const TOKEN = /\$(?:[$&`']|\d\d?|<[^<>\s]+>|<[^<>\s$="]+(?: [^<>\s$="]+)+>)/g

const whole: Token = ({ found }) => found[0]
const before: Token = ({ found, input }) => input.slice(0, found.index)
const after: Token = ({ found, input }) => input.slice(found.index + found[0].length)

/** The token that `written` starts with, and its length. `$12` is `$1` and `2` if there is no group 12. */
function readToken(written: string, groups: Groups): [Token, number] | undefined {
  if (written === '$&') return [whole, 2]
  if (written === '$`') return [before, 2]
  if (written === "$'") return [after, 2]
  if (written[1] === '<') {
    const name = written.slice(2, -1)
    if (!groups.names.includes(name)) return undefined
    groups.checkToken?.(name)
    const field: Token = ({ found }) => {
      groups.checkValue?.(name, found)
      return String(fieldOf(found.groups, name) ?? '')
    }
    return [field, written.length]
  }
  for (let length = written.length; length > 1; length--) {
    const number = Number(written.slice(1, length))
    const isGroup = number === 0 ? written === '$0' : number <= groups.count
    if (isGroup) return [({ found }): string => found[number] ?? '', length]
  }
  return undefined
}

/** Cuts the tokens out of `text`. One that names no group stays as it is written. */
export function cutTokens(text: string, groups: Groups): Interpolated<Token> {
  const holed: Interpolated<Token> = { literals: [], values: [] }
  let literal = ''
  let done = 0
  for (const { 0: written, index } of text.matchAll(TOKEN)) {
    literal += text.slice(done, index)
    done = index
    if (written === '$$') {
      literal += '$'
      done += 2
      continue
    }
    const token = readToken(written, groups)
    if (!token) continue
    holed.literals.push(literal)
    holed.values.push(token[0])
    literal = ''
    done += token[1]
  }
  holed.literals.push(literal + text.slice(done))
  return holed
}

/** The name in each `$<name>` of `text`, whether or not a pattern has such a group. */
export function tokenNames(text: string): string[] {
  return (text.match(TOKEN) ?? []).flatMap((token) => (token[1] === '<' ? token.slice(2, -1) : []))
}

export function fillTokens({ literals, values }: Interpolated<Token>, matched: Matched): string {
  let text = literals[0]
  for (let index = 0; index < values.length; index++) {
    text += values[index](matched) + literals[index + 1]
  }
  return text
}
