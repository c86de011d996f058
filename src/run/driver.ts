// A page that comes in chunks, as strings or as bytes, and goes out in the same kind.
import { Decoder } from '../document/bytes/decoder'
import { concat } from '../document/bytes/codec'
import { FibrioError } from '../document/errors'
import type { PagePart } from '../document/stream/growing-page'
import { Writer, type Written } from '../document/stream/writer'
import { reopening } from '../document/stream/reopening'
import type { Run } from './run'
import { runCoroutine, type MaybePromise, type Coroutine } from '../coroutine'
import { argumentError } from '../api/validate/values'
import { bytesOf, toOutput } from '../api/input'
import type { Settings } from '../api/options'

/** What is needed of a stretch to encode its output. */
interface Origin {
  readonly start: number
  readonly end: number
  readonly text: string
  /** The tags that give its text the meaning which it has in the page. */
  readonly opening: string
}

export class Driver {
  private readonly run: Run
  private readonly settings: Settings
  private readonly writer: Writer<Origin>
  /** Undefined until the first chunk, and null if that is a string. */
  private decoder: Decoder | null | undefined = undefined
  /** What has been written, but cannot be encoded until the encoding is known. */
  private waiting: [Written, Origin][] = []
  private opening = ''
  private received = 0
  private passedOn = 0

  constructor(run: Run, settings: Settings) {
    this.run = run
    this.settings = settings
    this.writer = new Writer(run.input.page)
  }

  /**
   * Takes a chunk in, and gives all the output that no later one could change. If a callback has
   * returned a promise so does this, and the caller has to wait for it before it calls again.
   */
  write(chunk: Uint8Array): MaybePromise<Buffer>
  write(chunk: unknown): MaybePromise<string | Buffer>
  write(chunk: unknown): MaybePromise<string | Buffer> {
    const bytes = typeof chunk === 'string' ? undefined : bytesOf(chunk)
    if (typeof chunk !== 'string' && !bytes)
      throw argumentError('A chunk', 'a string or bytes', chunk)
    if (this.decoder === undefined) this.decoder = bytes ? this.newDecoder() : null
    if (!bytes !== !this.decoder) {
      throw argumentError('A chunk', `${bytes ? 'a string' : 'bytes'}, as the first was`, chunk)
    }
    return runCoroutine(this.pass(bytes ? this.decoder!.write(bytes) : (chunk as string), false))
  }

  /** Gives the rest of the output. */
  end(): MaybePromise<string | Buffer> {
    return runCoroutine(this.pass(this.decoder?.write(new Uint8Array(0), true) ?? '', true))
  }

  private newDecoder(): Decoder {
    const { encoding, xml } = this.settings
    return new Decoder({ encoding, markup: xml ? 'xml' : 'html' })
  }

  private *pass(text: string, isLast: boolean): Coroutine<string | Buffer> {
    const { run, writer, decoder } = this
    this.received += text.length
    writer.see(text, isLast)
    run.input.add(text, isLast)
    yield* run.editSettled((stretch) =>
      writer.write(this.originOf(stretch), decoder?.hasOddities ?? false),
    )
    const output = decoder ? this.encode(writer.take(), decoder) : this.join(writer.take())
    const { size } = this.settings.limits
    if (this.received - this.passedOn <= size) return output
    throw new FibrioError(
      'TOO_LARGE',
      `The stream has to hold back more than limits.size (${size}) before it can go on`,
    )
  }

  private originOf({ start, end, split }: PagePart): Origin {
    const { opening, decoder } = this
    if (!decoder) return { start, end, text: '', opening }
    this.opening = split ? reopening(split.open) : ''
    return { start, end, text: this.run.input.source.slice(start, end), opening }
  }

  private join(written: readonly [Written, Origin][]): string {
    this.passedOn = written.at(-1)?.[1].end ?? this.passedOn
    return written.reduce((text, [{ output }]) => text + output, '')
  }

  private encode(written: readonly [Written, Origin][], decoder: Decoder): Buffer {
    const { waiting } = this
    const isWaiting = waiting.length > 0 && !decoder.encoding
    for (const one of written) waiting.push(one)
    const parts: Uint8Array[] = []
    for (const [{ output, copied: kept }, { start, end, text, opening }] of isWaiting
      ? []
      : waiting) {
      if (!decoder.encoding && /[^\0-\x7f]/.test(output)) break
      const ranges = kept.map((range) => ({
        ...range,
        start: range.start - start,
        end: range.end - start,
      }))
      parts.push(decoder.take(text).encode(output, this.settings.xml, () => ranges, opening))
      this.passedOn = end
    }
    waiting.splice(0, parts.length)
    return toOutput(concat(parts))
  }
}
