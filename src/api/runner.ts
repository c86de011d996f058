import type { Decoded } from '../document/bytes/decoded'
import { checkSize } from '../document/limits'
import type { Page } from '../document/page'
import { Writer, type Written } from '../document/stream/writer'
import type { CopiedRange } from '../document/write/serializer'
import { Engine, type OnMatch } from '../engine/engine'
import type { Rules } from '../engine/read/rules'
import { hasMatchCallback, type Mode, type PreparedAction } from '../engine/prepared-action'
import { cuttingFor, type Cutting } from '../run/cut-points'
import { Run } from '../run/run'
import { runCoroutine, type MaybePromise, type Coroutine } from '../coroutine'
import type { Matcher } from '../patterns/matcher'
import { checkAction } from './action'
import { argumentError } from './validate/values'
import { Driver } from '../run/driver'
import { bytesOf, decodeBytes, toOutput } from './input'
import { checkOptions, expandOptions, type Options, type Settings } from './options'

export interface RunResult<Output> {
  output: Output
  /** Whether the output differs from the input. */
  changed: boolean
  /** How many matches the actions chose. For a transform, how many texts it changed. */
  matches: number
}

/** What the command and the plugins can say about one run, and callers of `compile()` cannot. */
export interface RunExtras {
  /** A name from `webEncodingOf`, which takes the place of the `encoding` option. */
  encoding?: string
  /** Is told how bytes were read. */
  onDecoded?: (decoded: Decoded) => void
  /** Is told of each match before it is edited. */
  onMatch?: OnMatch
}

/** As in a finder's queue, an action with no pattern or mode takes the last one given. */
function toSteps(actions: unknown, settings: Settings): PreparedAction[] {
  const checked = (Array.isArray(actions) ? actions : [actions]).map((one) =>
    checkAction(one, settings),
  )
  let matcher: Matcher | undefined
  let mode: Mode = 'retain'
  return checked.flatMap((action, index) => {
    matcher = action.matcher ?? matcher
    if (!action.edits) mode = action.mode ?? mode
    const next = checked[index + 1]
    // An action that only finds is run for its count, unless it is there to set the next one's pattern.
    const isCounted = action.narrowedBy || (action.matcher && (!next || next.matcher))
    return action.edits || isCounted ? action.toStep(matcher, mode) : []
  })
}

/** Checked actions and options, to run on any number of documents. It keeps nothing of them. */
export class Runner {
  readonly settings: Settings
  private readonly steps: readonly PreparedAction[]
  private readonly actions: unknown
  private readonly options: Options
  private knownCutting: Cutting | undefined = undefined
  private xmlRunner: Runner | undefined = undefined
  private templateRunner: Runner | undefined = undefined

  constructor(actions: unknown, options: unknown) {
    this.settings = checkOptions(options)
    this.steps = toSteps(actions, this.settings)
    this.actions = actions
    this.options = expandOptions(options) as Options
  }

  /** The runner for a page whose name or type may say XML. The `xml` option, if given, comes first. */
  forPage(isXml: boolean): Runner {
    if (!isXml || this.options.xml !== undefined) return this
    // Made on demand, because a site with no XML may use stencils that are good only as HTML.
    return (this.xmlRunner ??= new Runner(this.actions, { ...this.options, xml: true }))
  }

  /** The runner for a page whose name says that it has code. `template: false` comes first. */
  forTemplate(): Runner {
    const { template = [] } = this.options
    if (typeof template === 'boolean') return this
    const options = { ...this.options, template: [true, template].flat() }
    return (this.templateRunner ??= new Runner(this.actions, options))
  }

  run(input: string, data?: unknown, extras?: RunExtras): RunResult<string>
  run(input: Uint8Array | ArrayBuffer, data?: unknown, extras?: RunExtras): RunResult<Buffer>
  run(input: unknown, data?: unknown, extras?: RunExtras): RunResult<string | Buffer>
  run(input: unknown, data?: unknown, extras?: RunExtras): RunResult<string | Buffer> {
    return runCoroutine(this.running(input, data, extras, false)) as RunResult<string | Buffer>
  }

  /** As `run`, but callbacks may return promises. */
  runWaiting(input: string, data?: unknown, extras?: RunExtras): MaybePromise<RunResult<string>>
  runWaiting(input: Uint8Array, data?: unknown, extras?: RunExtras): MaybePromise<RunResult<Buffer>>
  runWaiting(
    input: unknown,
    data?: unknown,
    extras?: RunExtras,
  ): MaybePromise<RunResult<string | Buffer>>
  runWaiting(
    input: unknown,
    data?: unknown,
    extras?: RunExtras,
  ): MaybePromise<RunResult<string | Buffer>> {
    return runCoroutine(this.running(input, data, extras, true))
  }

  private *running(
    input: unknown,
    data: unknown,
    extras: RunExtras | undefined,
    waits: boolean,
  ): Coroutine<RunResult<string | Buffer>> {
    const { xml, limits, encoding } = this.settings
    const bytes = typeof input === 'string' ? undefined : bytesOf(input)
    if (typeof input !== 'string' && !bytes)
      throw argumentError('The input', 'a string of HTML or bytes', input)
    checkSize(bytes ?? (input as string), limits)
    const decoded = bytes && decodeBytes(bytes, extras?.encoding ?? encoding, true, xml)
    if (decoded) extras?.onDecoded?.(decoded)
    const text = decoded?.text ?? (input as string)
    const run = this.start(data, this.hidesStretches && this.cutting, waits, extras?.onMatch)
    const { output, copied: kept } = yield* editWhole(run, text, decoded?.hasOddities ?? false)
    const encoded = decoded?.encode(output, xml, () => kept)
    return {
      output: encoded ? toOutput(encoded) : output,
      changed: output !== text,
      matches: run.matches,
    }
  }

  /** Edits the tree of a page that a plugin has loaded itself. Callbacks may return promises. */
  runOnPage(page: Page, rules: Rules, data: unknown): MaybePromise<void> {
    return runCoroutine(this.runningOn(new Engine(page), rules, data))
  }

  private *runningOn(engine: Engine, rules: Rules, data: unknown): Coroutine<void> {
    for (const step of this.steps) {
      yield* engine.running(step, { rules, scope: [] }, { data, waits: true })
    }
  }

  /** Starts on a page that comes in chunks. `encoding` is as in `RunExtras`. */
  open(data?: unknown, encoding: string | undefined = this.settings.encoding): Driver {
    return new Driver(this.start(data, this.cutting, true), { ...this.settings, encoding })
  }

  /** Whether nothing could tell a run in stretches from one over the whole tree. */
  private get hidesStretches(): boolean {
    const { steps } = this
    const transforms = steps.filter(({ transform }) => transform).length
    return !steps.some(hasMatchCallback) && transforms < 2 && !this.cutting.back.includes(Infinity)
  }

  private get cutting(): Cutting {
    const { sets, xml } = this.settings
    return (this.knownCutting ??= cuttingFor(this.steps, sets.selectors, xml))
  }

  private start(data: unknown, cutting: Cutting | false, waits: boolean, onMatch?: OnMatch): Run {
    const { steps } = this
    const { xml, template, limits, sets } = this.settings
    return new Run(
      { xml, template, maxDepth: limits.depth, countsLines: steps.some(hasMatchCallback) },
      { steps, rules: sets.rules, cutting: cutting || UNCUT, data, onMatch, waits },
    )
  }
}

const UNCUT: Cutting = { prepare: undefined, back: [] }

/** Below this length, it costs less to keep all the pieces of the output than to copy them twice. */
const LONG_PAGE = 2 ** 20

function* editWhole(run: Run, text: string, keepsRanges: boolean): Coroutine<Written> {
  const writer = new Writer<void>(run.input.page)
  const kept: CopiedRange[] = []
  let output = ''
  writer.see(text, true)
  run.input.add(text, true)
  yield* run.editSettled(({ split }) => {
    writer.write(undefined, keepsRanges)
    const [[written]] = writer.take()
    for (const range of written.copied) kept.push({ ...range, to: output.length + range.to })
    // Reading a character makes V8 join the pieces, which would else all live to the end.
    if (split && text.length > LONG_PAGE) written.output.charCodeAt(0)
    output += written.output
  })
  return { output, copied: kept }
}
