// Template code is Liquid, Handlebars, PHP or the like in a page, which has to come out untouched.
// It is found before the page is parsed, and the parser then reads a copy in which it is masked.
import { checkRoom } from '../budget'
import { BYTES_PER_RANGE, findDelimited, findDelimitedSoFar, type CodeSoFar } from './delimiters'
import type { Dialect } from './dialects'
import { PatternDelimiters } from './pattern-delimiters'
import type { Range } from '../ranges'

/** The character code that replaces each character of template code in what the parser reads. */
export const MASK = 1

/** Matches the first character of each pair that opens or closes code, such as `{{` or `%>`. */
const DELIMITER = /\{(?=[{%#])|[}%#](?=\})|<(?=[%?])|[%?](?=>)/g

/** Says what counts as template code: the common delimiters, the caller's RegExps, or both. */
export class TemplateSyntax {
  /** Whether the delimiters of the common template languages count. */
  readonly hasCommon: boolean
  readonly patterns: readonly RegExp[]
  /** A dialect adds to the common delimiters. */
  private readonly dialect: Dialect | undefined
  private readonly patternDelimiters: readonly PatternDelimiters[]

  constructor(hasCommon: boolean, patterns: readonly RegExp[], dialect?: Dialect) {
    this.dialect = dialect
    this.hasCommon = hasCommon
    this.patterns = patterns.map(
      ({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, '')}g`),
    )
    this.patternDelimiters = patterns.map((pattern) => new PatternDelimiters(pattern))
  }

  /** Finds the ranges of code, in order. Front matter counts only if `text` is a whole page. */
  find(text: string, isPage = false): Range[] {
    const common = this.hasCommon ? findDelimited(text, isPage, this.dialect) : []
    if (this.patterns.length === 0) return common
    const merged: [number, number][] = []
    const ranges = [...common, ...this.matchesIn(text)].sort((a, b) => a[0] - b[0])
    for (const [start, end] of ranges) {
      const last = merged.at(-1)
      if (last && start < last[1]) last[1] = Math.max(last[1], end)
      else merged.push([start, end])
    }
    return merged
  }

  /** Finds the code in a streamed page, as far as later input cannot change the answer. */
  findSoFar(text: string, isAtStart: boolean, isLast: boolean): CodeSoFar {
    if (isLast) return { code: this.find(text, isAtStart), end: text.length }
    // A caller's RegExp can match any length of text, so nothing is certain before the end.
    // The same is assumed of a dialect, which only the command sets, for files that it reads whole.
    return this.patterns.length > 0 || this.dialect
      ? { code: [], end: 0 }
      : findDelimitedSoFar(text, isAtStart)
  }

  /** Finds all that a template engine could take for a delimiter or for code, closed or not. */
  possibleDelimitersIn(text: string): Range[] {
    const pairs = this.hasCommon ? [...text.matchAll(DELIMITER)] : []
    return [
      ...pairs.map(({ index }): Range => [index, index + 2]),
      ...this.patternDelimiters.flatMap((delimiters) => delimiters.findIn(text)),
      ...this.matchesIn(text, this.dialect ? [this.dialect.delimiter] : []),
      ...this.matchesIn(text),
    ]
  }

  private matchesIn(text: string, patterns = this.patterns): Range[] {
    const ranges: Range[] = []
    for (const pattern of patterns) {
      for (const { 0: code, index } of text.matchAll(pattern)) {
        if (code !== '') ranges.push([index, index + code.length])
        checkRoom(2 * ranges.length * BYTES_PER_RANGE)
      }
    }
    return ranges
  }
}

/**
 * Replaces each character of code with `MASK`, so that the parser does not read the `<` of
 * `{% if a <b %}` as markup. `shift` is the offset at which `text` starts, as the ranges count.
 */
export function mask(text: string, code: readonly Range[], shift = 0): string {
  let masked = ''
  let done = 0
  for (const [start, end] of code) {
    masked += text.slice(done, start - shift) + String.fromCharCode(MASK).repeat(end - start)
    done = end - shift
  }
  return masked + text.slice(done)
}

/** Divides the range from `start` to `end` into text and code. No part of the result is empty. */
export function splitAtCode(
  start: number,
  end: number,
  code: readonly Range[],
): [start: number, end: number, isCode: boolean][] {
  const parts: [number, number, boolean][] = []
  for (const [from, to] of code) {
    if (start < from) parts.push([start, from, false])
    parts.push([from, to, true])
    start = to
  }
  if (start < end) parts.push([start, end, false])
  return parts
}
