import type { ChunkEditor } from './chunk-editor'
import { asError } from './served-page'

/** As much of a web stream's reader as is used. */
export interface ChunkReader {
  read(): Promise<{ done?: boolean; value?: string | Uint8Array }>
  cancel(reason?: unknown): Promise<void>
}

/** A page that is read and edited only as fast as its output is asked for. */
export class EditedBody {
  private first: Uint8Array | undefined
  private isEnded: boolean = false
  private stopped: { reason: unknown } | undefined

  private constructor(
    private readonly source: ChunkReader,
    private readonly edit: ChunkEditor,
  ) {}

  /**
   * Waits for the first output, because until then an error can still get an answer of its own.
   * `signal` says that nobody waits for the page any more.
   */
  static async start(
    source: ChunkReader,
    edit: ChunkEditor,
    signal?: AbortSignal,
  ): Promise<EditedBody> {
    const body = new EditedBody(source, edit)
    if (signal?.aborted) body.stop(signal.reason)
    signal?.addEventListener('abort', () => body.stop(signal.reason), { once: true })
    body.first = await body.next()
    return body
  }

  /** Gives undefined at the end, and never an empty chunk. Ask for one chunk at a time. */
  async next(): Promise<Uint8Array | undefined> {
    const { first } = this
    this.first = undefined
    if (first) return first
    try {
      while (!this.isEnded) {
        const { done = false, value = '' } = await this.source.read()
        // A source that was stopped seems to end, but half a page must not pass for a whole one.
        if (this.stopped) throw this.stopped.reason
        this.isEnded = done
        const output = await this.edit(done ? null : value)
        if (output.length > 0) return output
      }
      return undefined
    } catch (error) {
      this.stop(error)
      throw asError(error)
    }
  }

  stop(reason: unknown): void {
    if (this.stopped || this.isEnded) return
    this.stopped = { reason }
    // A source that has failed refuses this, and its error has been reported by `next`.
    this.source.cancel(reason).catch(() => {})
  }

  /** `onError` is called before the stream's reader learns of an error. */
  toWebStream(onError?: () => void): ReadableStream<Uint8Array> {
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const chunk = await this.next().catch((error: unknown) => {
        onError?.()
        throw error
      })
      if (chunk) controller.enqueue(chunk)
      else controller.close()
    }
    // Nothing is read ahead, since an error would throw away what had been.
    return new ReadableStream({ pull, cancel: (reason) => this.stop(reason) }, { highWaterMark: 0 })
  }
}
