// The API of the findAndReplaceDOMText library, for domhandler and cheerio trees.
import type { Element } from 'domhandler'
import { checkCount, isRecord, isRegExp, nodesOf, argumentError } from '../api/validate/values'
import type { Nodes } from '../api/validate/content'
import type { Engine } from '../engine/engine'
import {
  isProse,
  NON_CONTIGUOUS_PROSE_ELEMENTS,
  NON_PROSE_ELEMENTS,
  isProseBoundary,
  type NameTable,
} from './dom-text/prose'
import { runSettings } from './dom-text/run'
import type { CallbackResult, ElementFilter, Settings } from './dom-text/settings'
import { checkTarget, engineOn, type Target } from './dom-text/target'

export type { Match, Portion } from './dom-text/settings'

/**
 * The options of `findAndReplaceDOMText`.
 *
 * @example
 * const options: Options = { preset: 'prose', find: /\d+/g, wrap: 'span', wrapClass: 'number' }
 */
export interface Options extends Settings {
  /**
   * The name of a preset: `'prose'`, or one that was added to `PRESETS`. The other options override
   * those of the preset.
   */
  preset?: string | null
}

interface Presets {
  [name: string]: Partial<Settings>
  /** The preset that skips scripts, styles and the like, and lets no match cross a block. */
  prose: Record<'filterElements' | 'forceContext', (element: Element) => boolean>
}

const PRESETS: Presets = { prose: { forceContext: isProseBoundary, filterElements: isProse } }

/** Checks the options, and gives a copy of them that is filled in from their preset. */
function withPreset(options: Options): Options {
  if (!isRecord(options)) throw argumentError('The options', 'an object', options)
  if (options.prepMatch) {
    throw new TypeError('prepMatch is not supported; use the "group" and "when" of a Fibrio action')
  }
  const { preset } = options
  if (!preset) return { ...options }
  if (Object.hasOwn(PRESETS, preset)) return { ...PRESETS[preset], ...options }
  throw argumentError('The preset', `one of ${Object.keys(PRESETS).join(', ')}`, preset)
}

/**
 * The edits of one call, which can be reverted. Constructing a `Finder` makes the edits.
 *
 * @example
 * const finder = new findAndReplaceDOMText.Finder(page.context, { find: 'one', replace: '1' })
 */
class Finder {
  /** The node that was searched. */
  readonly node: Target
  /** The options of the call, with those of its preset. */
  readonly options: Options
  readonly #engine: Engine

  constructor(node: Target, options: Options) {
    this.#engine = engineOn(checkTarget('The node', node))
    this.node = node
    this.options = withPreset(options)
    runSettings(this.#engine, this.options)
  }

  /**
   * Puts the nodes back as they were.
   *
   * @example
   * findAndReplaceDOMText(page.context, { find: 'one', wrap: 'b' }).revert()
   */
  revert(): void {
    this.#engine.revert(1)
  }
}

/** The arguments that the original library took before its version 0.4. */
type PositionalArguments = [
  find: string | RegExp,
  node: Target,
  wrapper: string | Nodes | ((text: string, startIndex: number) => CallbackResult),
  captureGroup?: number | null,
  filterElements?: ElementFilter | null,
]

/** The engine of the last call with positional arguments, for `findAndReplaceDOMText.revert()`. */
let lastPositionalEngine: Engine | undefined

function runPositional(
  ...[find, node, wrapper, captureGroup, filterElements]: PositionalArguments
): true {
  const engine = engineOn(checkTarget('The node', node))
  const edit: Partial<Settings> =
    typeof wrapper === 'function'
      ? { replace: (portion, match) => wrapper(portion.text, match.startIndex) }
      : { wrap: wrapper }
  const group = checkCount('The capture group', captureGroup || undefined)
  runSettings(engine, { find, filterElements, ...edit }, group)
  lastPositionalEngine = engine
  return true
}

interface FindAndReplaceDOMText {
  /**
   * Wraps or replaces the matches in a node, in place.
   *
   * @example
   * const page = Fibrio('<p>He<i>llo</i>')
   * findAndReplaceDOMText(page.context, { find: 'Hello', wrap: 'b' })
   * page.html // '<p><b>He</b><i><b>llo</b></i>'
   */
  (node: Target, options: Options): Finder
  /**
   * Wraps the matches in a node. This is the signature of the original library before 0.4.
   *
   * @example
   * findAndReplaceDOMText(/Hello/g, page.context, 'b')
   */
  (...args: PositionalArguments): true
  /**
   * Undoes the last call that had the signature from before 0.4.
   *
   * @example
   * findAndReplaceDOMText(/Hello/g, page.context, 'b')
   * findAndReplaceDOMText.revert()
   */
  revert(): void
  /**
   * The class of what a call returns.
   *
   * @example
   * findAndReplaceDOMText(page.context, options) instanceof findAndReplaceDOMText.Finder // true
   */
  readonly Finder: typeof Finder
  /**
   * The sets of options that `preset` can name.
   *
   * @example
   * findAndReplaceDOMText.PRESETS.marked = { wrap: 'mark' }
   */
  readonly PRESETS: Presets
  /**
   * Tells whether an element is a boundary in the `prose` preset.
   *
   * @example
   * const options = { find: 'one', wrap: 'b', forceContext: findAndReplaceDOMText.NON_INLINE_PROSE }
   */
  readonly NON_INLINE_PROSE: (element: Element) => boolean
  /**
   * The elements that the `prose` preset avoids.
   *
   * @example
   * findAndReplaceDOMText.NON_PROSE_ELEMENTS.code = 1
   */
  readonly NON_PROSE_ELEMENTS: NameTable
  /**
   * The elements that are boundaries in the `prose` preset.
   *
   * @example
   * delete findAndReplaceDOMText.NON_CONTIGUOUS_PROSE_ELEMENTS.br
   */
  readonly NON_CONTIGUOUS_PROSE_ELEMENTS: NameTable
}

function findAndReplaceDOMText(...args: unknown[]): Finder | true {
  const [first, second] = args
  const isPositional = isRegExp(first) || (typeof first === 'string' && nodesOf(second))
  if (isPositional) return runPositional(...(args as PositionalArguments))
  return new Finder(first as Target, second as Options)
}

const entry = Object.assign(findAndReplaceDOMText, {
  revert: (): void => lastPositionalEngine?.revert(1),
  Finder,
  PRESETS,
  NON_INLINE_PROSE: isProseBoundary,
  NON_PROSE_ELEMENTS,
  NON_CONTIGUOUS_PROSE_ELEMENTS,
}) as FindAndReplaceDOMText

export { entry as default, entry as findAndReplaceDOMText }
export type { Finder }
