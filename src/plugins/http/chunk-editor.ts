import { argumentError } from '../../api/validate/values'
import type { Driver } from '../../run/driver'
import { bytesOf } from '../../api/input'
import { andThen, type MaybePromise } from '../../coroutine'

/**
 * Takes the next chunk of a page, or null at its end, and gives what can be sent now, which may be
 * nothing. If that is a promise, the next call must wait for it.
 */
export type ChunkEditor = (chunk: string | Uint8Array | null) => MaybePromise<Uint8Array>

/** A copy, because the writer may fill its buffer again. */
export function copyOf(chunk: string | Uint8Array): Uint8Array {
  if (typeof chunk === 'string') return new TextEncoder().encode(chunk)
  const bytes = bytesOf(chunk)
  if (!bytes) throw argumentError('A chunk of the page', 'a string or bytes', chunk)
  return bytes.slice()
}

/** Opens the flow at the first chunk, so that a failure to open is an error of the page too. */
export function chunkEditor(open: () => Driver): ChunkEditor {
  let flow: Driver | undefined
  return (chunk) => {
    flow ??= open()
    const output = chunk === null ? flow.end() : flow.write(copyOf(chunk))
    // A flow that has had no chunk ends with a string.
    return andThen(output, (own) => (typeof own === 'string' ? copyOf(own) : own))
  }
}
