import type { Mode, Step } from '../engine/step'
import { ANY_GROUPS, type Matcher } from '../patterns/matcher'
import { checkKeys, wrong } from './check'
import { checkReplacement, checkWrapper, type Replacement, type Wrapper } from './content'
import { checkPattern, type Pattern } from './pattern'

/** What to find, and what to do with it. */
export interface Action {
  find?: Pattern
  wrap?: Wrapper
  replace?: Replacement
  /** Where a match that runs across elements is put. Default: `'retain'`. */
  mode?: Mode
}

/** An action whose keys have been checked. Its pattern and mode may still come from elsewhere. */
export interface CheckedAction {
  readonly matcher: Matcher | undefined
  readonly mode: Mode | undefined
  /** False if it only sets the pattern and the mode. */
  readonly edits: boolean
  /** Throws if the action is wrong for this pattern, or with none, for every pattern. */
  check(matcher: Matcher | undefined): void
  /** Throws if there is no pattern, or if the action does not fit it. */
  toStep(matcher: Matcher | undefined, mode: Mode): Step
}

const KEYS = ['find', 'wrap', 'replace', 'mode']
const MODES = ['retain', 'first']

export function checkMode(mode: unknown): Mode {
  if (MODES.includes(mode as string)) return mode as Mode
  throw wrong('The mode', MODES.map((name) => `'${name}'`).join(' or '), mode)
}

export function checkAction(action: unknown, xml: boolean): CheckedAction {
  checkKeys('An action', action, KEYS)
  const ownMode = action.mode === undefined ? undefined : checkMode(action.mode)
  const wrap = action.wrap === undefined ? undefined : checkWrapper(action.wrap, xml)
  const replace = action.replace === undefined ? undefined : checkReplacement(action.replace)
  let bound: Omit<Step, 'mode'> | undefined
  return {
    matcher: action.find === undefined ? undefined : checkPattern(action.find),
    mode: ownMode,
    edits: wrap !== undefined || replace !== undefined,
    check(matcher: Matcher | undefined): void {
      if (matcher) this.toStep(matcher, 'retain')
      else wrap?.(ANY_GROUPS)
    },
    toStep(matcher: Matcher | undefined, mode: Mode): Step {
      if (!matcher) {
        throw new TypeError(
          'There is no pattern to find: give the action one, or call .find() first',
        )
      }
      if (bound?.matcher !== matcher) {
        bound = { matcher, wrap: wrap?.(matcher.groups), replace: replace?.(matcher.groups) }
      }
      return { ...bound, mode: ownMode ?? mode }
    },
  }
}
