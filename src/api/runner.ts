// What `compile()`, the command and the plugins have in common: actions and options that have been
// checked once, and can then run on any number of pages.
import { andThen, runCoroutine, type MaybePromise } from '../coroutine'
import type { Decoded } from '../document/bytes/decoded'
import type { Page } from '../document/page'
import type { PartOutput } from '../document/stream/part-writer'
import type { Dialect } from '../document/template/dialects'
import { Engine, type OnMatch, type RunContext } from '../engine/engine'
import { hasMatchCallback, type Mode, type PreparedAction } from '../engine/prepared-action'
import type { Rules } from '../engine/read/rules'
import type { Matcher } from '../patterns/matcher'
import { cutPointsFor, type CutPoints } from '../run/cut-points'
import { Driver, runActions, type DriverOptions } from '../run/driver'
import { pageFilterFor, type PageFilter } from '../run/page-filter'
import { needsTwoPasses, runInTwoPasses } from '../run/two-passes'
import { readSource, toOutput } from './input'
import { checkOptions, expandOptions, type Options, type Settings } from './options'
import { StreamTranscoder, WholePageTranscoder } from './transcoders'
import { checkActionOrTask } from './task'
import { argumentError } from './validate/values'

/**
 * The output for one page, and what was done to it.
 *
 * @example
 * compile({ find: 'a', wrap: 'b' }).run('a') // { output: '<b>a</b>', changed: true, matches: 1 }
 */
export interface RunResult<Output> {
  /** The edited page: a string for a string, and bytes for bytes. */
  output: Output
  /** Whether the output differs from the input. */
  changed: boolean
  /** How many matches the actions chose. For a transform, how many texts it changed. */
  matches: number
}

/** Settings for one run, which the command and the plugins have and callers of `compile()` do not. */
export interface RunExtras {
  /** A name from `webEncodingOf`, which takes the place of the `encoding` option. */
  encoding?: string
  /** Is told how the bytes of the page were decoded. */
  onDecoded?: (decoded: Decoded) => void
  /** Is told if the page can hold no match, and so is not parsed. */
  onSkipped?: () => void
  /** Is told of each match before it is edited. */
  onMatch?: OnMatch
}

/** As in a finder's queue, an action with no pattern or no mode takes the last one that was given. */
function prepareActions(given: unknown, settings: Settings): PreparedAction[] {
  const actions = (Array.isArray(given) ? given : [given]).map((one) =>
    checkActionOrTask(one, settings),
  )
  let matcher: Matcher | undefined
  let mode: Mode = 'retain'
  return actions.flatMap((action, index) => {
    matcher = action.matcher ?? matcher
    if (!action.edits) mode = action.mode ?? mode
    // An action that edits nothing still runs, to count its matches, unless it is there only to set
    // the pattern of the next action.
    const next = actions[index + 1]
    const isCounted = action.selectionKey || (action.matcher && (!next || next.matcher))
    return action.edits || isCounted ? action.prepare(matcher, mode) : []
  })
}

/** A runner keeps nothing of the pages that it has edited. */
export class Runner {
  readonly settings: Settings
  private readonly actions: readonly PreparedAction[]
  private readonly givenActions: unknown
  private readonly givenOptions: Options
  private knownCutPoints: CutPoints | undefined = undefined
  private knownPageFilter: { filter: PageFilter | undefined } | undefined = undefined
  private xmlRunner: Runner | undefined = undefined
  private readonly dialect: Dialect | undefined
  private readonly templateRunners = new Map<Dialect | undefined, Runner>()

  constructor(actions: unknown, options: unknown, dialect?: Dialect) {
    this.dialect = dialect
    this.settings = checkOptions(options, dialect)
    this.actions = prepareActions(actions, this.settings)
    this.givenActions = actions
    this.givenOptions = expandOptions(options) as Options
  }

  /** Gives the runner for a page whose name or media type may say XML. The `xml` option overrides that. */
  forPage(isXml: boolean): Runner {
    if (!isXml || this.givenOptions.xml !== undefined) return this
    // It is made on demand, because a site with no XML may use stencils that are valid only as HTML.
    return (this.xmlRunner ??= new Runner(
      this.givenActions,
      { ...this.givenOptions, xml: true },
      this.dialect,
    ))
  }

  /** Gives the runner for a page whose name says that it is a template. `template: false` overrides that. */
  forTemplate(dialect?: Dialect): Runner {
    const { template = [] } = this.givenOptions
    if (template === false) return this
    let runner = this.templateRunners.get(dialect)
    if (!runner) {
      const options = { ...this.givenOptions, template: [true, template].flat() }
      runner = new Runner(this.givenActions, options, dialect)
      this.templateRunners.set(dialect, runner)
    }
    return runner
  }

  /** Edits a whole page. A callback that returns a promise is an error. */
  run(input: string, data?: unknown, extras?: RunExtras): RunResult<string>
  run(input: Uint8Array | ArrayBuffer, data?: unknown, extras?: RunExtras): RunResult<Buffer>
  run(input: unknown, data?: unknown, extras?: RunExtras): RunResult<string | Buffer>
  run(input: unknown, data?: unknown, extras?: RunExtras): RunResult<string | Buffer> {
    return this.runWhole(input, data, extras, false) as RunResult<string | Buffer>
  }

  /** Edits a whole page. The result is a promise only if a callback has returned one. */
  runAsync(input: string, data?: unknown, extras?: RunExtras): MaybePromise<RunResult<string>>
  runAsync(input: Uint8Array, data?: unknown, extras?: RunExtras): MaybePromise<RunResult<Buffer>>
  runAsync(
    input: unknown,
    data?: unknown,
    extras?: RunExtras,
  ): MaybePromise<RunResult<string | Buffer>>
  runAsync(
    input: unknown,
    data?: unknown,
    extras?: RunExtras,
  ): MaybePromise<RunResult<string | Buffer>> {
    return this.runWhole(input, data, extras, true)
  }

  /** Edits the tree of a page that a plugin has loaded itself. Callbacks may return promises. */
  runOnTree(page: Page, rules: Rules, data: unknown): MaybePromise<unknown> {
    const actions = this.actions.map((action) => ({ action, view: { rules, scope: [] } }))
    return runCoroutine(runActions(new Engine(page), actions, { data, allowsPromises: true }))
  }

  /** Starts on a page that arrives in chunks. `encoding` is as in `RunExtras`. */
  open(data?: unknown, encoding: string | undefined = this.settings.encoding): Driver {
    const transcoder = new StreamTranscoder(encoding, this.settings.xml)
    return new Driver(
      this.driverOptions(this.cutPoints, { data, allowsPromises: true }),
      transcoder,
    )
  }

  private runWhole(
    input: unknown,
    data: unknown,
    { encoding = this.settings.encoding, onDecoded, onSkipped, onMatch }: RunExtras = {},
    allowsPromises: boolean,
  ): MaybePromise<RunResult<string | Buffer>> {
    const source = readSource(input, this.settings, encoding)
    if (!source) throw argumentError('The input', 'a string of HTML or bytes', input)
    const { text, decoded } = source
    if (decoded) onDecoded?.(decoded)
    if (this.pageFilter?.(text) === false) {
      onSkipped?.()
      const output = decoded ? toOutput(decoded.encode(text, false)) : text
      return { output, changed: false, matches: 0 }
    }
    const { sets, xml } = this.settings
    const cutPoints = this.canProcessInParts ? this.cutPoints : undefined
    const options = this.driverOptions(cutPoints, { data, onMatch, allowsPromises })
    let driver: Driver<PartOutput>
    const runPass = (ownOptions: DriverOptions): MaybePromise<PartOutput> => {
      driver = new Driver(ownOptions, new WholePageTranscoder(decoded?.hasPreservedBytes ?? false))
      return driver.end(text)
    }
    const written = needsTwoPasses(this.actions, text.length)
      ? runInTwoPasses(options, (action) => cutPointsFor([action], sets.selectors, xml), runPass)
      : runPass(options)
    return andThen(written, ({ output, copied }) => ({
      output: decoded ? toOutput(decoded.encode(output, xml, () => copied)) : output,
      changed: output !== text,
      matches: driver.matchCount,
    }))
  }

  /**
   * Tells whether a whole page can be processed in parts, which is faster, without the caller
   * noticing. A callback that gets matches could walk the tree, and the calls of two transforms
   * would take turns.
   */
  private get canProcessInParts(): boolean {
    const { actions } = this
    return (
      !actions.some(hasMatchCallback) &&
      actions.filter(({ transform }) => transform).length < 2 &&
      !this.cutPoints.previousSiblings.includes(Infinity)
    )
  }

  private get pageFilter(): PageFilter | undefined {
    const { sets, xml, template } = this.settings
    // In XML, text may be encoded twice, as in a feed. In a template, a `>` in code ends no tag.
    if (xml || template) return undefined
    this.knownPageFilter ??= { filter: pageFilterFor(this.actions, sets.selectors) }
    return this.knownPageFilter.filter
  }

  private get cutPoints(): CutPoints {
    const { sets, xml } = this.settings
    return (this.knownCutPoints ??= cutPointsFor(this.actions, sets.selectors, xml))
  }

  private driverOptions(
    cutPoints: CutPoints | undefined,
    { data, onMatch, allowsPromises }: RunContext,
  ): DriverOptions {
    const { actions } = this
    const { xml, template, limits, sets } = this.settings
    return {
      xml,
      template,
      maxDepth: limits.depth,
      maxHeld: limits.size,
      countsLines: actions.some(hasMatchCallback),
      actions,
      rules: sets.rules,
      cutPoints,
      data,
      onMatch,
      allowsPromises,
    }
  }
}
