// Puts values into one URL, so that its scheme, host and path stay as its author wrote them.
import { wellFormed } from '../document/syntax/chars'
import { asRead, checkScheme, INVALID_URL, schemeOf, type Schemes } from './urls'

/** A URL that ends in its authority: the user, the host and the port. On the web, `\` is `/`. */
const IN_AUTHORITY = /^(?:(?:https?:|wss?:|ftp:)?[/\\]{2,}|[a-z][a-z\d+.-]*:\/\/)([^/\\?#]*)$/i
/** After this, one more slash makes a host of what was written as a path. */
const BEFORE_HOST = /^(?:[a-z][a-z\d+.-]*:\/|https?:\\|(?:https?:|wss?:|ftp:)?[/\\]{2,})$/i
const DOT_SEGMENT = /(?:^|[/\\:])(?:\.|%2e){1,2}(?:$|[/\\?#])/i

export function encodeComponent(value: string): string {
  return encodeURIComponent(wellFormed(value))
}

/** Only a value that starts the URL, or ends its host, may bring structure of its own. */
export function fillUrl(
  literals: readonly string[],
  values: readonly string[],
  schemes: Schemes,
): string {
  let url = literals[0]
  // Whether the author wrote its last character. A value that starts the URL counts as the author's.
  let isFixed = true
  let places: number[] = []
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    const next = literals[index + 1]
    if (index === 0 && url.trim() === '') {
      url += value
    } else {
      const authority = IN_AUTHORITY.exec(asRead(url))?.[1]
      if (authority === undefined) {
        places.push(url.length)
        url += encodeComponent(value).replaceAll('%40', '@')
      } else {
        const spelled = inAuthority(value, authority, isFixed, literals.slice(index + 1))
        if (spelled === undefined) return INVALID_URL
        url += spelled
        if (spelled !== '') isFixed = false
      }
    }
    if (next === '') continue
    if (/^[\t\n\r]*[/\\]/.test(next)) {
      const start = asRead(url)
      if (/^[/\\]$/.test(start)) {
        // The slashes on both sides of an empty value would make a host of what follows.
        url += './'
        places = []
      } else if (BEFORE_HOST.test(start)) {
        return INVALID_URL
      }
    }
    url += next
    if (asRead(next) !== '') isFixed = true
  }
  return climbs(url, places) ? INVALID_URL : checkScheme(url, schemeOf(literals[0]), schemes)
}

/**
 * Spells a value that follows `authority`, or refuses one that would lengthen a finished host.
 * `isFixed` says that the author wrote the end of `authority`.
 */
function inAuthority(
  value: string,
  authority: string,
  isFixed: boolean,
  later: readonly string[],
): string | undefined {
  const rest = later
    .join('')
    .replace(/[\t\n\r]/g, '')
    .trimEnd()
  if (authority === '' && later.length === 1 && rest === '') return value
  if (!/^(?::\d*)?(?:$|[/\\?#])/.test(rest)) return encodeComponent(value)
  const pathAt = /^(?:$|[?#])/.test(rest) ? value.search(/[/?#]/) : -1
  const host = pathAt < 0 ? value : value.slice(0, pathAt)
  if (host !== '' && isFixed && /[^.:@_-]$/.test(authority)) {
    // `//server${2}` picks a machine, but `//tea.example${'.other.example'}` leaves the site.
    if (/[.:]/.test(authority) || !/^[\w-]+$/.test(host)) return undefined
  }
  return encodeComponent(host).replace(/%3A(?=\d+$)/, ':') + value.slice(host.length)
}

/** Whether a value at one of these offsets has a part in a `.` or `..` of the path. */
function climbs(url: string, places: readonly number[]): boolean {
  if (places.length === 0) return false
  const read = asRead(url).trimEnd()
  if (!DOT_SEGMENT.test(read)) return false
  const end = read.search(/[?#]|$/)
  const scheme = schemeOf(read)
  const start = scheme === undefined ? 0 : scheme.length + 1
  const path = read.slice(start, end)
  return places.some((place) => {
    const at = Math.min(asRead(url.slice(0, place)).length, read.length) - start
    if (at < 0 || at > path.length) return false
    const segment = path.slice(0, at).split(/[/\\]/).at(-1)! + path.slice(at).split(/[/\\]/, 1)[0]
    return /^(?:\.|%2e){1,2}$/i.test(segment)
  })
}
