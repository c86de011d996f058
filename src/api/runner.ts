import type { Decoded } from '../document/bytes/decoded'
import { Engine } from '../engine/engine'
import type { Match } from '../engine/match/match'
import type { Mode, Step } from '../engine/step'
import type { Matcher } from '../patterns/matcher'
import { checkAction } from './action'
import { wrong } from './check'
import { loadSource, toOutput } from './input'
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
  onMatch?: (match: Match) => void
}

/** As in a finder's queue, an action with no pattern or mode takes the last one given. */
function toSteps(actions: unknown, xml: boolean): Step[] {
  const checked = (Array.isArray(actions) ? actions : [actions]).map((one) => checkAction(one, xml))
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
  private readonly steps: readonly Step[]
  private readonly actions: unknown
  private readonly options: Options
  private xmlRunner: Runner | undefined = undefined
  private templateRunner: Runner | undefined = undefined

  constructor(actions: unknown, options: unknown) {
    this.settings = checkOptions(options)
    this.steps = toSteps(actions, this.settings.xml)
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
    let { settings } = this
    if (extras?.encoding) settings = { ...settings, encoding: extras.encoding }
    const loaded = loadSource(input, settings)
    if (!loaded) throw wrong('The input', 'a string of HTML or bytes', input)
    const { page, decoded } = loaded
    if (decoded) extras?.onDecoded?.(decoded)
    const engine = new Engine(page)
    const view = { rules: settings.sets.rules, scope: [] }
    let matches = 0
    for (const step of this.steps) matches += engine.run(step, view, data, extras?.onMatch)
    const { html } = page
    const bytes = decoded?.encode(html, settings.xml, () => page.keptRanges())
    const output = bytes ? toOutput(bytes) : html
    return { output, changed: html !== page.source.html, matches }
  }
}
