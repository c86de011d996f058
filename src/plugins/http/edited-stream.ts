import { asError, copyChunk, type ServedPage } from './served-page'

/** The source of a page's chunks. The reader of a web stream fits this type. */
export interface ChunkReader {
  read(): Promise<{ done?: boolean; value?: string | Uint8Array }>
  cancel(reason?: unknown): Promise<void>
}

/** A page that is read and edited only as fast as its output is asked for. */
export class EditedStream {
  /** The output that `start` has waited for, until it is asked for. */
  private firstOutput: Uint8Array | undefined
  private isEnded: boolean = false
  private cancellation: { reason: unknown } | undefined

  private constructor(
    private readonly page: ServedPage,
    private readonly source: ChunkReader,
  ) {}

  /**
   * Waits for the first output, because until then an error can still get an answer of its own.
   * An abort of `signal` cancels the stream.
   */
  static async start(
    page: ServedPage,
    source: ChunkReader,
    signal?: AbortSignal,
  ): Promise<EditedStream> {
    const stream = new EditedStream(page, source)
    if (signal?.aborted) stream.cancel(signal.reason)
    signal?.addEventListener('abort', () => stream.cancel(signal.reason), { once: true })
    stream.firstOutput = await stream.read()
    return stream
  }

  /** Gives the next chunk, which is never empty, or undefined at the end. Calls must not overlap. */
  async read(): Promise<Uint8Array | undefined> {
    const { firstOutput } = this
    this.firstOutput = undefined
    if (firstOutput) return firstOutput
    try {
      while (!this.isEnded) {
        const { done = false, value = '' } = await this.source.read()
        // A cancelled source seems to end, but half a page must not pass for a whole one.
        if (this.cancellation) throw this.cancellation.reason
        this.isEnded = done
        const output = await this.page.editChunk(done ? null : copyChunk(value))
        if (output.length > 0) return output
      }
      return undefined
    } catch (error) {
      this.cancel(error)
      throw asError(error)
    }
  }

  cancel(reason: unknown): void {
    if (this.cancellation || this.isEnded) return
    this.cancellation = { reason }
    // A source that has failed refuses to be cancelled. `read` has reported its error already.
    this.source.cancel(reason).catch(() => {})
  }
}
