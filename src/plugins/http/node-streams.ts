// Node's streams on both sides of an edited body.
import { finished, PassThrough, Readable } from 'node:stream'
import type { ChunkReader, EditedBody } from './edited-body'

/** Pipes, as Fastify does, so any stream that it would send will do. */
export function readerOf(source: Readable): ChunkReader {
  const through = new PassThrough()
  const chunks = through[Symbol.asyncIterator]()
  finished(source, { readable: true, writable: false }, (error) => error && through.destroy(error))
  // The next read reports the error.
  source.pipe(through.on('error', () => {}))
  return {
    read: () => chunks.next(),
    async cancel(): Promise<void> {
      through.destroy()
      if (!source.readableEnded) source.destroy?.()
    },
  }
}

/** `onError` is called before the stream's own listeners learn of an error. */
export function toReadable(body: EditedBody, onError: () => void): Readable {
  return new Readable({
    read(): void {
      body
        .next()
        .then((chunk) => this.push(chunk ?? null))
        .catch((error: Error) => {
          if (this.destroyed) return
          onError()
          this.destroy(error)
        })
    },
    destroy(error, done): void {
      body.stop(error)
      done(error)
    },
  })
}
