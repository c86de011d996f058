import type { Element } from 'domhandler'
import { checkCount, isRecord, isRegExp, nodesOf, argumentError } from '../api/validate/values'
import type { Nodes } from '../api/validate/content'
import type { Engine } from '../engine/engine'
import type { Result } from './dom-text/callback'
import {
  isProse,
  NON_CONTIGUOUS_PROSE_ELEMENTS,
  NON_PROSE_ELEMENTS,
  partsProse,
  type NameTable,
} from './dom-text/prose'
import { run, type Settings } from './dom-text/run'
import { checkTarget, engineOn, type Target } from './dom-text/target'
import type { ElementTest } from './dom-text/view'

export type { Match, Portion } from './dom-text/callback'

export interface Options extends Settings {
  /** `'prose'`, or a name that was added to `PRESETS`. Options given beside it come first. */
  preset?: string | null
}

interface Presets {
  [name: string]: Partial<Settings>
  prose: Record<'filterElements' | 'forceContext', (element: Element) => boolean>
}

const PRESETS: Presets = { prose: { forceContext: partsProse, filterElements: isProse } }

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

/** One call's edits. */
class Finder {
  readonly node: Target
  readonly options: Options
  readonly #engine: Engine

  constructor(node: Target, options: Options) {
    this.#engine = engineOn(checkTarget('The node', node))
    this.node = node
    this.options = withPreset(options)
    run(this.#engine, this.options)
  }

  /** Puts the nodes back as they were. */
  revert(): void {
    this.#engine.revert(1)
  }
}

type Positional = [
  find: string | RegExp,
  node: Target,
  wrapper: string | Nodes | ((text: string, startIndex: number) => Result),
  captureGroup?: number | null,
  filterElements?: ElementTest | null,
]

let lastPositional: Engine | undefined

function runPositional(...[find, node, wrapper, captureGroup, filterElements]: Positional): true {
  const engine = engineOn(checkTarget('The node', node))
  const edit: Partial<Settings> =
    typeof wrapper === 'function'
      ? { replace: (portion, match) => wrapper(portion.text, match.startIndex) }
      : { wrap: wrapper }
  const group = checkCount('The capture group', captureGroup || undefined)
  run(engine, { find, filterElements, ...edit }, group)
  lastPositional = engine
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
  /** The signature of versions before 0.4. */
  (...args: Positional): true
  /** Undoes the last call with the signature of versions before 0.4. */
  revert(): void
  readonly Finder: typeof Finder
  readonly PRESETS: Presets
  /** Whether an element is a boundary in the `prose` preset. */
  readonly NON_INLINE_PROSE: (element: Element) => boolean
  /** The elements that the `prose` preset avoids. */
  readonly NON_PROSE_ELEMENTS: NameTable
  /** The boundaries of the `prose` preset. */
  readonly NON_CONTIGUOUS_PROSE_ELEMENTS: NameTable
}

function findAndReplaceDOMText(...args: unknown[]): Finder | true {
  const [first, second] = args
  const isPositional = isRegExp(first) || (typeof first === 'string' && nodesOf(second))
  if (isPositional) return runPositional(...(args as Positional))
  return new Finder(first as Target, second as Options)
}

const entry = Object.assign(findAndReplaceDOMText, {
  revert: (): void => lastPositional?.revert(1),
  Finder,
  PRESETS,
  NON_INLINE_PROSE: partsProse,
  NON_PROSE_ELEMENTS,
  NON_CONTIGUOUS_PROSE_ELEMENTS,
}) as FindAndReplaceDOMText

export { entry as default, entry as findAndReplaceDOMText }
export type { Finder }
