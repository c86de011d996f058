// The adapter for hosts that deal in the web's `Response`. It must import none of Node's modules.
import type { ServerSetup } from '../../setup'
import { decodedBody, parseCodings } from '../content-codings'
import type { EditedStream } from '../edited-stream'
import type { HeaderMap } from '../headers'
import { asError, copyChunk, ServedPage, type RequestFacts } from '../served-page'
import { ResponseMachine, type HostAdapter } from '../state-machine'

/** `fetch()` takes any reason phrase from a server, but `new Response()` takes only these. */
const VALID_REASON = /^[\t\x20-\x7e\x80-\xff]*$/

/**
 * Reads and edits a page, and gives the response to send. An abort of `signal` stops the reading.
 * `onStreamError` is called if the body of the new response fails later.
 */
export type ResponseEdit = (signal?: AbortSignal, onStreamError?: () => void) => Promise<Response>

/**
 * Gives undefined, at once, for a response that must pass through unread. `hostHeaders` are those
 * that a host, such as Fastify, will send unless the response has its own of the same name.
 */
export function editForResponse(
  setup: ServerSetup,
  request: RequestFacts,
  response: Response,
  hostHeaders?: HeaderMap,
): ResponseEdit | undefined {
  const newHeaders = new Headers(response.headers)
  // Only a fetched response has a URL.
  const coding = newHeaders.get('content-encoding') ?? ''
  const codings = response.url ? parseCodings(coding) : undefined
  if (codings) {
    newHeaders.delete('content-encoding')
    newHeaders.delete('content-length')
  }
  const headers = layerHeaders(newHeaders, response.headers, hostHeaders)
  const page = ServedPage.of(setup, request, response.status, headers)
  if (!page || !response.body || response.bodyUsed) return undefined

  return (signal, onStreamError) =>
    new Promise((resolve, reject) => {
      const adapter: HostAdapter<Response> = {
        headers,
        prepareWhole: (body) =>
          body
            ? withBody(response, body, newHeaders)
            : new Response(null, { status: 304, headers: newHeaders }),
        send: resolve,
        suspend: () => ({ signal, resume: (next) => next() }),
        canSendError: () => !signal?.aborted,
        sendError: (error) => reject(asError(error)),
        cutOff: (error) => reject(asError(error)),
      }
      const machine = new ResponseMachine(adapter)
      const start = async (): Promise<void> => {
        const body = codings ? await decodedBody(response, codings, signal) : response.body
        if (!body) return resolve(response)
        if (setup.streams) {
          return machine.sendStream(page, body.getReader(), (stream) =>
            withBody(response, toWebStream(stream, onStreamError), newHeaders),
          )
        }
        await gather(page, body, signal)
        machine.sendWhole(page)
      }
      start().catch((error) => machine.fail(error))
    })
}

/**
 * Reads from `copy` and then from `host`, and changes both. The old response's headers are changed
 * too where they allow it, because Hono lays them over those of any response that takes its place.
 */
function layerHeaders(copy: Headers, old: Headers, host: HeaderMap | undefined): HeaderMap {
  function change(edit: (headers: Headers) => void): void {
    edit(copy)
    try {
      edit(old)
    } catch {
      // The headers of a fetched response are immutable.
    }
  }
  return {
    get: (name: string): unknown => copy.get(name) ?? host?.get(name),
    set: (name: string, value: string): void => change((headers) => headers.set(name, value)),
    delete(name: string): void {
      change((headers) => headers.delete(name))
      if (host?.get(name) !== undefined) host.delete(name)
    },
  }
}

/** Reads a body into `page`, up to its end or the size limit. */
async function gather(
  page: ServedPage,
  body: ReadableStream<Uint8Array>,
  signal: AbortSignal | undefined,
): Promise<void> {
  const source = signal ? body.pipeThrough(new TransformStream(), { signal }) : body
  const reader = source.getReader()
  try {
    while (!page.isTooLarge) {
      const { done, value } = await reader.read()
      if (done) break
      page.add(copyChunk(value))
    }
  } finally {
    // A stream that has failed refuses to be cancelled, and its error is on its way to the caller.
    reader.cancel().catch(() => {})
  }
  signal?.throwIfAborted()
}

/** `onError` is called before the reader of the web stream learns of an error. */
function toWebStream(stream: EditedStream, onError?: () => void): ReadableStream<Uint8Array> {
  async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const chunk = await stream.read().catch((error: unknown) => {
      onError?.()
      throw error
    })
    if (chunk) controller.enqueue(chunk)
    else controller.close()
  }
  const cancel = (reason: unknown): void => stream.cancel(reason)
  // Nothing is read ahead, since an error would throw away the chunks that wait in the queue.
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 })
}

/** Makes a response with the status of another. */
function withBody(
  { status, statusText }: Response,
  body: Uint8Array | ReadableStream<Uint8Array>,
  headers: Headers,
): Response {
  const init = { statusText: VALID_REASON.test(statusText) ? statusText : '', headers }
  if (status <= 599) return new Response(body, { ...init, status })
  // A fetched response may have a status that `new Response()` refuses.
  const overrideStatus = (response: Response): Response =>
    Object.defineProperties(response, {
      status: { value: status },
      clone: { value: () => overrideStatus(Response.prototype.clone.call(response)) },
    })
  return overrideStatus(new Response(body, { ...init, status: 500 }))
}
