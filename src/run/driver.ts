// Takes one page through a list of actions. Input arrives in chunks. As soon as a part of the page
// is complete, each action runs over it, it is serialized, and its nodes are let go. A whole page is
// the case of a single chunk.
import { runCoroutine, type Coroutine, type MaybePromise } from '../coroutine'
import { Bytes, bytesPerCharacter } from '../document/budget'
import { FibrioError } from '../document/errors'
import { GrowingPage, type PagePart, type ParseOptions } from '../document/stream/growing-page'
import { reopeningTags } from '../document/stream/cut'
import { PartWriter, type PartOutput } from '../document/stream/part-writer'
import { Engine, type RunContext } from '../engine/engine'
import { ActionState } from '../engine/match/action-state'
import { hasMatchCallback, type PreparedAction } from '../engine/prepared-action'
import type { View } from '../engine/read/reader'
import type { Rules } from '../engine/read/rules'
import type { CutPoints } from './cut-points'
import { PreviousSiblings } from './previous-siblings'

/** An action, and what it runs with. */
export interface ScheduledAction {
  readonly action: PreparedAction
  readonly view: View
  /** These two carry what the action needs from the earlier parts of a page. */
  readonly state?: ActionState
  readonly previousSiblings?: PreviousSiblings
}

/**
 * Runs actions over a tree in turn, and gives the number of their matches. Every list of actions
 * goes through this loop: a page part's, a finder's queue, and that of a Markdown plugin.
 */
export function* runActions(
  engine: Engine,
  actions: Iterable<ScheduledAction>,
  context: RunContext,
  part?: PagePart,
): Coroutine<number> {
  let matchCount = 0
  for (const { action, view, state, previousSiblings } of actions) {
    previousSiblings?.insert(part?.split)
    matchCount += yield* engine.apply(action, view, context, state)
    previousSiblings?.remove()
  }
  return matchCount
}

/** Where the output for a part of a page came from. */
export interface Origin {
  readonly start: number
  readonly end: number
  /** The part's source text. It is empty unless the transcoder `needsSource`. */
  readonly text: string
  /** The start tags of the elements that are open where that text starts. */
  readonly openTags: string
}

/** Turns the caller's chunks into text, and the edited text back into what the caller gets. */
export interface Transcoder<Output> {
  /** Whether `add` needs the source text of each part. */
  readonly needsSource: boolean
  /** Whether `add` needs to know which ranges of the source the output copies. */
  readonly needsCopiedRanges: boolean
  /** The offset in the source up to which output has been given to the caller. */
  readonly flushedTo: number
  decode(chunk: unknown, isLast: boolean): string
  add(written: PartOutput, origin: Origin): void
  /** Gives as much of the added output as can be sent now. */
  flush(): Output
}

export interface DriverOptions extends ParseOptions, RunContext {
  readonly actions: readonly PreparedAction[]
  readonly rules: Rules
  /** Without these, the page is edited only when all of it has arrived. */
  readonly cutPoints: CutPoints | undefined
  /** How many characters may have arrived and not yet gone out. */
  readonly maxHeld: number
}

/** A part this short dies in V8's young generation, where garbage costs nothing to collect. */
const PART_LENGTH = 2 ** 16
/** Only the promises of one part run side by side. So if there may be any, most pages are one part. */
const ASYNC_PART_LENGTH = 2 ** 21
/** On a shorter page, it is cheaper to keep the output as many small strings than to copy it twice. */
const LONG_PAGE = 2 ** 20

export class Driver<Output = string | Buffer> {
  /** How many matches the actions have chosen so far. */
  matchCount = 0
  private readonly options: DriverOptions
  private readonly transcoder: Transcoder<Output>
  private readonly input: GrowingPage
  private readonly writer: PartWriter<Origin>
  private readonly actions: readonly ScheduledAction[]
  private readonly partLength: number
  private receivedLength = 0
  private openTags = ''
  /** The memory of the input that has not gone out, and of the output that is waiting to. */
  private textBytes = 0
  private characterBytes = 1

  constructor(options: DriverOptions, transcoder: Transcoder<Output>) {
    const { actions, rules, cutPoints, allowsPromises } = options
    this.options = options
    this.transcoder = transcoder
    this.input = new GrowingPage(options)
    this.writer = new PartWriter(this.input.page)
    this.actions = actions.map((action, index) => {
      const siblingCount = cutPoints?.previousSiblings[index]
      const previousSiblings = siblingCount ? new PreviousSiblings(siblingCount) : undefined
      return { action, view: { rules, scope: [] }, state: new ActionState(), previousSiblings }
    })
    const mayWait = allowsPromises && actions.some((one) => hasMatchCallback(one) || one.transform)
    this.partLength = mayWait ? ASYNC_PART_LENGTH : PART_LENGTH
  }

  /**
   * Takes a chunk, and gives all the output that no later chunk could change. If a callback has
   * returned a promise then so does this, and the caller must wait for it before the next call.
   */
  write(chunk: unknown): MaybePromise<Output> {
    return runCoroutine(this.process(this.transcoder.decode(chunk, false), false))
  }

  /** Takes the last chunk, if there is one, and gives the rest of the output. */
  end(chunk?: unknown): MaybePromise<Output> {
    return runCoroutine(this.process(this.transcoder.decode(chunk, true), true))
  }

  private *process(text: string, isLast: boolean): Coroutine<Output> {
    const { input, writer, transcoder, options } = this
    this.receivedLength += text.length
    writer.detectLineEnd(text, isLast)
    this.characterBytes = bytesPerCharacter(text)
    this.countText(
      (this.receivedLength - transcoder.flushedTo) * this.characterBytes - this.textBytes,
    )
    input.add(text, isLast)
    const lastState = this.actions.at(-1)?.state
    if (lastState) lastState.isLastEdit = !transcoder.needsCopiedRanges
    let outputLength = 0
    for (let part = this.nextPart(); part; part = this.nextPart()) {
      this.matchCount += yield* runActions(new Engine(input.page), this.actions, options, part)
      outputLength += writer.write(this.originOf(part), transcoder.needsCopiedRanges)
      if (part.split && (text.length > LONG_PAGE || outputLength > LONG_PAGE))
        this.passOnWritten(true)
      input.release(part, this.textBytes + this.rememberedBytes)
    }
    this.passOnWritten(false)
    const output = transcoder.flush()
    if (this.receivedLength - transcoder.flushedTo <= options.maxHeld) return output
    throw new FibrioError(
      'TOO_LARGE',
      `The stream has to hold back more than limits.size (${options.maxHeld}) before it can go on`,
    )
  }

  private nextPart(): PagePart | undefined {
    return this.input.take(this.partLength, this.options.cutPoints?.prepare, this.rememberedCount)
  }

  /** How many elements of earlier parts the actions remember. */
  private get rememberedCount(): number {
    let count = 0
    for (const { previousSiblings } of this.actions) count += previousSiblings?.size ?? 0
    return count
  }

  private get rememberedBytes(): number {
    let bytes = this.rememberedCount * Bytes.Node
    for (const { state } of this.actions) bytes += state!.seenCount * Bytes.Seen
    return bytes
  }

  private countText(bytes: number): void {
    this.textBytes += bytes
    this.input.source.budget.keep(bytes)
  }

  private passOnWritten(flattens: boolean): void {
    for (const [written, origin] of this.writer.take()) {
      this.countText(written.output.length * this.characterBytes)
      // Reading a character makes V8 join the small strings, which would else live to the page's end.
      if (flattens) written.output.charCodeAt(0)
      this.transcoder.add(written, origin)
    }
  }

  private originOf({ start, end, split }: PagePart): Origin {
    const { openTags } = this
    if (!this.transcoder.needsSource) return { start, end, text: '', openTags }
    this.openTags = split ? reopeningTags(split.open) : ''
    return { start, end, text: this.input.source.slice(start, end), openTags }
  }
}
