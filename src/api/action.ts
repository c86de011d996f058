// The keys of an action, and the check that turns an action into the engine's `PreparedAction`.
import type { MaybePending } from '../coroutine'
import type { Match, Untyped } from '../engine/match/match'
import type { Mode, PreparedAction } from '../engine/prepared-action'
import type { MarkupOptions } from '../markup/stencil-node'
import { ANY_GROUPS, type Matcher } from '../patterns/matcher'
import type { Selectors } from './sets'
import { checkReplacement, checkWrapper, type Replacement, type Wrapper } from './validate/content'
import { checkPattern, type Pattern } from './validate/pattern'
import { checkOnceGroup, checkSelectionKeys, matcherForGroup } from './validate/selection-keys'
import { argumentError, checkBoolean, checkKeys, asPending } from './validate/values'

/**
 * Rewrites the text of a context. It also gets the data that was given to a compiled function.
 *
 * @example const ellipses: Transform = (text) => text.replaceAll('...', '…')
 */
export type Transform<Data = Untyped> = (text: string, data: Data) => string

/**
 * What to find, and what to do with it.
 *
 * @example const action: Action = { find: /\btea\b/gi, wrap: 'mark', except: 'h1', limit: 3 }
 */
export interface Action<Data = Untyped> {
  /** What to find. Without it, the action takes the pattern of the action before it. */
  find?: Pattern<Data>
  /** The element to put around each match. */
  wrap?: Wrapper<Data>
  /** The text or markup to put in the place of each match. */
  replace?: Replacement<Data>
  /** Rewrites each context, in place of `find`. Unchanged characters stay in their elements. */
  transform?: Transform<Data>
  /** Where the result goes when a match runs across elements. Default: `'retain'`. */
  mode?: Mode
  /** Keeps the action to the elements that match these selectors. */
  within?: Selectors
  /** The elements (by selector) and the text (by RegExp) to leave out. */
  except?: string | RegExp | readonly (string | RegExp)[]
  /** The elements and the text that `transform` sees in place, but cannot change. */
  keep?: string | RegExp | readonly (string | RegExp)[]
  /** Keeps the action to text in these languages. `'de'` covers `de-CH`. */
  lang?: string | readonly string[]
  /** Keeps only the matches for which this is true. */
  when?: (mat: Match<Data>) => unknown
  /** Takes only the first match of each term, of each distinct text, or of each value of a group. */
  once?: boolean | string
  /** Takes at most this many matches. */
  limit?: number
  /** Leaves alone a match that already has its wrapper, or already reads as its replacement. */
  idempotent?: boolean
  /** Wraps every range of a function as the pattern, also those that overlap. */
  overlap?: boolean
  /** Edits only this capture group. */
  group?: number | string
  /** Lets `replace` and `transform` reach these attributes; `true` means those that readers see. */
  attributes?: boolean | readonly string[]
}

/** Lets a callback return a promise of its result. Other values stay as they are. */
type AllowingPromise<Value> = Value extends (...args: infer Args) => infer Result
  ? (...args: Args) => Result | PromiseLike<Result>
  : Value

/**
 * An action whose callbacks may return promises.
 *
 * @example
 * const action: AsyncAction = { find: /#\d+/g, replace: async (_, mat) => titleOf(mat[0]) }
 * await compile(action).async(page)
 */
export type AsyncAction<Data = Untyped> = {
  [Key in keyof Action]: AllowingPromise<Action<Data>[Key]>
}

/** An action whose keys have been checked. Its pattern and mode may still come from other actions. */
export interface CheckedAction {
  readonly matcher: Matcher | undefined
  readonly mode: Mode | undefined
  /** This is false for an action that only sets the pattern or the mode. */
  readonly edits: boolean
  /** The first of its keys that select among matches, such as `within`, if it has one. */
  readonly selectionKey: string | undefined
  /** All of those keys, as the engine takes them. */
  readonly selection: Partial<PreparedAction>
  /** Throws if the action is wrong for this pattern. Without one, throws if it is wrong for all. */
  check(matcher: Matcher | undefined): void
  /** Throws if there is no pattern, or if the action does not fit it. Only a task gives several. */
  prepare(matcher: Matcher | undefined, mode: Mode): PreparedAction[]
}

const SELECTION_KEYS = [
  'within',
  'except',
  'lang',
  'when',
  'once',
  'limit',
  'group',
  'attributes',
  'idempotent',
]
const KEYS = ['find', 'wrap', 'replace', 'transform', 'keep', 'mode', 'overlap', ...SELECTION_KEYS]
/** These keys are about matches, and a transform has none. */
const NOT_FOR_TRANSFORMS = [
  'find',
  'wrap',
  'replace',
  'mode',
  'when',
  'once',
  'limit',
  'group',
  'idempotent',
]
const MODES = ['retain', 'first', 'whole', 'align']

/** The command sets this key to ask for its default mode, which has no name in the library. */
export const KEEPS_WORDS_WHOLE = Symbol('keepsWordsWhole')

export function checkMode(mode: unknown): Mode {
  if (MODES.includes(mode as string)) return mode as Mode
  throw argumentError('The mode', "'retain', 'first', 'whole' or 'align'", mode)
}

/** Gives the first of these keys that the action sets. */
function firstKeyOf(action: Record<string, unknown>, keys: readonly string[]): string | undefined {
  return keys.find((key) => action[key] !== undefined && action[key] !== false)
}

/** Throws if the action has keys that cannot go together. */
function checkCombination(action: Record<string, unknown>): void {
  const edit = firstKeyOf(action, ['transform', 'replace', 'wrap'])
  const clash = edit === 'transform' ? firstKeyOf(action, NOT_FOR_TRANSFORMS) : undefined
  if (clash) {
    throw new TypeError(`"transform" rewrites whole contexts, so it cannot go with "${clash}"`)
  }
  if (edit !== 'transform' && action.keep !== undefined) {
    throw new TypeError('"keep" needs "transform": to leave text out of a search, use "except"')
  }
  if (edit !== 'wrap' && action.overlap) {
    const cause = edit ? `cannot go with "${edit}"` : 'needs "wrap"'
    throw new TypeError(`"overlap" ${cause}: ranges that overlap can only be wrapped`)
  }
  if (edit === 'wrap' && action.attributes) {
    throw new TypeError('"attributes" needs "replace" or "transform": a value cannot be wrapped')
  }
}

/** Throws if `overlap` does not fit the pattern or the mode, which may come from other actions. */
function checkOverlap(matcher: Matcher, mode: Mode): void {
  if (!matcher.rangesIn) {
    throw new TypeError('"overlap" needs a function as the pattern: other matches never overlap')
  }
  if (mode === 'first') {
    throw new TypeError(`"overlap" cannot go with the mode 'first', which moves text: use 'whole'`)
  }
}

function checkTransform(transform: unknown): PreparedAction['transform'] {
  if (typeof transform !== 'function') throw argumentError('transform', 'a function', transform)
  return (text, data) => checkTransformResult(transform(text, data))
}

function checkTransformResult(result: unknown): MaybePending<string> {
  if (typeof result === 'string') return result
  return asPending("The transform's result", 'a string', result, checkTransformResult)
}

export function checkAction(action: unknown, dialect: MarkupOptions): CheckedAction {
  checkKeys('An action', action, KEYS)
  const checkIfGiven = <Value>(
    key: string,
    check: (value: unknown, dialect: MarkupOptions) => Value,
  ): Value | undefined => (action[key] === undefined ? undefined : check(action[key], dialect))
  const ownMode = checkIfGiven('mode', checkMode)
  const wrap = checkIfGiven('wrap', checkWrapper)
  const replace = checkIfGiven('replace', checkReplacement)
  const transform = checkIfGiven('transform', checkTransform)
  const selection = { ...checkSelectionKeys(action, dialect.xml), schemes: dialect.schemes }
  const idempotent = checkBoolean('idempotent', action.idempotent)
  const overlap = checkBoolean('overlap', action.overlap)
  const keepsWordsWhole = KEEPS_WORDS_WHOLE in action
  checkCombination(action)

  // The `$` tokens of a stencil depend on the pattern's groups, so it is parsed once for each pattern.
  let lastMatcher: Matcher | undefined
  let forLastMatcher: Pick<PreparedAction, 'matcher' | 'wrap' | 'replace'> = {}

  function prepare(matcher: Matcher | undefined, mode: Mode): PreparedAction[] {
    if (transform) return [{ ...selection, transform, mode: 'retain' }]
    if (!matcher) {
      throw new TypeError('There is no pattern to find: give the action one, or call .find() first')
    }
    mode = ownMode ?? mode
    if (overlap) checkOverlap(matcher, mode)
    if (matcher !== lastMatcher) {
      if (matcher.rangesIn && selection.attributes) {
        throw new TypeError(
          '"attributes" cannot go with a function as the pattern: the plain text has no attribute values',
        )
      }
      checkOnceGroup(matcher.groups, selection.once)
      forLastMatcher = {
        matcher: matcherForGroup(matcher, selection.group),
        wrap: wrap?.(matcher.groups),
        replace: replace?.(matcher.groups),
      }
      lastMatcher = matcher
    }
    return [{ ...selection, ...forLastMatcher, mode, idempotent, overlap, keepsWordsWhole }]
  }

  function check(matcher: Matcher | undefined): void {
    if (matcher) {
      prepare(matcher, 'retain')
    } else {
      wrap?.(ANY_GROUPS)
      replace?.(ANY_GROUPS)
    }
  }

  return {
    matcher: checkIfGiven('find', checkPattern),
    mode: ownMode,
    edits: wrap !== undefined || replace !== undefined || transform !== undefined,
    selectionKey: firstKeyOf(action, SELECTION_KEYS),
    selection,
    check,
    prepare,
  }
}
