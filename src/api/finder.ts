/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging */
import type { Cheerio } from 'cheerio/slim'
import { Document, type AnyNode } from 'domhandler'
import { runCoroutine } from '../coroutine'
import { cheerio } from '../dependencies'
import type { Page } from '../document/page'
import { runActions, type ScheduledAction } from '../run/driver'
import type { Decoded } from '../document/bytes/decoded'
import { Engine } from '../engine/engine'
import type { Match, PageOfFinder } from '../engine/match/match'
import type { TextOutline, View } from '../engine/read/reader'
import { resolveScope, type Scope } from '../engine/read/selectors/scope'
import { MatchRanges } from '../engine/slice/match-range'
import { RenderingCache } from '../engine/slice/rendering'
import { slice, type SliceOptions } from '../engine/slice/slice'
import type { Mode } from '../engine/prepared-action'
import type { Matcher } from '../patterns/matcher'
import { checkMode, type Action, type CheckedAction, type Transform } from './action'
import { checkBoolean, isRecord, argumentError } from './validate/values'
import type { Replacement, Wrapper } from './validate/content'
import { decodeBytes, isXmlSelection, loadPage, toOutput, type Input } from './input'
import { checkOptions, type Options, type Settings } from './options'
import { checkPattern, type Pattern } from './validate/pattern'
import { checkSlice } from './validate/slice'
import { checkActionOrTask } from './task'
import { checkSelectors, type Selectors } from './sets'

interface QueuedAction {
  action: CheckedAction
  matcher: Matcher | undefined
  scope: Scope
}

/** Declare the methods that you add to `Fibrio.fn` on this interface. */
export interface Finder {
  /** The same as `qsa`. */
  filter(selector: Selectors): this
  /** The same as `qsa`. */
  query(selector: Selectors): this
  /** The same as `qsa`. */
  $(selector: Selectors): this
}

/**
 * A document with a queue of actions and a scope. Each action that has run is a level, which
 * `revert` can undo.
 *
 * @example Fibrio('<p>green tea').qsa('p').wrap('tea', 'b').html // '<p>green <b>tea</b>'
 */
export class Finder {
  readonly #engine: Engine
  readonly #renderings: RenderingCache
  readonly #settings: Settings
  readonly #decoded: Decoded | undefined
  readonly #original: string
  readonly #queue: QueuedAction[] = []
  #matcher: Matcher | undefined
  #mode: Mode = 'retain'
  #scope: Scope = []

  constructor(input: Input = '', options?: Options | boolean) {
    const isXml = isXmlSelection(input) && (options === undefined || isRecord(options))
    this.#settings = checkOptions(isXml ? { xml: true, ...(options as Options) } : options)
    const { page, decoded } = loadPage(input, this.#settings)
    this.#decoded = decoded
    page.levels = []
    this.#engine = new Engine(page)
    this.#renderings = new RenderingCache(this.#engine)
    const ranges = new MatchRanges(page, this.#renderings)
    // V8 would put a function that is assigned straight to a property into its old generation, from
    // where it would keep the whole tree alive.
    const findRange: PageOfFinder['findRange'] = (hit, run) =>
      ranges.rangeOf(hit, run, this.#view(this.#scope))
    Object.assign(page, { findRange })
    this.#original = this.html
  }

  /**
   * The document as it is now. Queued actions are not run.
   *
   * @example Fibrio('a').replace('a', 'b').html // 'b'
   */
  get html(): string {
    const { html } = this.#engine.page
    return this.#decoded ? this.#decoded.readable(html) : html
  }

  /**
   * The document in the encoding that it came in. For a string that is `encoding`, or UTF-8.
   *
   * @example writeFileSync(path, Fibrio(readFileSync(path)).replace('a', 'b').bytes)
   */
  get bytes(): Buffer {
    const { encoding, xml } = this.#settings
    const decoded = this.#decoded ?? decodeBytes(new Uint8Array(0), encoding, false)
    const { page } = this.#engine
    return toOutput(decoded.encode(page.html, xml, () => page.copiedRanges()).slice())
  }

  /**
   * The document as it was given.
   *
   * @example Fibrio('a').replace('a', 'b').ohtml // 'a'
   */
  get ohtml(): string {
    return this.#original
  }

  /**
   * The text that patterns see, with a nested list for each boundary. Under a scope there is one
   * such list for each element that it selects.
   *
   * @example Fibrio('a<p>b<i>c</i></p>').text // ['a', ['bc'], '']
   */
  get text(): TextOutline {
    const outlines = this.#read((view) => this.#engine.reader.outlines(view))
    return this.#scope.length === 0 && outlines.length === 1 ? outlines[0] : outlines
  }

  /**
   * The text of the scope as a browser lays it out. A function that is the pattern gets this text.
   *
   * @example Fibrio('<h1>a</h1> <p>b  <i>c</i>').plain // 'a\n\nb c'
   */
  get plain(): string {
    return this.#renderings.read(this.#view(this.#scope), ({ text }) => text)
  }

  /**
   * Gives the HTML for a range of `.plain`, with the elements around it and all their end tags. The
   * offsets are read as by `String.prototype.slice`. Queued actions are not run.
   *
   * @example Fibrio('<p>one <b>two three</b>').slice(0, 7, { ellipsis: '…' }) // '<p>one <b>two…</b></p>'
   */
  slice(start = 0, end = Infinity, options: SliceOptions = {}): string {
    checkSlice(start, end, options)
    const { source } = this.#engine.page
    const html = this.#renderings.read(
      this.#view(this.#scope),
      (rendering) => slice(rendering, source, start, end, options),
      start >= 0 && end >= 0 ? end : Infinity,
    )
    return this.#decoded ? this.#decoded.readable(html) : html
  }

  /**
   * The matches of the last pattern given, in the document as it is now.
   *
   * @example Fibrio('a<b>b</b>').find('ab').match.length // 1
   */
  get match(): Match[] {
    if (!this.#matcher) return []
    const action = { matcher: this.#matcher, mode: this.#mode }
    return this.#engine.find(action, this.#view(this.#scope))
  }

  /**
   * The scope as a cheerio selection. Edits made through it show in `.html`.
   *
   * @example Fibrio('<p>a').qsa('p').context.text() // 'a'
   */
  get context(): Cheerio<AnyNode> {
    const { page } = this.#engine
    return toCheerio(page, resolveScope(page, this.#scope))
  }

  /**
   * Queues an action or a task, or a list of them.
   *
   * @example Fibrio('a').action({ find: 'a', wrap: 'b' }).render() // '<b>a</b>'
   */
  action(action: Action | readonly Action[]): this {
    const actions: unknown[] = Array.isArray(action) ? action : [action]
    let matcher = this.#matcher
    const queued = actions.map((given): QueuedAction => {
      const checked = checkActionOrTask(given, this.#settings)
      if (!checked.edits && checked.selectionKey) {
        throw new TypeError(
          `"${checked.selectionKey}" has no effect without "wrap", "replace" or "transform"`,
        )
      }
      matcher = checked.matcher ?? matcher
      checked.check(matcher)
      return { action: checked, matcher, scope: this.#scope }
    })
    this.#matcher = matcher
    for (const entry of queued) {
      if (entry.action.edits) this.#queue.push(entry)
      else this.#mode = entry.action.mode ?? this.#mode
    }
    return this
  }

  /**
   * Runs the queue in order. If an action throws, it is dropped and those after it stay queued.
   *
   * @example Fibrio('a').action({ find: 'a', replace: 'b' }).process().html // 'b'
   */
  process(): this {
    runCoroutine(runActions(this.#engine, this.#dequeue(), {}))
    return this
  }

  /**
   * Runs the queue and returns the HTML.
   *
   * @example Fibrio('a').action({ find: 'a', replace: 'b' }).render() // 'b'
   */
  render(): string {
    return this.process().html
  }

  /**
   * Sets the pattern. With `returnMatch`, returns its matches instead of the finder.
   *
   * @example Fibrio('a b').find('b').wrap('i').html // 'a <i>b</i>'
   */
  find(pattern: Pattern, returnMatch?: false): this
  find(pattern: Pattern, returnMatch: true): Match[]
  find(pattern: Pattern, returnMatch?: boolean): this | Match[]
  find(pattern: Pattern, returnMatch?: boolean): this | Match[] {
    checkBoolean('returnMatch', returnMatch)
    this.#matcher = checkPattern(pattern)
    return returnMatch ? this.match : this
  }

  /**
   * Sets where a match that runs across elements is put.
   *
   * @example Fibrio('a<i>b</i>').mode('first').wrap('ab', 'u').html // '<u>ab</u><i></i>'
   */
  mode(mode: Mode = 'retain'): this {
    this.#mode = checkMode(mode)
    return this
  }

  /**
   * Runs the queue, then wraps each match.
   *
   * @example Fibrio('a<i>b</i>').wrap('ab', 'u').html // '<u>a</u><i><u>b</u></i>'
   */
  wrap(wrapper: Wrapper): this
  wrap(pattern: Pattern, wrapper: Wrapper): this
  wrap(...args: unknown[]): this {
    return this.#runNow('wrap', 'The wrapper', args)
  }

  /**
   * Runs the queue, then replaces each match. A string is always text, never markup.
   *
   * @example Fibrio('1 lt 2').replace('lt', '<').html // '1 &lt; 2'
   */
  replace(replacement: Replacement): this
  replace(pattern: Pattern, replacement: Replacement): this
  replace(...args: unknown[]): this {
    return this.#runNow('replace', 'The replacement', args)
  }

  /**
   * Runs the queue, then rewrites each context. Unchanged characters stay in their elements.
   *
   * @example Fibrio('a<i>b</i>').transform((text) => text.toUpperCase()).html // 'A<i>B</i>'
   */
  transform(transform: Transform): this {
    return this.#runNow('transform', 'transform', [transform])
  }

  /**
   * Undoes the last actions that were run.
   *
   * @example Fibrio('a').replace('a', 'b').revert().html // 'a'
   */
  revert(level: number | 'all' | `${number}` = 1): this {
    const isNumeral = typeof level === 'string' && /^\d+$/.test(level)
    const count = level === 'all' ? Infinity : isNumeral ? Number(level) : (level as number)
    if (count !== Infinity && !(Number.isInteger(count) && count >= 0)) {
      throw argumentError('The level', "a whole number, 0 or more, or 'all'", level)
    }
    this.#engine.revert(count)
    return this
  }

  /**
   * Narrows the scope to the matching elements inside it, until `end`.
   *
   * @example Fibrio('a<p>a').qsa('p').replace('a', 'b').html // 'a<p>b'
   */
  qsa(selector: Selectors): this {
    this.#scope = [...this.#scope, checkSelectors('The scope', selector, this.#settings.xml, true)]
    return this
  }

  /**
   * Takes the scope back to the root.
   *
   * @example Fibrio('a<p>a').qsa('p').end().replace('a', 'b').html // 'b<p>b'
   */
  end(): this {
    this.#scope = []
    return this
  }

  /**
   * Leaves the content of the matching elements alone.
   *
   * @example Fibrio('a<code>a</code>').addAvoid('code').replace('a', 'b').html // 'b<code>a</code>'
   */
  addAvoid(selector: Selectors): this {
    this.#settings.sets.add('avoided', 'addAvoid', selector)
    return this
  }

  /**
   * Takes selectors out of the avoid set, or with none given empties it.
   *
   * @example Fibrio('<button>a</button>').removeAvoid('button').replace('a', 'b').html
   */
  removeAvoid(selector?: Selectors): this {
    this.#settings.sets.remove('avoided', 'removeAvoid', selector)
    return this
  }

  /**
   * Lets no match run into or out of the matching elements.
   *
   * @example Fibrio('a<i>b</i>').addBdry('i').find('ab').match.length // 0
   */
  addBdry(selector: Selectors): this {
    this.#settings.sets.add('boundaries', 'addBdry', selector)
    return this
  }

  /**
   * Takes selectors out of the boundary set, or with none given empties it.
   *
   * @example Fibrio('a<br>b').removeBdry('br').find('ab').match.length // 1
   */
  removeBdry(selector?: Selectors): this {
    this.#settings.sets.remove('boundaries', 'removeBdry', selector)
    return this
  }

  /** An action gets its mode, and its pattern if it has none, only when its turn comes. */
  *#dequeue(): Iterable<ScheduledAction> {
    while (this.#queue.length > 0) {
      const { action, matcher, scope } = this.#queue.shift()!
      const prepared = action.prepare(matcher ?? this.#matcher, this.#mode)
      yield* this.#asOneLevel(prepared.map((one) => ({ action: one, view: this.#view(scope) })))
    }
  }

  /** The several actions of a task are reverted together, and are all undone if one of them throws. */
  *#asOneLevel(actions: readonly ScheduledAction[]): Iterable<ScheduledAction> {
    if (actions.length === 1) return yield actions[0]
    const { page } = this.#engine
    let doneCount = 0
    try {
      for (const action of actions) {
        yield action
        doneCount++
      }
    } finally {
      if (doneCount === actions.length) page.joinLevels(doneCount)
      else page.revert(doneCount)
    }
  }

  #read<Result>(readText: (view: View) => Result): Result {
    return this.#engine.read(this.#view(this.#scope), readText)
  }

  #view(scope: Scope): View {
    return { rules: this.#settings.sets.rules, scope }
  }

  #runNow(key: 'wrap' | 'replace' | 'transform', what: string, args: unknown[]): this {
    const value = args[args.length > 1 ? 1 : 0]
    if (value === undefined) throw argumentError(what, 'given', value)
    if (args.length > 1 && args[0] === undefined) checkPattern(undefined)
    this.action({ find: args.length > 1 ? (args[0] as Pattern) : undefined, [key]: value })
    const own = this.#queue.at(-1)
    try {
      return this.process()
    } finally {
      // If an earlier action threw, this call has failed too, and must not run later.
      if (this.#queue.at(-1) === own) this.#queue.pop()
    }
  }
}

for (const alias of ['filter', 'query', '$']) {
  Object.defineProperty(
    Finder.prototype,
    alias,
    Object.getOwnPropertyDescriptor(Finder.prototype, 'qsa')!,
  )
}

/** Gives nodes of a page as a cheerio selection, through which the caller may change them. */
function toCheerio(page: Page, nodes: readonly AnyNode[]): Cheerio<AnyNode> {
  let top: AnyNode | undefined = page.roots[0]
  while (top?.parent) top = top.parent
  page.isExposed = true
  // cheerio would move any other kind of node under a root of its own.
  const document = (top?.type as string) === 'root' ? top : new Document([])
  const $ = cheerio().load(document, { xml: { xmlMode: page.source.xml, encodeEntities: 'utf8' } })
  return $([...nodes])
}
