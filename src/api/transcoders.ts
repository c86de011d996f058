// What stands between the caller and the driver, which works on text: one transcoder for a whole
// page that is already text, and one for a stream of strings or of bytes.
import { concat } from '../document/bytes/codec'
import { Decoder } from '../document/bytes/decoder'
import type { PartOutput } from '../document/stream/part-writer'
import type { CopiedRange } from '../document/write/serializer'
import type { Origin, Transcoder } from '../run/driver'
import { bytesOf, toOutput } from './input'
import { argumentError } from './validate/values'

/** Joins the parts of one page into a string. */
export class WholePageTranscoder implements Transcoder<PartOutput> {
  readonly needsSource = false
  readonly needsCopiedRanges: boolean
  flushedTo = 0
  private output = ''
  private readonly copied: CopiedRange[] = []

  constructor(needsCopiedRanges: boolean) {
    this.needsCopiedRanges = needsCopiedRanges
  }

  decode(page: unknown): string {
    return page as string
  }

  add({ output, copied }: PartOutput, { end }: Origin): void {
    for (const range of copied) this.copied.push({ ...range, to: this.output.length + range.to })
    this.output += output
    this.flushedTo = end
  }

  flush(): PartOutput {
    return { output: this.output, copied: this.copied }
  }
}

/** Gives strings for strings, and bytes in the page's own encoding for bytes. The first chunk decides. */
export class StreamTranscoder implements Transcoder<string | Buffer> {
  flushedTo = 0
  private readonly encoding: string | undefined
  private readonly xml: boolean
  private hasStarted = false
  /** This stays undefined for a stream of strings. */
  private decoder: Decoder | undefined = undefined
  /** The output that has not been sent yet. */
  private readonly queue: [PartOutput, Origin][] = []
  /** Whether the first item of the queue cannot be encoded until the page's encoding is known. */
  private isBlocked = false

  constructor(encoding: string | undefined, xml: boolean) {
    this.encoding = encoding
    this.xml = xml
  }

  get needsSource(): boolean {
    return this.decoder !== undefined
  }

  get needsCopiedRanges(): boolean {
    return this.decoder?.hasPreservedBytes ?? false
  }

  decode(chunk: unknown, isLast: boolean): string {
    if (isLast) return this.decoder?.write(new Uint8Array(0), true) ?? ''
    const isText = typeof chunk === 'string'
    const bytes = isText ? undefined : bytesOf(chunk)
    if (!isText && !bytes) throw argumentError('A chunk', 'a string or bytes', chunk)
    if (!this.hasStarted && bytes) {
      this.decoder = new Decoder({ encoding: this.encoding, markup: this.xml ? 'xml' : 'html' })
    }
    this.hasStarted = true
    if (isText && !this.decoder) return chunk
    if (bytes && this.decoder) return this.decoder.write(bytes)
    throw argumentError('A chunk', `${bytes ? 'a string' : 'bytes'}, as the first was`, chunk)
  }

  add(written: PartOutput, origin: Origin): void {
    this.queue.push([written, origin])
  }

  flush(): string | Buffer {
    return this.decoder ? this.flushBytes(this.decoder) : this.flushText()
  }

  private flushText(): string {
    let text = ''
    for (const [{ output }, { end }] of this.queue.splice(0)) {
      text += output
      this.flushedTo = end
    }
    return text
  }

  private flushBytes(decoder: Decoder): Buffer {
    const chunks: Uint8Array[] = []
    if (decoder.encoding) this.isBlocked = false
    for (const [{ output, copied }, { start, end, text, openTags }] of this.queue) {
      // ASCII is the same in every encoding that a page can still declare. Anything else must wait.
      this.isBlocked ||= !decoder.encoding && /[^\0-\x7f]/.test(output)
      if (this.isBlocked) break
      const copiedInPart = copied.map((range) => ({
        ...range,
        start: range.start - start,
        end: range.end - start,
      }))
      chunks.push(decoder.take(text).encode(output, this.xml, () => copiedInPart, openTags))
      this.flushedTo = end
    }
    this.queue.splice(0, chunks.length)
    return toOutput(concat(chunks))
  }
}
