import { asError, forgetPage, ServedPage, type Exchange, type Fields } from './served-page'
import type { Setup } from './setup'

/** The codings that `fetch()` undoes, though it leaves their header in place. */
const UNDONE = /^(?:(?:x-)?gzip|deflate|br)(?:\s*,\s*(?:(?:x-)?gzip|deflate|br))*$/i

/**
 * Changes the old response's headers along with the copy, where they allow it, because Hono lays
 * them over those of any response that takes its place.
 */
function mirrored(copy: Headers, old: Headers): Fields {
  function change(edit: (headers: Headers) => void): void {
    edit(copy)
    try {
      edit(old)
    } catch {
      // Those of a fetched response are immutable.
    }
  }
  return {
    get: (name: string): unknown => copy.get(name),
    set: (name: string, value: string): void => change((headers) => headers.set(name, value)),
    delete: (name: string): void => change((headers) => headers.delete(name)),
  }
}

/** Gives a new response for a page, and the same one, unread, for anything else. */
export async function editResponse(
  setup: Setup,
  response: Response,
  request: Omit<Exchange, 'status'>,
): Promise<Response> {
  const { status, statusText } = response
  const headers = new Headers(response.headers)
  // Only a fetched response has a URL.
  if (response.url && UNDONE.test(headers.get('content-encoding') ?? '')) {
    headers.delete('content-encoding')
    headers.delete('content-length')
  }
  const page = ServedPage.of(setup, { ...request, status }, headers)
  if (!page || !response.body) return response
  const fields = mirrored(headers, response.headers)
  try {
    await page.read(response.body)
    const body = page.finish(fields)
    return new Response(body, body ? { status, statusText, headers } : { status: 304, headers })
  } catch (error) {
    forgetPage(fields)
    throw asError(error)
  }
}
