// Compares addresses as a reader of one page would, and writes them relative to that page.
import { routeOfUrl } from '../../api/route'
import { memoize } from '../../document/syntax/memoize'

/** Stands for the site's own origin, which is seldom known. */
const SITE = 'http://site.invalid'
/** Stands for the path of a page whose place is not known. */
const UNKNOWN_PATH = '/%00'
const FROM_ROOT = /^\/(?![/\\])/

/** `base` has no slash at its end. */
export function withBase(address: string, base: string): string {
  return FROM_ROOT.test(address) ? base + address : address
}

function parseUrl(address: string, base?: URL | string): URL | undefined {
  try {
    return new URL(address, base)
  } catch {
    // A page may have any text in an `href`.
    return undefined
  }
}

/** Gives the fragment of an address as `URL` writes it, with its `#`. Most need no parser for that. */
export function fragmentOf(address: string): string {
  const start = address.indexOf('#')
  if (start < 0) return ''
  const fragment = address.slice(start)
  return /^#[\w.-]+$/.test(fragment) ? fragment : new URL(fragment, SITE).hash
}

/** Leaves out all after the `#`. */
function withEmptyFragment(address: string): string {
  return address.slice(0, address.indexOf('#') + 1) || address
}

/** Turns a file's path into that of a URL. */
function encodePath(path: string): string {
  return path.replace(/^\/*/, '/').replace(/[%?#\\]/g, encodeURIComponent)
}

/** Gives the page's URL, or its path with the query. Unlike a route, that tells the page's folder. */
function urlOfPage(data: unknown): string | undefined {
  const { sitePath, url, route, path } = Object(data) as Record<string, unknown>
  if (typeof sitePath === 'string') return encodePath(sitePath)
  const hasRoute = typeof route === 'string'
  const isUrl = typeof url === 'string' && /^(?:\/|https?:\/\/)/i.test(url)
  if (isUrl && (!hasRoute || routeOfUrl(url) === route)) return url
  if (!hasRoute) return undefined
  const isIndex = typeof path === 'string' && /(?:^|[\\/])(?:index\.\w+)?$/i.test(path)
  return encodePath(isIndex ? route.replace(/\/?$/, '/') : route)
}

/** The place of one page in its site. It learns more from the page's `base` and canonical link. */
export class PageAddress {
  readonly isKnown: boolean
  /**
   * The page's URL, the likelier one first. There are two if its path starts with the option `base`,
   * since a server's paths include the base and a folder's do not.
   */
  private readonly urls: readonly URL[]
  private readonly ownHosts = new Set<string>()
  private baseHref: string | undefined = undefined
  private canonical: URL | undefined = undefined
  /** Many addresses differ only by their fragments. This has what is known of the rest of each. */
  private targetOf = memoize((address) => this.findTarget(address))

  constructor(data: unknown, base: string) {
    const given = urlOfPage(data)
    const parsed = given && parseUrl(given.startsWith('/') ? SITE + given : given)
    const page = parsed || new URL(UNKNOWN_PATH, SITE)
    const baseUrl = new URL(`${base}/`, SITE)
    const underBase = new URL(`.${page.pathname}${page.search}`, baseUrl)
    this.isKnown = Boolean(parsed)
    if (!`${page.pathname}/`.startsWith(baseUrl.pathname)) this.urls = [underBase]
    else if (baseUrl.pathname === '/') this.urls = [page]
    else this.urls = 'sitePath' in Object(data) ? [underBase, page] : [page, underBase]
    for (const { host } of [new URL(SITE), page, baseUrl]) this.ownHosts.add(host)
  }

  /** Takes the `href` of a `base` element. Only the first counts. */
  noteBaseHref(href: string): void {
    this.baseHref ??= href
    this.forgetTargets()
  }

  /** A canonical link tells the site's host, so that whole URLs can be compared with paths. */
  noteCanonical(href: string): void {
    this.canonical ??= parseUrl(href)
    if (this.canonical) this.ownHosts.add(this.canonical.host)
    this.forgetTargets()
  }

  /** Gives a key that is the same for `/tea/#a`, `/tea/index.html#a` and `../tea/#a`. */
  keyOf(address: string): string {
    const target = this.targetOf(withEmptyFragment(address))
    return target ? target.key + fragmentOf(address) : address
  }

  /** An address that is only a fragment is meant for a glossary in the same page, so it is let through. */
  isOwn(address: string): boolean {
    return !address.startsWith('#') && this.targetOf(withEmptyFragment(address))?.isOwn === true
  }

  private forgetTargets(): void {
    this.targetOf = memoize((address) => this.findTarget(address))
  }

  /** Gives null for an address that is not valid. */
  private findTarget(address: string): { key: string; isOwn: boolean } | null {
    const url = this.resolve(address)
    if (!url) return null
    const page = this.pageOf(url)
    return { key: page + url.search, isOwn: this.isOwnPage(url, page) }
  }

  private isOwnPage(url: URL, page: string): boolean {
    const { canonical } = this
    const usesCanonical = canonical && (!this.isKnown || url.host === canonical.host)
    return (usesCanonical ? [...this.urls, canonical] : this.urls).some((own) => {
      // Pages such as `/wiki?title=Tea` differ only by their queries.
      const hasOtherQuery = own.search !== '' && url.search !== '' && own.search !== url.search
      return !hasOtherQuery && this.pageOf(own) === page
    })
  }

  /** Writes an address that starts with a slash relative to the page, or to its `base` element. */
  relative(address: string): string {
    const { documentBase } = this
    if (!FROM_ROOT.test(address) || !this.ownHosts.has(documentBase.host)) return address
    const pathEnd = address.search(/[?#]|$/)
    const names = address.slice(1, pathEnd).split('/')
    const folders = documentBase.pathname.split('/').slice(1, -1)
    const isSame = (name: string, folder: string): boolean =>
      routeOfUrl(`/${name}/-`) === routeOfUrl(`/${folder}/-`)
    while (folders.length > 0 && names.length > 1 && isSame(names[0], folders[0])) {
      folders.shift()
      names.shift()
    }
    const path = '../'.repeat(folders.length) + names.join('/')
    // An empty path would mean the page itself, and a colon in the first name would make a scheme.
    const needsDot = /^(?:$|\/|[^/]*:)/.test(path)
    return (needsDot ? './' : '') + path + address.slice(pathEnd)
  }

  private get documentBase(): URL {
    const [page] = this.urls
    return this.baseHref === undefined ? page : (parseUrl(this.baseHref, page) ?? page)
  }

  private resolve(address: string): URL | undefined {
    return parseUrl(address, this.documentBase)
  }

  private pageOf({ protocol, host, pathname }: URL): string {
    if (host === '') return protocol + pathname
    return (this.ownHosts.has(host) ? '' : host) + routeOfUrl(pathname)
  }
}
