// Helpers for code that stands in for the methods of a Node response, over HTTP/1 or HTTP/2.
import type { ServerResponse } from 'node:http'
import type { Http2ServerResponse } from 'node:http2'

export type Method = (...args: unknown[]) => unknown

/** The methods through which a response goes out. */
export type ResponseMethods = Record<'writeHead' | 'flushHeaders' | 'write' | 'end', Method>

function isHttp2(res: ServerResponse): boolean {
  return res.req?.httpVersionMajor === 2
}

function errorWithCode(code: string, message: string): Error {
  return Object.assign(new Error(message), { code })
}

/** Whether the client has left, or the response was destroyed. */
export function isGone(res: ServerResponse): boolean {
  const { stream } = res as unknown as Partial<Http2ServerResponse>
  return Boolean(res.destroyed || (isHttp2(res) && (stream?.destroyed || stream?.closed)))
}

/** What Node gives to the callback of a write that can reach nobody. */
function goneError(res: ServerResponse): Error {
  return isHttp2(res)
    ? errorWithCode('ERR_HTTP2_INVALID_STREAM', 'The stream has been destroyed')
    : errorWithCode('ERR_STREAM_DESTROYED', 'Cannot call write after a stream was destroyed')
}

export type WriteCallback = (error: Error | null) => void

/** Calls the callbacks of writes, and empties their list. */
export function runCallbacks(res: ServerResponse, callbacks: WriteCallback[]): void {
  for (const callback of callbacks.splice(0)) callback(isGone(res) ? goneError(res) : null)
}

export function writeAfterEndError(): Error {
  return errorWithCode('ERR_STREAM_WRITE_AFTER_END', 'write after end')
}

/** Ends a response so that the client can tell it is not whole. HTTP/2 needs an error for that. */
export function cutOff(res: ServerResponse, cause: unknown): void {
  res.destroy(isHttp2(res) ? new Error('The page was cut off', { cause }) : undefined)
}

/** The bytes of a call of `write` or `end`. They are a copy, because the writer may fill its buffer again. */
export function bytesIn([chunk, encoding]: unknown[]): Buffer {
  if (typeof chunk !== 'string') return Buffer.from(chunk as Uint8Array)
  return Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : undefined)
}

export function headersSentError(res: ServerResponse): Error {
  return errorWithCode(
    isHttp2(res) ? 'ERR_HTTP2_HEADERS_SENT' : 'ERR_HTTP_HEADERS_SENT',
    'Cannot change headers after they are sent to the client',
  )
}

/** Whether `addTrailers` was called. Node has no public way to ask, and HTTP/2 needs none. */
export function hasTrailers(res: ServerResponse): boolean {
  return Boolean((res as { _trailer?: string })._trailer)
}

export function setStatus(res: ServerResponse, status: number, message: string = ''): void {
  res.statusCode = status
  // HTTP/2 has no reason phrase, and warns of any use of it.
  if (!isHttp2(res)) res.statusMessage = message
}

/** Lays properties over those of a response. Gives a function that undoes this. */
function overlay(res: ServerResponse, properties: object): () => void {
  const before = Object.entries(properties).map(([name, value]) => {
    const own = Object.getOwnPropertyDescriptor(res, name)
    Object.defineProperty(res, name, { value, configurable: true, writable: true })
    return { name, own }
  })
  return (): void => {
    for (const { name, own } of before) {
      if (own) Object.defineProperty(res, name, own)
      else Reflect.deleteProperty(res, name)
    }
  }
}

/** Keeps a timeout from answering for a page that is being edited. Gives a function that undoes this. */
export function pretendEnded(res: ServerResponse): () => void {
  return overlay(res, { writableEnded: true })
}

/**
 * Makes a response behave as if its status and headers had gone out: middleware then adds no error
 * page to half a page, and a late change has no effect. Gives a function that undoes this.
 */
export function lockHead(res: ServerResponse): () => void {
  const status = res.statusCode
  const message = isHttp2(res) ? undefined : res.statusMessage
  const refuse = (): never => {
    throw headersSentError(res)
  }
  const undo = overlay(res, {
    headersSent: true,
    setHeader: refuse,
    setHeaders: refuse,
    appendHeader: refuse,
    removeHeader: refuse,
  })
  return (): void => {
    undo()
    setStatus(res, status, message)
  }
}
