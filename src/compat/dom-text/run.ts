// Turns findAndReplaceDOMText's options, on which Fibre.js is built too, into one step.
import { checkMode } from '../../api/action'
import { matcherForGroup } from '../../api/validate/selection-keys'
import { checkReplacement } from '../../api/validate/content'
import { checkTextPattern } from '../../api/validate/pattern'
import type { Engine } from '../../engine/engine'
import type { Found, Matcher } from '../../patterns/matcher'
import { withIndexes, type Callback } from './callback'
import { viewOf, type Filters } from './view'
import { wrapperOf, type Wrapping } from './wrapper'

export interface Settings extends Filters, Wrapping {
  /** A RegExp without `g` finds the first match in each context. */
  find: string | RegExp
  /** Text with the tokens `$&`, `$n`, `` $` `` and `$'`, or a function, which overrides `wrap`. */
  replace?: string | Callback | null
  /** With `'first'`, all of a wrapped match or a replacement string goes into the first portion. */
  portionMode?: 'retain' | 'first' | null
}

function firstInEachContext(matcher: Matcher): Matcher {
  if (matcher.findsAll) return matcher
  return {
    ...matcher,
    findsAll: true,
    find(text: string, from: number): Found | null {
      const found = matcher.find(text, 0)
      return found && found.index >= from ? found : null
    },
  }
}

/** The original has no `$$` or `$<name>`, so its `$$1` is a dollar sign and the first group. */
function escapeDollars(replacement: string): string {
  return replacement.replace(/\$(?![\d&`'])/g, '$$$$')
}

/** Runs the settings as one level. With `group`, only that capture group is edited. */
export function run(engine: Engine, settings: Settings, group?: number): void {
  const { xml } = engine.page.source
  const { find, replace, portionMode } = settings
  const matcher = firstInEachContext(matcherForGroup(checkTextPattern(find), group))
  const mode = checkMode(portionMode || 'retain')
  const view = viewOf(settings, xml)
  if (typeof replace === 'function') {
    // The original leaves the wrapper and the mode to the function, which gets every portion.
    const callback = withIndexes(replace, engine.reader.contexts(view))
    const replacer = checkReplacement(callback, { xml })(matcher.groups)
    engine.run({ matcher, group, mode: 'retain', replace: replacer }, view)
    return
  }
  const text = typeof replace === 'string' ? escapeDollars(replace) : (replace ?? undefined)
  const replacement = text === undefined ? text : checkReplacement(text, { xml })(matcher.groups)
  engine.run({ matcher, group, mode, wrap: wrapperOf(settings, xml), replace: replacement }, view)
}
