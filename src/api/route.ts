// A page's address in its site, spelled in one way whether it comes from a file's name or a URL.

const PAGE_ENDING = /(?:\/index)?\.(?:x?html|htm|mdx?|markdown)$/i

/** `path` counts from the site's root, and has slashes between its names. */
export function routeOfPath(path: string): string {
  const names = `/${path}`.replace(PAGE_ENDING, '').split('/')
  // macOS spells the accents in file names apart from their letters, and browsers do not.
  return `/${names.filter((name) => name !== '' && name !== '.').join('/')}`.normalize()
}

/** `url` is a path with its query, or a whole URL, which a proxy may be sent. */
export function routeOfUrl(url: string): string {
  const path = url.replace(/^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i, '').replace(/[?#].*/s, '')
  return routeOfPath(path.replace(/(?:%[\da-f]{2})+/gi, decoded))
}

function decoded(escapes: string): string {
  try {
    return decodeURIComponent(escapes)
  } catch {
    // They are not UTF-8, and a request for them must not fail on our account.
    return escapes
  }
}

/** What the command and the plugins give callbacks as their data. */
export interface PageData {
  /** The page's address in its site, such as `/tea` for `tea/index.html`. */
  route: string
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [key: string]: any
}

export interface FileData extends PageData {
  path: string
}
