// Makes RegExps from what is typed on the command line.
import { patternOf, type Terms } from '../../api/terms'
import { wholeRegExpMatcher } from '../../patterns/whole-regexp'

/**
 * Without the `u` flag, the likes of `\p{L}` and `[:alpha:]` silently match letters and brackets.
 */
const MISREAD_WITHOUT_U = /\\[^bBdDsSwWfnrtvcxuk\W\d_]|\\u\{|\[:[a-z]+:\]/

/**
 * The `u` flag keeps astral characters whole and allows `\p{…}`, but it rejects everyday sources
 * such as `\-` and `{{`. So the source is tried as it is, then with its escaped punctuation
 * rewritten, and last without the flag.
 */
export function toRegExp(source: string, flags: string): RegExp {
  const make = (body: string, unicode: string): RegExp => new RegExp(body, flags + unicode)
  try {
    return make(source, 'u')
  } catch (error) {
    try {
      return make(source.replace(/\\([ -/:-@[-`{-~])/g, hexEscape), 'u')
    } catch {
      if (MISREAD_WITHOUT_U.test(source.replaceAll('\\\\', ''))) throw error
      return make(source, '')
    }
  }
}

export function asWholeWords(regExp: RegExp): Terms {
  return patternOf(wholeRegExpMatcher(regExp))
}

/** Whether a source looks like `/acme/gi`. That is also a valid source, so it only earns a hint. */
export function looksLikeLiteral(source: string): boolean {
  return /^\/.+\/[dgimsuvy]+$/s.test(source)
}

function hexEscape(_escape: string, char: string): string {
  return `\\x${char.charCodeAt(0).toString(16)}`
}
