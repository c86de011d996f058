// How a task reaches the engine. A task is a sealed value that holds a few actions. Beside the keys
// that any action has, those can say how they read the page, and can use hooks that have no public key.
// The tasks themselves are in src/tasks/.
import type { CustomAction } from '../engine/engine'
import type { PreparedAction } from '../engine/prepared-action'
import { checkAction, type Action, type AsyncAction, type CheckedAction } from './action'
import type { Settings } from './options'
import type { Reading } from './sets'
import { isRegExp, sealed } from './validate/values'

// The symbol is from the global registry, since a config file may load another copy of this package.
const PREPARE: unique symbol = Symbol.for('fibrio-ts.task')

/**
 * A whole job, such as `glossary()` or `rename()` gives. It goes wherever an action goes.
 *
 * @example const tasks: Task[] = [rename('Acme', 'Apex'), autolink()]
 */
export interface Task extends Action {
  readonly [PREPARE]: unknown
}

/** One of the actions of a task. */
export interface TaskAction {
  /** The keys that any action may have. They are checked as a caller's would be. */
  readonly keys: AsyncAction
  /** Which elements the action reads, and where its contexts end. */
  readonly reading: Reading
  /** Parts of the prepared action that are set directly, such as its `filterFor` or its `matcher`. */
  readonly hooks?: Partial<CustomAction>
}

/**
 * Makes a task. `makeActions` is called for each set of options that it runs with, such as those for
 * HTML and for XML. `data` is all that the task was given: Astro and other hosts write their config as
 * JSON to see whether it has changed.
 */
export function defineTask(
  name: string,
  data: unknown,
  makeActions: (settings: Settings) => readonly TaskAction[],
): Task {
  const toJSON = (): object => ({
    task: name,
    data: JSON.parse(JSON.stringify([data], withSources)),
  })
  // The actions are checked by the copy of the package that has made the task.
  const prepare = (settings: Settings): CheckedAction => checkTask(makeActions(settings), settings)
  return sealed({ [PREPARE]: prepare, toJSON })
}

/** JSON would drop a function, and write a RegExp, a Map or a Set as an empty object. */
function withSources(_key: string, value: unknown): unknown {
  if (typeof value === 'function' || typeof value === 'bigint' || isRegExp(value))
    return String(value)
  return value instanceof Map || value instanceof Set ? [...value] : value
}

function checkTask(actions: readonly TaskAction[], settings: Settings): CheckedAction {
  const prepared = actions.map(({ keys, hooks }): PreparedAction => {
    const checked = checkAction(keys, settings)
    const matcher = checked.matcher ?? hooks?.matcher
    const [own] = matcher || keys.transform ? checked.prepare(matcher, 'retain') : []
    return { ...(own ?? checked.selection), mode: own?.mode ?? 'retain', ...hooks }
  })
  return {
    // A task neither takes the pattern and mode of the action before it, nor passes its own on.
    matcher: undefined,
    mode: undefined,
    edits: true,
    selectionKey: undefined,
    selection: {},
    check: (): void => {},
    // A finder's sets may have changed since the task was queued, so they are read only now.
    prepare: () =>
      prepared.map((action, index) => ({
        ...action,
        ...settings.sets.forTask(actions[index].reading),
      })),
  }
}

export function isTask(value: unknown): value is Task {
  return typeof (value as Partial<Task> | null | undefined)?.[PREPARE] === 'function'
}

/** Checks an item of a list of actions, which may be a task. */
export function checkActionOrTask(value: unknown, settings: Settings): CheckedAction {
  if (!isTask(value)) return checkAction(value, settings)
  const addedKey = Object.keys(value).find((key) => key !== 'toJSON')
  if (addedKey) {
    throw new TypeError(
      `A task cannot be given the key "${addedKey}": put that among its own options`,
    )
  }
  return (value[PREPARE] as (settings: Settings) => CheckedAction)(settings)
}
