// What the server plugins share: which responses are pages, and which headers an edit makes false.
import { createHash } from 'node:crypto'
import { describe } from '../../api/check'
import { webEncodingOf } from '../../document/bytes/labels'
import type { Setup } from '../setup'

/** A response's headers, by lower-case name. `Headers` is one. */
export interface Fields {
  get(name: string): unknown
  set(name: string, value: string): void
  delete(name: string): void
}

export interface Exchange {
  method: string | undefined
  /** The path and the query. */
  url: string | undefined
  /** Asked only for a page with a validator: Astro warns when a prerendered page reads a header. */
  ifNoneMatch(): string | undefined
  status: number
}

const MEDIA_TYPE = /^\s*(?:text\/html|(application\/xhtml\+xml))\s*(?:[;,]|$)/i
const CHARSET = /;\s*charset\s*=\s*"?([^";,\s]*)/i
const NO_WHOLE_BODY = [204, 205, 206, 304]

/**
 * True of the source alone. Ranges are cut from the source, and its date would let the host answer
 * 304 after the actions have changed.
 */
const OF_THE_SOURCE = [
  'accept-ranges',
  'last-modified',
  'content-digest',
  'content-md5',
  'digest',
  'repr-digest',
]
const OF_THE_BODY = ['content-type', 'content-length', 'transfer-encoding', 'trailer']
const OF_THE_PAGE = [
  ...OF_THE_SOURCE,
  ...OF_THE_BODY,
  'etag',
  'cache-control',
  'expires',
  'content-disposition',
]

function textOf(fields: Pick<Fields, 'get'>, name: string): string {
  return String(fields.get(name) ?? '')
}

// Node takes the removal of an absent header as a ban on adding it, which breaks its framing.
function drop(fields: Fields, names: readonly string[]): void {
  for (const name of names) if (textOf(fields, name)) fields.delete(name)
}

/** A browser passes over a label that it does not know, and looks into the page. */
function encodingIn(contentType: string): string | undefined {
  return webEncodingOf(CHARSET.exec(contentType)?.[1] ?? '')
}

/** By the weak comparison of RFC 9110, section 13.1.2. */
function isCached({ method, status, ifNoneMatch }: Exchange, tag: string): boolean {
  return method === 'GET' && status === 200 && (ifNoneMatch() ?? '').includes(tag)
}

/** Keeps the headers of a page that will not be sent off the error response that takes its place. */
export function forgetPage(fields: Fields): void {
  drop(fields, OF_THE_PAGE)
}

/** Hosts take some values, such as `undefined` and `'route'`, for no error at all. */
export function asError(thrown: unknown): Error {
  if (typeof thrown === 'object' && thrown !== null) return thrown as Error
  return new Error(`An action threw ${describe(thrown)}`, { cause: thrown })
}

/** The body of one HTML response, gathered so that it can be edited whole. */
export class ServedPage {
  /** How many bytes have come, kept or not. */
  size: number = 0
  private readonly chunks: Buffer[] = []

  private constructor(
    private readonly setup: Setup,
    private readonly exchange: Exchange,
    private readonly isXhtml: boolean,
    private readonly encoding: string | undefined,
  ) {}

  /** Undefined for a response that must pass through. */
  static of(setup: Setup, exchange: Exchange, fields: Pick<Fields, 'get'>): ServedPage | undefined {
    const { method, status } = exchange
    const isFinal = status >= 200 && status <= 999
    if (method === 'HEAD' || !isFinal || NO_WHOLE_BODY.includes(status)) return undefined
    const contentType = textOf(fields, 'content-type')
    const type = MEDIA_TYPE.exec(contentType)
    if (!type || !/^(?:identity)?$/i.test(textOf(fields, 'content-encoding'))) return undefined
    return new ServedPage(setup, exchange, type[1] !== undefined, encodingIn(contentType))
  }

  /** From here on nothing more is kept, and `finish` throws `TOO_LARGE`. */
  get isTooLarge(): boolean {
    return this.size > this.setup.sizeLimit
  }

  /** Takes a copy, because the writer may fill its buffer again. */
  add(chunk: string | Uint8Array, encoding?: BufferEncoding): void {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : Buffer.from(chunk)
    if (!this.isTooLarge) this.chunks.push(bytes)
    this.size += bytes.length
  }

  /** Leaving the loop early stops the stream. */
  async read(stream: AsyncIterable<string | Uint8Array>): Promise<void> {
    for await (const chunk of stream) {
      this.add(chunk)
      if (this.isTooLarge) break
    }
  }

  /**
   * Runs the actions, and makes the headers true of the result. Gives the body, or null if the
   * client has it already and the answer is a 304.
   */
  finish(fields: Fields): Buffer | null {
    const { exchange, encoding } = this
    const runner = this.setup.runner.forPage(this.isXhtml)
    const source = Buffer.concat(this.chunks.splice(0))
    const { output, changed } = runner.run(source, { url: exchange.url }, { encoding })
    if (textOf(fields, 'content-length')) fields.set('content-length', String(output.length))
    if (!changed) return output
    const oldTag = textOf(fields, 'etag')
    const hasValidator = oldTag || textOf(fields, 'last-modified')
    drop(fields, OF_THE_SOURCE)
    if (!hasValidator) return output
    const tag = `"${createHash('sha256').update(output).digest('base64url').slice(0, 27)}"`
    fields.set('etag', oldTag.startsWith('"') ? tag : `W/${tag}`)
    // The host compared the client's tag with that of the source, so it could not answer this.
    if (!isCached(exchange, tag)) return output
    drop(fields, OF_THE_BODY)
    return null
  }
}
