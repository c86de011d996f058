import type { Match, Untyped } from '../engine/match/match'
import type { Mode, PreparedAction } from '../engine/prepared-action'
import type { Dialect } from '../markup/part'
import type { MaybePending } from '../coroutine'
import { ANY_GROUPS, type Matcher } from '../patterns/matcher'
import { checkBoolean, checkKeys, promised, argumentError } from './validate/values'
import { checkChoosing, checkOnceGroup, matcherForGroup } from './validate/selection-keys'
import { checkReplacement, checkWrapper, type Replacement, type Wrapper } from './validate/content'
import { checkPattern, type Pattern } from './validate/pattern'
import { checkForRanges } from './validate/ranges'
import type { Selectors } from './sets'

/** Gets the text of a context, and the data that was given to a compiled function. */
export type Transform<Data = Untyped> = (text: string, data: Data) => string

/** What to find, and what to do with it. */
export interface Action<Data = Untyped> {
  find?: Pattern<Data>
  wrap?: Wrapper<Data>
  replace?: Replacement<Data>
  /** Rewrites each context, in place of `find`. Unchanged characters stay in their elements. */
  transform?: Transform<Data>
  /** Where a match that runs across elements is put. Default: `'retain'`. */
  mode?: Mode
  /** Narrows the scope for this action. */
  within?: Selectors
  /** Elements and spans of text to leave out. */
  except?: string | RegExp | readonly (string | RegExp)[]
  /** Elements and spans of text that `transform` sees in place, but cannot change. */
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
  /** Edits only this capture group. */
  group?: number | string
  /** Lets `replace` and `transform` reach these attributes; `true` means those that readers see. */
  attributes?: boolean | readonly string[]
}

/** Lets a callback return a promise of its result. Other values stay as they are. */
type MayWait<Value> = Value extends (...args: infer Args) => infer Result
  ? (...args: Args) => Result | PromiseLike<Result>
  : Value

/** An action whose callbacks may return promises. */
export type AsyncAction<Data = Untyped> = { [Key in keyof Action]: MayWait<Action<Data>[Key]> }

/** An action whose keys have been checked. Its pattern and mode may still come from elsewhere. */
export interface CheckedAction {
  readonly matcher: Matcher | undefined
  readonly mode: Mode | undefined
  /** False if it only sets the pattern and the mode. */
  readonly edits: boolean
  /** A key that chooses among matches, if it has one. */
  readonly narrowedBy: string | undefined
  /** Throws if the action is wrong for this pattern, or with none, for every pattern. */
  check(matcher: Matcher | undefined): void
  /** Throws if there is no pattern, or if the action does not fit it. */
  toStep(matcher: Matcher | undefined, mode: Mode): PreparedAction
}

const NARROWING = [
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
const KEYS = ['find', 'wrap', 'replace', 'transform', 'keep', 'mode', ...NARROWING]
const FOR_MATCHES = [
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

/** The key by which the command asks for its default mode, which has no name in the library. */
export const KEEPS_WORDS_WHOLE = Symbol('sparesWords')

export function checkMode(mode: unknown): Mode {
  if (MODES.includes(mode as string)) return mode as Mode
  throw argumentError('The mode', "'retain', 'first', 'whole' or 'align'", mode)
}

/** The first of these keys that the action sets. */
function firstOf(action: Record<string, unknown>, keys: readonly string[]): string | undefined {
  return keys.find((key) => action[key] !== undefined && action[key] !== false)
}

function checkCombination(action: Record<string, unknown>): void {
  const edit = firstOf(action, ['transform', 'replace', 'wrap'])
  const clash = edit === 'transform' ? firstOf(action, FOR_MATCHES) : undefined
  if (clash) {
    throw new TypeError(`"transform" rewrites whole contexts, so it cannot go with "${clash}"`)
  }
  if (edit !== 'transform' && action.keep !== undefined) {
    throw new TypeError('"keep" needs "transform": to leave text out of a search, use "except"')
  }
  if (edit === 'wrap' && action.attributes) {
    throw new TypeError('"attributes" needs "replace" or "transform": a value cannot be wrapped')
  }
}

function checkTransform(transform: unknown): PreparedAction['transform'] {
  if (typeof transform !== 'function') throw argumentError('transform', 'a function', transform)
  return (text, data) => checkOutput(transform(text, data))
}

function checkOutput(result: unknown): MaybePending<string> {
  if (typeof result === 'string') return result
  return promised("The transform's result", 'a string', result, checkOutput)
}

export function checkAction(action: unknown, dialect: Dialect): CheckedAction {
  checkKeys('An action', action, KEYS)
  const given = <Value>(
    key: string,
    check: (value: unknown, dialect: Dialect) => Value,
  ): Value | undefined => (action[key] === undefined ? undefined : check(action[key], dialect))
  const ownMode = given('mode', checkMode)
  const wrap = given('wrap', checkWrapper)
  const replace = given('replace', checkReplacement)
  const transform = given('transform', checkTransform)
  const choosing = { ...checkChoosing(action, dialect.xml), schemes: dialect.schemes }
  const idempotent = checkBoolean('idempotent', action.idempotent)
  const sparesWords = KEEPS_WORDS_WHOLE in action
  checkCombination(action)
  let boundTo: Matcher | undefined
  let bound: Pick<PreparedAction, 'matcher' | 'wrap' | 'replace'> = {}

  function toStep(matcher: Matcher | undefined, mode: Mode): PreparedAction {
    if (transform) return { ...choosing, transform, mode: 'retain' }
    if (!matcher) {
      throw new TypeError('There is no pattern to find: give the action one, or call .find() first')
    }
    if (boundTo !== matcher) {
      if (matcher.rangesIn) checkForRanges(choosing)
      checkOnceGroup(matcher.groups, choosing.once)
      bound = {
        matcher: matcherForGroup(matcher, choosing.group),
        wrap: wrap?.(matcher.groups),
        replace: replace?.(matcher.groups),
      }
      boundTo = matcher
    }
    return {
      ...choosing,
      ...bound,
      mode: ownMode ?? mode,
      idempotent,
      keepsWordsWhole: sparesWords,
    }
  }

  return {
    matcher: given('find', checkPattern),
    mode: ownMode,
    edits: wrap !== undefined || replace !== undefined || transform !== undefined,
    narrowedBy: firstOf(action, NARROWING),
    check(matcher: Matcher | undefined): void {
      if (matcher) return void toStep(matcher, 'retain')
      wrap?.(ANY_GROUPS)
      replace?.(ANY_GROUPS)
    },
    toStep,
  }
}
