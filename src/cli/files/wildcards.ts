// Matches one name, as bash does with extglob set.
import type * as Minimatch from 'minimatch'

export type NameTest = (name: string) => boolean

/** An escape, a bracket expression, the start of an extglob, or one character. */
const TOKEN =
  /\\.|\[(?:[!^]|(?![!^]))(?:\]|(?!\]))(?:\[:\w+:\]|\\.|[^\]\\])*\]|[?*+@!]\((?=.*\))|./gsu

const VISIBLE = '\\!-~\u00a1-\u{10ffff}'

const isWild = (token: string): boolean => /^(?:[*?]|\[.|[+@!]\()/s.test(token)
const isBracket = (token: string): boolean => /^\[./s.test(token)
const opens = (token: string): boolean => /^[?*+@!]\($/.test(token)

/** Outside an extglob, `(`, `)` and `|` are part of a name, and so get a backslash. */
function tokensOf(pattern: string): string[] {
  const isExtglob: boolean[] = []
  return (pattern.match(TOKEN) ?? []).map((token) => {
    if (opens(token) || token === '(') isExtglob.push(token !== '(')
    if (!/^[()|]$/.test(token)) return token
    const isSyntax = token === ')' ? isExtglob.pop() : isExtglob.at(-1)
    return isSyntax ? token : `\\${token}`
  })
}

export const hasWildcard = (pattern: string): boolean => tokensOf(pattern).some(isWild)
export const unescaped = (pattern: string): string => pattern.replace(/\\(.)/gs, '$1')

/** Unless `seesHidden`, a dot that starts a name matches only a dot. */
export function toNameTest(pattern: string, seesHidden: boolean): NameTest {
  const tokens = tokensOf(pattern)
  if (!tokens.some(isWild)) {
    const literal = unescaped(pattern)
    return (name) => name === literal
  }
  const test = toTest(tokens)
  if (seesHidden || /^\\?\./.test(pattern)) return test
  if (!opens(tokens[0]) || tokens[0] === '!(') return (name) => !name.startsWith('.') && test(name)
  // An extglob may spell the dot. No wildcard matches a slash, so one stands in for it.
  const spellsDot = toTest(
    tokens.map((token, at) => {
      const mayBeFirst = at > 0 && /^(?:[?*+@]\(|[|)])$/.test(tokens[at - 1])
      if (mayBeFirst && /^\\?\.$/.test(token)) return '[./]'
      return mayBeFirst && isBracket(token) ? '?' : token
    }),
  )
  return (name) => (!name.startsWith('.') || spellsDot(`/${name.slice(1)}`)) && test(name)
}

/** A RegExp can only come near to `!(…)` with more after it, so each way to cut the name is tried. */
function toTest(tokens: string[]): NameTest {
  let start = 0
  let depth = 0
  for (const [at, token] of tokens.entries()) {
    if (opens(token) && depth++ === 0) start = at
    if (token !== ')' || --depth > 0 || tokens[start] !== '!(') continue
    const before = toTest(tokens.slice(0, start))
    const excluded = toTest(['@(', ...tokens.slice(start + 1, at + 1)])
    const after = toTest(tokens.slice(at + 1))
    const fromHere: NameTest = (rest) =>
      someCut(rest, (part) => !part.includes('/') && !excluded(part), after)
    return (name) => someCut(name, before, fromHere)
  }
  // The letter keeps minimatch's rules for the start of a name away from what may be its middle.
  const regExp = toRegExp(['x', ...tokens])
  return (name) => regExp.test(`x${name}`)
}

function someCut(name: string, left: NameTest, right: NameTest): boolean {
  let head = ''
  for (const char of [...name, '']) {
    if (left(head) && right(name.slice(head.length))) return true
    head += char
  }
  return false
}

/** Spells out what minimatch gets wrong: an escaped `|`, and two of the classes. */
function forMinimatch(token: string): string {
  if (token === '\\|') return '[|]'
  return token.replaceAll('[:graph:]', VISIBLE).replaceAll('[:print:]', ` ${VISIBLE}`)
}

function toRegExp(tokens: string[]): RegExp {
  const { AST } = require('minimatch') as typeof Minimatch
  const [source] = AST.fromGlob(tokens.map(forMinimatch).join('')).toRegExpSource()
  const mended = source
    // With the `u` flag, `?` takes a whole emoji, but a backslash may stand only before syntax.
    .replace(/\\(\W)/gu, (_, char: string) => `\\u{${char.codePointAt(0)!.toString(16)}}`)
    // In bash, [:punct:] has symbols such as `+` too.
    .replaceAll('\\p{P}', '\\p{P}\\p{S}')
  return new RegExp(`^${mended}$`, 'u')
}
