import type { Stencil } from '../markup/stencil'
import type { Interpolated, Token } from '../markup/tokens'
import type { Schemes } from '../markup/urls'
import type { Matcher } from '../patterns/matcher'
import type { Match, Portion } from './match/match'
import type { MaybePending } from '../coroutine'

export type Mode = 'retain' | 'first' | 'whole' | 'align'

/** What takes a portion's place: text, markup, or with `undefined` the portion itself. */
export type PortionResult = string | Stencil | undefined

export type Replacer = (portion: Portion, match: Match) => MaybePending<PortionResult>

/** An action that has been checked and is ready to run. It has a matcher or a transform. */
export interface PreparedAction {
  readonly matcher?: Matcher
  readonly transform?: (text: string, data: unknown) => MaybePending<string>
  readonly mode: Mode
  /** In `retain` mode, aligns a match where a tag would otherwise move into a word. */
  readonly keepsWordsWhole?: boolean
  /** Leaves alone what an earlier run has done. */
  readonly idempotent?: boolean
  /** A function that returns nothing leaves its match alone. */
  readonly wrap?: Stencil | ((match: Match) => MaybePending<Stencil | undefined>)
  readonly replace?: Interpolated<Token> | Stencil | Replacer
  readonly within?: readonly string[]
  readonly exceptElements?: readonly string[]
  readonly exceptText?: readonly Matcher[]
  readonly keepElements?: readonly string[]
  readonly keepText?: readonly Matcher[]
  /** Language ranges, in lower case. */
  readonly lang?: readonly string[]
  readonly when?: (match: Match) => MaybePending<boolean>
  /** A string names the group whose values tell matches apart. */
  readonly once?: boolean | string
  readonly limit?: number
  readonly group?: number | string
  /** `true` stands for the attributes that a reader sees. */
  readonly attributes?: true | readonly string[]
  /** What an edit of an attribute may bring into a URL. A stencil knows its own. */
  readonly schemes?: Schemes
}

/** Whether a callback is given matches, through which it can reach the tree. */
export function hasMatchCallback({ when, wrap, replace }: PreparedAction): boolean {
  return [when, wrap, replace].some((value) => typeof value === 'function')
}
