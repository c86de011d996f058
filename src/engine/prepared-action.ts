import type { Element } from 'domhandler'
import type { MaybePending } from '../coroutine'
import type { Stencil } from '../markup/stencil'
import type { Interpolated, Token } from '../markup/tokens'
import type { Schemes } from '../markup/urls'
import type { Matcher } from '../patterns/matcher'
import type { ActionRun, HitFilter, Match, Portion } from './match/match'
import type { AttributeChoice } from './read/attributes'
import type { Context } from './read/contexts'
import type { View } from './read/reader'
import type { Rules } from './read/rules'

/**
 * Says where the result goes when a match runs across elements.
 *
 * - `'retain'`: each portion is edited where it is, and takes as much new text as it had.
 * - `'first'`: the whole result goes into the first portion.
 * - `'whole'`: one wrapper goes around the whole match.
 * - `'align'`: each new word goes into the element of the word that it replaces.
 *
 * @example Fibrio('a<i>b</i>').mode('whole').wrap('ab', 'u').html // '<u>a<i>b</i></u>'
 */
export type Mode = 'retain' | 'first' | 'whole' | 'align'

/** What replaces a portion: text or markup. With `undefined`, the portion keeps its text. */
export type PortionResult = string | Stencil | undefined

export type Replacer = (portion: Portion, match: Match) => MaybePending<PortionResult>

/**
 * An action as the engine takes it: its keys are checked, its pattern is a `Matcher`, and its markup
 * is parsed. It has either a `matcher` or a `transform`. Keys with no comment are as in `Action`.
 */
export interface PreparedAction {
  readonly matcher?: Matcher
  readonly transform?: (text: string, data: unknown, context: Context) => MaybePending<string>
  readonly mode: Mode
  /** In `retain` mode, falls back to `align` for a match where a tag would move into a word. */
  readonly keepsWordsWhole?: boolean
  readonly idempotent?: boolean
  readonly overlap?: boolean
  /** A function that returns nothing leaves its match alone. */
  readonly wrap?: Stencil | ((match: Match) => MaybePending<Stencil | undefined>)
  readonly replace?: Interpolated<Token> | Stencil | Replacer
  readonly within?: readonly string[]
  /** The selectors of `except`. */
  readonly exceptElements?: readonly string[]
  /** The RegExps of `except`. */
  readonly exceptText?: readonly Matcher[]
  /** The selectors of `keep`. */
  readonly keepElements?: readonly string[]
  /** The RegExps of `keep`. */
  readonly keepText?: readonly Matcher[]
  /** Language ranges, in lower case. */
  readonly lang?: readonly string[]
  readonly when?: (match: Match) => MaybePending<boolean>
  /** A string names the group whose values tell matches apart. */
  readonly once?: boolean | string
  readonly limit?: number
  readonly group?: number | string
  readonly attributes?: AttributeChoice
  /** The URL schemes that an edit of an attribute may bring in. A stencil holds its own list. */
  readonly schemes?: Schemes

  // The rest are hooks for tasks. No key of a caller's action sets them.

  /** The action's own avoid set and boundary set, in the place of those that the options give. */
  readonly sets?: SelectorSets
  /** The rules for those sets. */
  readonly rules?: Rules
  /** Gives the matcher for a page from its data, in the place of `matcher`. With none, nothing is done. */
  readonly matcherFor?: (data: unknown) => Matcher | undefined
  /** Makes the filter of hits for one run over a page, or over a part of one. */
  readonly filterFor?: (run: ActionRun, view: View) => HitFilter
  /** Tells whether the page must not be cut yet, given the element that was parsed last. */
  readonly needsMoreOfPage?: (latest: Element) => boolean
}

/** An avoid set and a boundary set. */
export interface SelectorSets {
  readonly avoided: readonly string[]
  readonly boundaries: readonly string[]
}

/** Tells whether the action gives matches to a user's callback, which can reach the tree through them. */
export function hasMatchCallback({ when, wrap, replace }: PreparedAction): boolean {
  return [when, wrap, replace].some((value) => typeof value === 'function')
}
