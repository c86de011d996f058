// The options that every task takes.
import type { AsyncAction } from '../api/action'
import type { Selectors } from '../api/sets'
import { checkSelectionKeys } from '../api/validate/selection-keys'
import { checkKeys } from '../api/validate/values'
import type { Match } from '../engine/match/match'

/**
 * The options that every task takes.
 *
 * @example typography(smartQuotes, { within: 'main', except: '.verbatim', lang: 'en' })
 */
export interface TaskOptions {
  /** Keeps the task to the elements that match these selectors. */
  within?: Selectors
  /** More elements (by selector) and text (by RegExp) to leave out. */
  except?: string | RegExp | readonly (string | RegExp)[]
  /** Keeps the task to text in these languages. `'de'` covers `de-CH`. */
  lang?: string | readonly string[]
}

/**
 * The options of a task that has matches.
 *
 * @example rename('Acme', 'Apex', { when: (mat) => mat.data.route !== '/history' })
 */
export interface MatchingTaskOptions extends TaskOptions {
  /** Keeps only the matches for which this is true. */
  when?: (mat: Match) => unknown
}

/** Checks the shared options, and that there are no others but `ownKeys`, which may include `when`. */
export function checkTaskOptions(task: string, options: unknown, ownKeys: readonly string[]): void {
  checkKeys(`The options object of ${task}()`, options, ['within', 'except', 'lang', ...ownKeys])
  const { within, except, lang, when } = options
  checkSelectionKeys({ within, except, lang, when }, false)
}

/** Gives the shared options as the keys of an action. The caller's `except` adds to the task's own. */
export function sharedKeys(
  { within, except = [], lang, when }: MatchingTaskOptions,
  ownExcept: readonly (string | RegExp)[],
): AsyncAction {
  return { within, except: [...ownExcept, ...[except].flat()], lang, when }
}
