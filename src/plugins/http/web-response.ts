import { EditedBody } from './edited-body'
import {
  asError,
  forgetPage,
  forgetSource,
  ServedPage,
  type Exchange,
  type Fields,
} from './served-page'
import type { ServerSetup } from '../setup'

/** The codings that `fetch()` undoes, though it leaves their header in place. */
const UNDONE = /^(?:(?:(?:x-)?gzip|deflate|br)\s*,\s*)*(?:(?:x-)?gzip|deflate|br|(zstd))$/i

/** The first four bytes of a zstd frame, or of one that is to be skipped (RFC 8878, section 3.1). */
const ZSTD_START = /^(?:28b52ffd|5.2a4d18)/

/** `fetch()` takes any reason phrase from a server, but `new Response()` takes only these. */
const REASON = /^[\t\x20-\x7e\x80-\xff]*$/

/**
 * Reads a page, until `signal` says that nobody waits for it, and gives the response to send.
 * `onBreak` is called if the body of that response fails later.
 */
export type ResponseEdit = (signal?: AbortSignal, onBreak?: () => void) => Promise<Response>

/**
 * Changes the old response's headers along with the copy, where they allow it, because Hono lays
 * them over those of any response that takes its place. A host's own headers lie under both.
 */
function layered(copy: Headers, old: Headers, under: Fields | undefined): Fields {
  function change(edit: (headers: Headers) => void): void {
    edit(copy)
    try {
      edit(old)
    } catch {
      // Those of a fetched response are immutable.
    }
  }
  return {
    get: (name: string): unknown => copy.get(name) ?? under?.get(name),
    set: (name: string, value: string): void => change((headers) => headers.set(name, value)),
    delete(name: string): void {
      change((headers) => headers.delete(name))
      if (under?.get(name) !== undefined) under.delete(name)
    },
  }
}

/** Only newer versions of `fetch()` undo zstd, and nothing but the body tells which one this was. */
async function isStillZstd(response: Response): Promise<boolean> {
  const reader: ReadableStreamDefaultReader<Uint8Array> = response.clone().body!.getReader()
  let start = ''
  while (start.length < 8) {
    const { done, value } = await reader.read()
    if (done) break
    start += Array.from(value.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join('')
  }
  // Not waited for, since that would last until the other copy is read.
  reader.cancel().catch(() => {})
  return ZSTD_START.test(start)
}

function withBody(
  { status, statusText }: Response,
  body: Uint8Array | ReadableStream<Uint8Array>,
  headers: Headers,
): Response {
  const init = { statusText: REASON.test(statusText) ? statusText : '', headers }
  if (status <= 599) return new Response(body, { ...init, status })
  // A fetched response may have a status that `new Response()` refuses.
  const relabel = (response: Response): Response =>
    Object.defineProperties(response, {
      status: { value: status },
      clone: { value: () => relabel(Response.prototype.clone.call(response)) },
    })
  return relabel(new Response(body, { ...init, status: 500 }))
}

/** Undefined, at once, for a response that must pass through unread. */
export function editFor(
  setup: ServerSetup,
  response: Response,
  request: Omit<Exchange, 'status'>,
  hostFields?: Fields,
): ResponseEdit | undefined {
  const headers = new Headers(response.headers)
  // Only a fetched response has a URL.
  const undone = response.url ? UNDONE.exec(headers.get('content-encoding') ?? '') : null
  if (undone) {
    headers.delete('content-encoding')
    headers.delete('content-length')
  }
  const fields = layered(headers, response.headers, hostFields)
  const page = ServedPage.of(setup, { ...request, status: response.status }, fields)
  if (!page || !response.body || response.bodyUsed) return undefined
  return async (signal, onBreak) => {
    try {
      if (undone?.[1] && (await isStillZstd(response))) return response
      const source = response.body!
      if (setup.streams) {
        const edited = await EditedBody.start(source.getReader(), page.stream(), signal)
        forgetSource(fields)
        return withBody(response, edited.toWebStream(onBreak), headers)
      }
      await page.read(signal ? source.pipeThrough(new TransformStream(), { signal }) : source)
      const edited = await page.edit(fields)
      signal?.throwIfAborted()
      const body = page.finish(edited, fields)
      return body ? withBody(response, body, headers) : new Response(null, { status: 304, headers })
    } catch (error) {
      if (!signal?.aborted) forgetPage(fields)
      throw asError(error)
    }
  }
}
