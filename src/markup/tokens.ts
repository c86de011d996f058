// Reads and fills the tokens of a replacement: `$&`, `$1`, `$<name>` and the others that
// `String.prototype.replace` knows.
import { fieldOf } from '../patterns/fields'
import type { Found, Groups } from '../patterns/matcher'

/** What a token needs to know of a match. */
export interface Matched {
  readonly found: Found
  /** The text that was searched. */
  readonly input: string
}

/** Gives the text that a token stands for in one match. */
export interface Token {
  (matched: Matched): string
  /** The name in `$<name>`. Other tokens have none. */
  groupName?: string
}

/**
 * Text with a hole between each two literals, so there is one more literal than there are values.
 */
export interface Interpolated<Value> {
  literals: string[]
  values: Value[]
}

// A field's name may have spaces, as a column's name does. A name with spaces must not contain `=`,
// `"` or `$`, so that `$<a href="…">` stays a dollar sign before a tag.
const TOKEN = /\$(?:[$&`']|\d\d?|<[^<>\s]+>|<[^<>\s$="]+(?: [^<>\s$="]+)+>)/g

const wholeMatch: Token = ({ found }) => found[0]
const textBefore: Token = ({ found, input }) => input.slice(0, found.index)
const textAfter: Token = ({ found, input }) => input.slice(found.index + found[0].length)

/**
 * Gives the token that `raw` starts with, and its length. If the pattern has no group 12, `$12` is
 * the token `$1` followed by the text `2`.
 */
function readToken(raw: string, groups: Groups): [Token, number] | undefined {
  if (raw === '$&') return [wholeMatch, 2]
  if (raw === '$`') return [textBefore, 2]
  if (raw === "$'") return [textAfter, 2]
  if (raw[1] === '<') {
    const name = raw.slice(2, -1)
    if (!groups.names.includes(name)) return undefined
    groups.checkToken?.(name)
    const field: Token = ({ found }) => {
      groups.checkValue?.(name, found)
      return String(fieldOf(found.groups, name) ?? '')
    }
    field.groupName = name
    return [field, raw.length]
  }
  for (let length = raw.length; length > 1; length--) {
    const number = Number(raw.slice(1, length))
    const isGroup = number === 0 ? raw === '$0' : number <= groups.count
    if (isGroup) return [({ found }): string => found[number] ?? '', length]
  }
  return undefined
}

/** Splits `text` into literals and tokens. A token that names no group stays literal text. */
export function splitTokens(text: string, groups: Groups): Interpolated<Token> {
  const result: Interpolated<Token> = { literals: [], values: [] }
  let literal = ''
  let done = 0
  for (const { 0: raw, index } of text.matchAll(TOKEN)) {
    literal += text.slice(done, index)
    done = index
    if (raw === '$$') {
      literal += '$'
      done += 2
      continue
    }
    const token = readToken(raw, groups)
    if (!token) continue
    result.literals.push(literal)
    const [fill, length] = token
    result.values.push(fill)
    literal = ''
    done += length
  }
  result.literals.push(literal + text.slice(done))
  return result
}

/** Lists the name in each `$<name>` of `text`, whether or not a pattern has such a group. */
export function tokenNames(text: string): string[] {
  return (text.match(TOKEN) ?? []).flatMap((token) => (token[1] === '<' ? token.slice(2, -1) : []))
}

/** Gives the text for one match, with each token replaced by what it stands for. */
export function fillTokens({ literals, values }: Interpolated<Token>, matched: Matched): string {
  let text = literals[0]
  for (let index = 0; index < values.length; index++) {
    text += values[index](matched) + literals[index + 1]
  }
  return text
}
