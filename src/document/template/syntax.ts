import { findDelimited, findSoFar, type CodeSoFar } from './delimiters'
import type { Range } from '../ranges'

/** Stands for each character of template code in the text that markup is read from. */
export const MASK = 1

/** The first character of each pair that opens or closes code. */
const DELIMITER = /\{(?=[{%#])|[}%#](?=\})|<(?=[%?])|[%?](?=>)/g

/** In a RegExp's source: an escape, a class, a group's opening, a count, or one character. */
const REGEXP_TOKEN =
  /\\[pPu]\{[^}]*\}|\\k<[^>]*>|\\(.)|\[(?:\\.|[^\]\\])*\]|\(\?(?:<?[=!]|<[^>]*>|:)|\{\d+,?\d*\}|[.*+?^$|()]|(.)/gs

/** What counts as code in a template: the common delimiters, the caller's RegExps, or both. */
export class TemplateSyntax {
  readonly hasCommon: boolean
  readonly patterns: readonly RegExp[]
  /** The punctuation that the RegExps spell, of which their delimiters must be made. */
  readonly punctuation: string

  constructor(hasCommon: boolean, patterns: readonly RegExp[]) {
    this.hasCommon = hasCommon
    this.patterns = patterns.map(
      ({ source, flags }) => new RegExp(source, `${flags.replace(/[gy]/g, '')}g`),
    )
    const spelled = patterns.flatMap(({ source }) =>
      [...source.matchAll(REGEXP_TOKEN)].map(([, escaped, plain]) => escaped ?? plain ?? ''),
    )
    this.punctuation = spelled.join('').replace(/[\p{L}\p{N}\s&;]/gu, '')
  }

  /** The pieces of code, in order. Only a whole page can have front matter. */
  find(text: string, isPage = false): Range[] {
    const common = this.hasCommon ? findDelimited(text, isPage) : []
    if (this.patterns.length === 0) return common
    const merged: [number, number][] = []
    for (const [start, end] of [...common, ...this.matchesIn(text)].sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1)
      if (last && start < last[1]) last[1] = Math.max(last[1], end)
      else merged.push([start, end])
    }
    return merged
  }

  /** The same for a page of which more may come. Nothing is known of the text after `end`. */
  findSoFar(text: string, isAtStart: boolean, isLast: boolean): CodeSoFar {
    if (isLast) return { code: this.find(text, isAtStart), end: text.length }
    // Nothing says how far a RegExp may reach.
    return this.patterns.length > 0 ? { code: [], end: 0 } : findSoFar(text, isAtStart)
  }

  /** All that a template engine could take for a delimiter or for code, closed or not. */
  hazardsIn(text: string): Range[] {
    const pairs = this.hasCommon ? [...text.matchAll(DELIMITER)] : []
    return [...pairs.map(({ index }): Range => [index, index + 2]), ...this.matchesIn(text)]
  }

  private matchesIn(text: string): Range[] {
    return this.patterns
      .flatMap((pattern) => [...text.matchAll(pattern)])
      .filter(([code]) => code !== '')
      .map(({ 0: code, index }) => [index, index + code.length])
  }
}

/** The text, which starts at `shift`, with no character of its code left to read as markup. */
export function mask(text: string, code: readonly Range[], shift = 0): string {
  let masked = ''
  let done = 0
  for (const [start, end] of code) {
    masked += text.slice(done, start - shift) + String.fromCharCode(MASK).repeat(end - start)
    done = end - shift
  }
  return masked + text.slice(done)
}

/** Cuts `start` to `end` at the edges of the code in it, and leaves out what is empty. */
export function splitAtCode(
  start: number,
  end: number,
  code: readonly Range[],
): [start: number, end: number, isCode: boolean][] {
  const parts: [number, number, boolean][] = []
  for (const [from, to] of code) {
    if (start < from) parts.push([start, from, false])
    parts.push([from, (start = to), true])
  }
  if (start < end) parts.push([start, end, false])
  return parts
}
