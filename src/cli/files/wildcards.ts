// Matches one file name against a pattern, as bash does with extglob set.
//
// Glob libraries turn a pattern into a RegExp. That only approximates `!(…)` with more after it, and
// it backtracks exponentially: `+(a|aa)b` hangs on a name of 40 a's. This matcher instead carries the
// set of all offsets that the pattern so far can reach, so its time is polynomial for every pattern.

export type NameTest = (name: string) => boolean

type Part =
  | { kind: 'star' }
  | { kind: 'character'; test: (char: string) => boolean; matchesLeadingDot: boolean }
  | Extglob

/** A group such as `+(a|b)`, whose operator is `+`. */
interface Extglob {
  kind: 'extglob'
  operator: string
  alternatives: Part[][]
}

/** A token is an escape, a bracket expression, the start of an extglob, or one character. */
const TOKEN =
  /\\.|\[(?:[!^]|(?![!^]))(?:\]|(?!\]))(?:\[:\w+:\]|\\.|[^\]\\])*\]|[?*+@!]\((?=.*\))|./gsu

/** A member of a bracket expression is a class, a range or one character. */
const BRACKET_MEMBER = /\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu

/** The POSIX classes, as in `[[:digit:]]`. In bash, `punct` has symbols such as `+` too. */
const CLASSES = new Map([
  ['alnum', /[\p{L}\p{Nl}\p{Nd}]/u],
  ['alpha', /[\p{L}\p{Nl}]/u],
  ['ascii', /\p{ASCII}/u],
  ['blank', /[\p{Zs}\t]/u],
  ['cntrl', /\p{Cc}/u],
  ['digit', /\p{Nd}/u],
  ['graph', /[!-~\u00a1-\u{10ffff}]/u],
  ['lower', /\p{Ll}/u],
  ['print', /[ -~\u00a1-\u{10ffff}]/u],
  ['punct', /[\p{P}\p{S}]/u],
  ['space', /[\p{Z}\t\r\n\v\f]/u],
  ['upper', /\p{Lu}/u],
  ['word', /[\p{L}\p{Nl}\p{Nd}\p{Pc}]/u],
  ['xdigit', /[A-Fa-f0-9]/],
])

const isWildcard = (token: string): boolean => /^(?:[*?]|\[.|[+@!]\()/s.test(token)
const opensExtglob = (token: string): boolean => /^[?*+@!]\($/.test(token)

export const hasWildcard = (pattern: string): boolean => tokenize(pattern).some(isWildcard)
export const unescaped = (pattern: string): string => pattern.replace(/\\(.)/gs, '$1')

/** Compiles a pattern. Unless `matchesHidden` is set, no wildcard matches a name's leading dot. */
export function toNameTest(pattern: string, matchesHidden: boolean): NameTest {
  const tokens = tokenize(pattern)
  if (!tokens.some(isWildcard)) {
    const literal = unescaped(pattern)
    return (name) => name === literal
  }
  const [parts] = parseAlternatives(tokens, 0, tokens.length, false)
  // In bash, only a pattern that starts with a dot, or with an extglob that may hold one, can match it.
  const mayStartWithDot = /^\\?\./.test(pattern) || (opensExtglob(tokens[0]) && tokens[0] !== '!(')
  return (name) => {
    const isHidden = !matchesHidden && name.startsWith('.')
    if (isHidden && !mayStartWithDot) return false
    return new NameMatcher(name, isHidden).matches(parts)
  }
}

/** Splits a pattern into tokens. A `(`, `)` or `|` that is no part of an extglob gets a backslash. */
function tokenize(pattern: string): string[] {
  const isExtglob: boolean[] = []
  return (pattern.match(TOKEN) ?? []).map((token) => {
    if (opensExtglob(token) || token === '(') isExtglob.push(token !== '(')
    if (!/^[()|]$/.test(token)) return token
    const isSyntax = token === ')' ? isExtglob.pop() : isExtglob.at(-1)
    return isSyntax ? token : `\\${token}`
  })
}

/** Parses the tokens from `start` up to `end`. Outside an extglob there is just one alternative. */
function parseAlternatives(
  tokens: readonly string[],
  start: number,
  end: number,
  isInExtglob: boolean,
): Part[][] {
  const alternatives: Part[][] = [[]]
  for (let index = start; index < end; index++) {
    const token = tokens[index]
    const parts = alternatives.at(-1)!
    if (token === '|' && isInExtglob) {
      alternatives.push([])
    } else if (opensExtglob(token)) {
      const close = closingIndex(tokens, index)
      if (close < 0) {
        // An extglob that is never closed is read as its two characters.
        parts.push(toPart(token[0], false), toPart('(', false))
        continue
      }
      const inner = parseAlternatives(tokens, index + 1, close, true)
      parts.push({ kind: 'extglob', operator: token[0], alternatives: inner })
      index = close
    } else {
      parts.push(toPart(token, index === start || /^[|)]$/.test(tokens[index - 1])))
    }
  }
  return alternatives
}

/** Finds the `)` of the extglob that opens at `open`, or gives -1. */
function closingIndex(tokens: readonly string[], open: number): number {
  let depth = 0
  for (let index = open; index < tokens.length; index++) {
    if (opensExtglob(tokens[index])) depth++
    else if (tokens[index] === ')' && --depth === 0) return index
  }
  return -1
}

/** `mayBeFirst` is false for the dot of `*.a`, which therefore does not match the hidden name `.a`. */
function toPart(token: string, mayBeFirst: boolean): Part {
  if (token === '*') return { kind: 'star' }
  if (isWildcard(token)) {
    const test = token === '?' ? (): boolean => true : toBracketTest(token)
    return { kind: 'character', test, matchesLeadingDot: false }
  }
  const literal = unescaped(token)
  return { kind: 'character', test: (char) => char === literal, matchesLeadingDot: mayBeFirst }
}

/** Compiles a bracket expression, such as `[!a-c[:digit:]]`. */
function toBracketTest(token: string): (char: string) => boolean {
  const isNegated = token[1] === '!' || token[1] === '^'
  const members = [...token.slice(isNegated ? 2 : 1, -1).matchAll(BRACKET_MEMBER)]
  return (char) => {
    const code = char.codePointAt(0)!
    const isMember = members.some(([, className, first, last = first]) =>
      className
        ? CLASSES.get(className)?.test(char)
        : first.codePointAt(0)! <= code && code <= last.codePointAt(0)!,
    )
    return isMember !== isNegated
  }
}

/** Matches parts against one name. Its offsets count code points, so that `?` takes a whole emoji. */
class NameMatcher {
  private readonly chars: string[]
  /** Whether the name starts with a dot that no wildcard may match. */
  private readonly isHidden: boolean
  /** What `alternativeEnds` has found, by extglob and start. Nested extglobs need it to stay fast. */
  private readonly knownEnds = new Map<Extglob, Set<number>[]>()

  constructor(name: string, isHidden: boolean) {
    this.chars = [...name]
    this.isHidden = isHidden
  }

  matches(parts: readonly Part[]): boolean {
    return this.sequenceEnds(parts, 0).has(this.chars.length)
  }

  /** Gives each offset at which `parts` can end, if they start at `start`. */
  private sequenceEnds(parts: readonly Part[], start: number): Set<number> {
    let offsets = new Set([start])
    for (const part of parts) {
      if (offsets.size === 0) break
      const ends = new Set<number>()
      for (const offset of offsets) this.addEnds(part, offset, ends)
      offsets = ends
    }
    return offsets
  }

  private addEnds(part: Part, start: number, ends: Set<number>): void {
    if (part.kind === 'extglob') {
      for (const end of this.extglobEnds(part, start)) ends.add(end)
    } else if (part.kind === 'star') {
      for (const end of this.starEnds(start)) ends.add(end)
    } else if (start < this.chars.length && part.test(this.chars[start])) {
      if (start > 0 || !this.isHidden || part.matchesLeadingDot) ends.add(start + 1)
    }
  }

  private starEnds(start: number): number[] {
    const last = start === 0 && this.isHidden ? 0 : this.chars.length
    const ends: number[] = []
    for (let end = start; end <= last; end++) ends.push(end)
    return ends
  }

  private extglobEnds(extglob: Extglob, start: number): Iterable<number> {
    const { operator } = extglob
    const once = this.alternativeEnds(extglob, start)
    if (operator === '!') return this.starEnds(start).filter((end) => !once.has(end))
    const ends = new Set(once)
    if (operator === '*' || operator === '+') {
      // The loop also visits the offsets that it adds, and so repeats the group as often as it can.
      for (const end of ends) for (const next of this.alternativeEnds(extglob, end)) ends.add(next)
    }
    if (operator === '*' || operator === '?') ends.add(start)
    return ends
  }

  /** Gives each offset at which one alternative of the extglob, taken once, can end. */
  private alternativeEnds(extglob: Extglob, start: number): Set<number> {
    const byStart = this.knownEnds.get(extglob) ?? []
    this.knownEnds.set(extglob, byStart)
    byStart[start] ??= new Set(
      extglob.alternatives.flatMap((parts) => [...this.sequenceEnds(parts, start)]),
    )
    return byStart[start]
  }
}
