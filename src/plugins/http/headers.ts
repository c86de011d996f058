// Which headers of a response an edit makes false.

/** A response's headers, by lower-case name. The web's `Headers` fits this type. */
export interface HeaderMap {
  get(name: string): unknown
  set(name: string, value: string): void
  delete(name: string): void
}

export type ReadonlyHeaderMap = Pick<HeaderMap, 'get'>

/**
 * These are true only of the page before its edit. Ranges are cut from that source, and its date
 * would let the host answer 304 after the actions have changed.
 */
export const SOURCE_HEADERS = [
  'accept-ranges',
  'last-modified',
  'content-digest',
  'content-md5',
  'digest',
  'repr-digest',
]

/** These describe a body, which a 304 does not have. */
export const BODY_HEADERS = ['content-type', 'content-length', 'transfer-encoding', 'trailer']

const PAGE_HEADERS = [
  ...SOURCE_HEADERS,
  ...BODY_HEADERS,
  'etag',
  'cache-control',
  'expires',
  'content-disposition',
]

/** The value of a header, or the empty string if it is absent. */
export function headerText(headers: ReadonlyHeaderMap, name: string): string {
  return String(headers.get(name) ?? '')
}

export function removeHeaders(headers: HeaderMap, names: readonly string[]): void {
  for (const name of names) {
    // Node takes the removal of an absent header as a ban on adding it, which breaks its framing.
    if (headerText(headers, name)) headers.delete(name)
  }
}

/** Keeps the headers of a page that will not be sent off the error response that takes its place. */
export function removePageHeaders(headers: HeaderMap): void {
  removeHeaders(headers, PAGE_HEADERS)
}

/** Removes all that an edit could make false, from a head that goes out before the edit is done. */
export function removeSourceHeaders(headers: HeaderMap): void {
  removeHeaders(headers, [...SOURCE_HEADERS, 'etag', 'content-length'])
}
