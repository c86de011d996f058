import { patternOf, type Terms } from '../../api/terms'
import { wholeRegExpMatcher } from '../../patterns/whole-regexp'

/** Without the `u` flag these are no errors, but match mere letters and brackets. */
const MISREAD_WITHOUT_U = /\\[^bBdDsSwWfnrtvcxuk\W\d_]|\\u\{|\[:[a-z]+:\]/

/**
 * Makes a RegExp of what someone typed. The `u` flag keeps astral characters whole and gives
 * `\p{…}`, but it rejects everyday spellings such as `\-` and `{{`, so it is dropped if it must be.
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

/** `/acme/gi` is a valid source, as `/usr/` is, so this is grounds only for a hint. */
export function looksLikeLiteral(source: string): boolean {
  return /^\/.+\/[dgimsuvy]+$/s.test(source)
}

function hexEscape(_escape: string, char: string): string {
  return `\\x${char.charCodeAt(0).toString(16)}`
}
