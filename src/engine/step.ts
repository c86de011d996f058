import type { Stencil } from '../markup/stencil'
import type { Holed, Token } from '../markup/tokens'
import type { Matcher } from '../patterns/matcher'
import type { Match, Portion } from './match'

export type Mode = 'retain' | 'first'

/** What takes a portion's place: text, markup, or with `undefined` the portion itself. */
export type Result = string | Stencil | undefined

export type Replacer = (portion: Portion, match: Match) => Result

/** An action that has been checked and is ready to run. */
export interface Step {
  readonly matcher: Matcher
  readonly mode: Mode
  readonly wrap: Stencil | undefined
  readonly replace: Holed<Token> | Stencil | Replacer | undefined
}
