// Tells which responses are HTML pages, and runs the actions on the body of one.
import { bytesOf } from '../../api/input'
import { routeOfUrl } from '../../api/route'
import { argumentError, describeValue } from '../../api/validate/values'
import { andThen, type MaybePromise } from '../../coroutine'
import { concat } from '../../document/bytes/codec'
import { webEncodingOf } from '../../document/bytes/labels'
import type { Driver } from '../../run/driver'
import type { ServerSetup } from '../setup'
import {
  BODY_HEADERS,
  headerText,
  removeHeaders,
  SOURCE_HEADERS,
  type HeaderMap,
  type ReadonlyHeaderMap,
} from './headers'

/** What has to be known of the request that a response answers. */
export interface RequestFacts {
  method: string | undefined
  /** The path and the query. */
  url: string | undefined
  /**
   * Reads `If-None-Match`. It is called only for a page that has a validator, because Astro warns
   * when a prerendered page reads a request header.
   */
  ifNoneMatch(): string | undefined
}

export interface EditedPage {
  output: Uint8Array
  changed: boolean
  /** An `ETag` for the output, if the source had a validator that the edit has made false. */
  etag?: string
}

const HTML_MEDIA_TYPE = /^\s*(?:text\/html|(application\/xhtml\+xml))\s*(?:[;,]|$)/i
const CHARSET = /;\s*charset\s*=\s*"?([^";,\s]*)/i
const NO_CODING = /^(?:identity)?$/i
const STATUSES_WITHOUT_WHOLE_BODY = [204, 205, 206, 304]

/**
 * The body of one HTML response. It is either gathered with `add` and then edited with `editWhole`,
 * or streamed through `editChunk`. The page keeps the bytes that it is given: see `copyChunk`.
 */
export class ServedPage {
  /** How many bytes have been added, including those beyond the size limit. */
  private size: number = 0
  private readonly chunks: Uint8Array[] = []
  private driver: Driver | undefined

  private constructor(
    private readonly setup: ServerSetup,
    private readonly request: RequestFacts,
    private readonly status: number,
    private readonly isXhtml: boolean,
    private readonly encoding: string | undefined,
  ) {}

  /** Gives undefined for a response that must pass through untouched. */
  static of(
    setup: ServerSetup,
    request: RequestFacts,
    status: number,
    headers: ReadonlyHeaderMap,
  ): ServedPage | undefined {
    const isFinal = status >= 200 && status <= 999
    if (request.method === 'HEAD' || !isFinal) return undefined
    if (STATUSES_WITHOUT_WHOLE_BODY.includes(status)) return undefined
    const contentType = headerText(headers, 'content-type')
    const mediaType = HTML_MEDIA_TYPE.exec(contentType)
    if (!mediaType || !NO_CODING.test(headerText(headers, 'content-encoding'))) return undefined
    const isXhtml = mediaType[1] !== undefined
    // An unknown charset gives undefined. A browser ignores it too, and looks into the page.
    const encoding = webEncodingOf(CHARSET.exec(contentType)?.[1] ?? '')
    return new ServedPage(setup, request, status, isXhtml, encoding)
  }

  /** How many bytes have been added beyond the size limit. */
  get excess(): number {
    return this.size - this.setup.sizeLimit
  }

  /** Once this is true no more chunks are kept, and `editWhole` throws `TOO_LARGE`. */
  get isTooLarge(): boolean {
    return this.excess > 0
  }

  add(chunk: Uint8Array): void {
    if (!this.isTooLarge) this.chunks.push(chunk)
    this.size += chunk.length
  }

  /** Runs the actions. It changes no header, since another answer may go out while it waits. */
  editWhole(headers: ReadonlyHeaderMap): MaybePromise<EditedPage> {
    const { setup, request, encoding } = this
    const hasValidator = headerText(headers, 'etag') || headerText(headers, 'last-modified')
    const source = concat(this.chunks.splice(0))
    const runner = setup.runner.forPage(this.isXhtml)
    const result = runner.runAsync(source, dataFor(request.url), { encoding })
    return andThen(result, ({ output, changed }): MaybePromise<EditedPage> => {
      if (!changed || !hasValidator) return { output, changed }
      return andThen(setup.digest(output), (digest) => ({ output, changed, etag: etagOf(digest) }))
    })
  }

  /**
   * Makes the headers true of the edited page. Gives the body, or null if the client has it already
   * and the answer is a 304.
   */
  updateHeaders({ output, changed, etag }: EditedPage, headers: HeaderMap): Uint8Array | null {
    if (headerText(headers, 'content-length')) headers.set('content-length', String(output.length))
    if (changed) removeHeaders(headers, SOURCE_HEADERS)
    if (!etag) return output
    const wasStrong = headerText(headers, 'etag').startsWith('"')
    headers.set('etag', wasStrong ? etag : `W/${etag}`)
    // The host compared the client's tag with that of the source, so it could not answer 304 itself.
    if (!this.isCachedByClient(etag)) return output
    removeHeaders(headers, BODY_HEADERS)
    return null
  }

  /**
   * Takes the next chunk of a streamed page, or null at its end. Gives the bytes that can be sent,
   * which may be none. If the result is a promise, the next call must wait for it.
   */
  editChunk(chunk: Uint8Array | null): MaybePromise<Uint8Array> {
    const { setup, request, isXhtml, encoding } = this
    // The driver is opened at the first chunk, so that a failure to open it fails the page too.
    this.driver ??= setup.runner.forPage(isXhtml).open(dataFor(request.url), encoding)
    const result = chunk === null ? this.driver.end() : this.driver.write(chunk)
    // A driver that has had no chunk ends with a string.
    return andThen(result, (output) => (typeof output === 'string' ? copyChunk(output) : output))
  }

  /** Compares tags weakly, as in RFC 9110, section 13.1.2. */
  private isCachedByClient(etag: string): boolean {
    const { method, ifNoneMatch } = this.request
    return method === 'GET' && this.status === 200 && (ifNoneMatch() ?? '').includes(etag)
  }
}

/** The bytes of a chunk. They are a copy, because the chunk's source may fill its buffer again. */
export function copyChunk(chunk: string | Uint8Array): Uint8Array {
  if (typeof chunk === 'string') return new TextEncoder().encode(chunk)
  const bytes = bytesOf(chunk)
  if (!bytes) throw argumentError('A chunk of the page', 'a string or bytes', chunk)
  return bytes.slice()
}

/** Wraps a thrown value that is no object. Hosts take `undefined` or `'route'` for no error at all. */
export function asError(thrown: unknown): Error {
  if (typeof thrown === 'object' && thrown !== null) return thrown as Error
  return new Error(`An action threw ${describeValue(thrown)}`, { cause: thrown })
}

function etagOf(digest: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...digest)).slice(0, 27)
  return `"${base64.replaceAll('+', '-').replaceAll('/', '_')}"`
}

/** `route` is not enumerable, so that data which a callback writes out as JSON stays `{ url }`. */
function dataFor(url: string | undefined): object {
  const route = url === undefined ? url : routeOfUrl(url)
  return Object.defineProperty({ url }, 'route', { value: route, writable: true })
}
