// A route is a page's address in its site, such as `/tea`. It is the same whether it is worked out
// from the file `tea/index.html` or from the URL `/tea/?q=1`.

const PAGE_ENDING = /(?:\/index)?\.(?:x?html|htm|mdx?|markdown)$/i

/** `path` counts from the site's root, and has slashes between its names. */
export function routeOfPath(path: string): string {
  const names = `/${path}`.replace(PAGE_ENDING, '').split('/')
  // macOS stores the accents in file names apart from their letters, and browsers do not.
  return `/${names.filter((name) => name !== '' && name !== '.').join('/')}`.normalize()
}

/** `url` is a path with its query, or a whole URL, which a proxy may be sent. */
export function routeOfUrl(url: string): string {
  const path = url.replace(/^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i, '').replace(/[?#].*/s, '')
  return routeOfPath(path.replace(/(?:%[\da-f]{2})+/gi, decodeEscapes))
}

function decodeEscapes(escapes: string): string {
  try {
    return decodeURIComponent(escapes)
  } catch {
    // The escapes are not UTF-8. A request with such a URL must not fail because of this library.
    return escapes
  }
}

/**
 * What the command and the plugins give callbacks as their data.
 *
 * @example { find: 'tea', wrap: 'mark', when: (mat) => mat.data.route !== '/tea' }
 */
export interface PageData {
  /** The page's address in its site, such as `/tea` for `tea/index.html`. */
  route: string
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  [key: string]: any
}

/** The data of a page that comes from a file. */
export interface FileData extends PageData {
  /** The path of that file. */
  path: string
}
