import { argumentError } from '../api/validate/values'
import { editForResponse } from './http/adapters/fetch'
import type { RequestFacts } from './http/served-page'
import { ServerSetup, type ServerArguments, type OwnData, type UrlData } from './setup'

/** A `Request`, or as much of one as is known. */
interface RequestLike {
  url?: string | URL
  method?: string
  headers?: { get(name: string): string | null }
  signal?: AbortSignal
}

type ResponseTransform = (response: Response, request?: RequestLike) => Promise<Response>

async function webDigest(bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes))
}

/** Cuts a URL down to what the other servers give, so that the same actions work with all of them. */
function pathAndQuery(url: string): string {
  if (!URL.canParse(url)) return url
  const { pathname, search } = new URL(url)
  return pathname + search
}

/**
 * Makes a function from `Response` to `Response`, which runs actions on those that are HTML.
 * Their data is `{ route, url }`.
 *
 * @example
 * const mark = fibrio({ find: 'tea', wrap: 'mark' })
 * const marked = await mark(response, request)
 */
export default function fibrio(...args: ServerArguments<UrlData>): ResponseTransform
export default function fibrio(...args: ServerArguments<OwnData>): ResponseTransform
export default function fibrio(...args: ServerArguments<OwnData>): ResponseTransform {
  const setup = new ServerSetup(webDigest, args[0], args[1])
  return async (response: Response, request?: RequestLike): Promise<Response> => {
    if (typeof response?.headers?.get !== 'function') {
      throw argumentError('The response', 'a Response', response)
    }
    const url = request?.url ?? response.url
    const facts: RequestFacts = {
      method: request?.method,
      url: url ? pathAndQuery(String(url)) : undefined,
      ifNoneMatch: () => request?.headers?.get('if-none-match') ?? undefined,
    }
    const edit = editForResponse(setup, facts, response)
    return edit ? edit(setup.streams ? request?.signal : undefined) : response
  }
}
