// What the server plugins share: which responses are pages, and which headers an edit makes false.
import { routeOfUrl } from '../../api/route'
import { describe } from '../../api/validate/values'
import { concat } from '../../document/bytes/codec'
import { webEncodingOf } from '../../document/bytes/labels'
import { andThen, type MaybePromise } from '../../coroutine'
import type { ServerSetup } from '../setup'
import { chunkEditor, copyOf, type ChunkEditor } from './chunk-editor'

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

export interface EditedPage {
  output: Uint8Array
  changed: boolean
  /** An `ETag` for the output, if the source had a validator that is no longer true. */
  tag?: string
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

function tagOf(digest: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...digest)).slice(0, 27)
  return `"${base64.replaceAll('+', '-').replaceAll('/', '_')}"`
}

/** By the weak comparison of RFC 9110, section 13.1.2. */
function isCached({ method, status, ifNoneMatch }: Exchange, tag: string): boolean {
  return method === 'GET' && status === 200 && (ifNoneMatch() ?? '').includes(tag)
}

/** Keeps the headers of a page that will not be sent off the error response that takes its place. */
export function forgetPage(fields: Fields): void {
  drop(fields, OF_THE_PAGE)
}

/** For a page whose head goes out before it is known what the edit will change. */
export function forgetSource(fields: Fields): void {
  drop(fields, [...OF_THE_SOURCE, 'etag', 'content-length'])
}

/** Hosts take some values, such as `undefined` and `'route'`, for no error at all. */
export function asError(thrown: unknown): Error {
  if (typeof thrown === 'object' && thrown !== null) return thrown as Error
  return new Error(`An action threw ${describe(thrown)}`, { cause: thrown })
}

/** The body of one HTML response, gathered so that it can be edited whole, or else streamed. */
export class ServedPage {
  /** How many bytes have come, kept or not. */
  private size: number = 0
  private readonly chunks: Uint8Array[] = []

  private constructor(
    private readonly setup: ServerSetup,
    private readonly exchange: Exchange,
    private readonly isXhtml: boolean,
    private readonly encoding: string | undefined,
  ) {}

  /** Undefined for a response that must pass through. */
  static of(
    setup: ServerSetup,
    exchange: Exchange,
    fields: Pick<Fields, 'get'>,
  ): ServedPage | undefined {
    const { method, status } = exchange
    const isFinal = status >= 200 && status <= 999
    if (method === 'HEAD' || !isFinal || NO_WHOLE_BODY.includes(status)) return undefined
    const contentType = textOf(fields, 'content-type')
    const type = MEDIA_TYPE.exec(contentType)
    if (!type || !/^(?:identity)?$/i.test(textOf(fields, 'content-encoding'))) return undefined
    return new ServedPage(setup, exchange, type[1] !== undefined, encodingIn(contentType))
  }

  /** Starts to edit the page chunk by chunk, in place of `add`, `edit` and `finish`. */
  stream(): ChunkEditor {
    const { setup, isXhtml, exchange, encoding } = this
    return chunkEditor(() => setup.runner.forPage(isXhtml).open(dataFor(exchange.url), encoding))
  }

  /** How many bytes have come beyond the size limit. */
  get excess(): number {
    return this.size - this.setup.sizeLimit
  }

  /** From here on nothing more is kept, and `edit` throws `TOO_LARGE`. */
  get isTooLarge(): boolean {
    return this.excess > 0
  }

  add(chunk: string | Uint8Array): void {
    const bytes = copyOf(chunk)
    if (!this.isTooLarge) this.chunks.push(bytes)
    this.size += bytes.length
  }

  async read(stream: ReadableStream<Uint8Array>): Promise<void> {
    const reader = stream.getReader()
    try {
      while (!this.isTooLarge) {
        const { done, value } = await reader.read()
        if (done) return
        this.add(value)
      }
    } finally {
      // A stream that has failed refuses this, and its error is on its way to the caller.
      reader.cancel().catch(() => {})
    }
  }

  /** Runs the actions. It changes no header, since another answer may go out while it waits. */
  edit(fields: Pick<Fields, 'get'>): MaybePromise<EditedPage> {
    const { setup, exchange, encoding } = this
    const hasValidator = textOf(fields, 'etag') || textOf(fields, 'last-modified')
    const source = concat(this.chunks.splice(0))
    const runner = setup.runner.forPage(this.isXhtml)
    const result = runner.runWaiting(source, dataFor(exchange.url), { encoding })
    return andThen(result, ({ output, changed }): MaybePromise<EditedPage> => {
      if (!changed || !hasValidator) return { output, changed }
      return andThen(setup.digest(output), (digest) => ({ output, changed, tag: tagOf(digest) }))
    })
  }

  /**
   * Makes the headers true of the edited page. Gives the body, or null if the client has it already
   * and the answer is a 304.
   */
  finish({ output, changed, tag }: EditedPage, fields: Fields): Uint8Array | null {
    if (textOf(fields, 'content-length')) fields.set('content-length', String(output.length))
    if (changed) drop(fields, OF_THE_SOURCE)
    if (!tag) return output
    fields.set('etag', textOf(fields, 'etag').startsWith('"') ? tag : `W/${tag}`)
    // The host compared the client's tag with that of the source, so it could not answer this.
    if (!isCached(this.exchange, tag)) return output
    drop(fields, OF_THE_BODY)
    return null
  }
}

/** `route` is not enumerable, so that data which a callback writes out as JSON stays `{ url }`. */
function dataFor(url: string | undefined): object {
  const route = url === undefined ? url : routeOfUrl(url)
  return Object.defineProperty({ url }, 'route', { value: route, writable: true })
}
