// Puts values into one URL, so that its scheme, host and path stay as its author wrote them.
import { wellFormed } from '../document/syntax/chars'
import { endsPath, joinedPath } from './term-paths'
import { stripIgnored, checkScheme, INVALID_URL, schemeOf, type Schemes } from './urls'

/**
 * Matches a URL that ends within its authority, which is the user, the host and the port. In web
 * URLs, a backslash counts as a slash.
 */
const IN_AUTHORITY = /^(?:(?:https?:|wss?:|ftp:)?[/\\]{2,}|[a-z][a-z\d+.-]*:\/\/)([^/\\?#]*)$/i
/** Matches the start of a URL after which one more slash would turn the path into a host. */
const BEFORE_HOST = /^(?:[a-z][a-z\d+.-]*:\/|https?:\\|(?:https?:|wss?:|ftp:)?[/\\]{2,})$/i
const DOT_SEGMENT = /(?:^|[/\\:])(?:\.|%2e){1,2}(?:$|[/\\?#])/i

/** A value for a hole in a URL. */
export interface UrlValue {
  readonly text: string
  /** Whether the value is a term's path, which keeps its `/`, `?` and `#` after a base. */
  readonly isPath: boolean
}

/** Does what `encodeURIComponent` does, but does not throw on a lone surrogate. */
export function encodeComponent(value: string): string {
  return encodeURIComponent(wellFormed(value))
}

/**
 * Joins the literals and values of a URL. A value is percent-encoded, unless it starts the URL,
 * ends its host, or is a term's path after a base. Only then may it bring a path or a query.
 */
export function fillUrl(
  literals: readonly string[],
  values: readonly UrlValue[],
  schemes: Schemes,
): string {
  let url = literals[0]
  // This is true if the author wrote the last character of `url`. A value that starts the URL
  // counts as the author's.
  let endsInLiteral = true
  let valueOffsets: number[] = []
  let isPastPath = endsPath(url)
  for (let index = 0; index < values.length; index++) {
    const { text: value, isPath } = values[index]
    const valueStart = url.length
    const nextLiteral = literals[index + 1]
    if (index === 0 && url.trim() === '') {
      url += value
    } else if (isPath && !isPastPath && isBase(stripIgnored(url), nextLiteral)) {
      const path = joinedPath(value, stripIgnored(url), nextLiteral)
      if (path === undefined) return INVALID_URL
      url += path
    } else {
      const authority = IN_AUTHORITY.exec(stripIgnored(url))?.[1]
      if (authority === undefined) {
        valueOffsets.push(url.length)
        url += encodeComponent(value).replaceAll('%40', '@')
      } else {
        const encoded = encodeInAuthority(
          value,
          authority,
          endsInLiteral,
          literals.slice(index + 1),
        )
        if (encoded === undefined) return INVALID_URL
        url += encoded
        if (encoded !== '') endsInLiteral = false
      }
    }
    isPastPath ||= endsPath(url.slice(valueStart)) || endsPath(nextLiteral)
    if (nextLiteral === '') continue
    if (/^[\t\n\r]*[/\\]/.test(nextLiteral)) {
      const start = stripIgnored(url)
      if (/^[/\\]$/.test(start)) {
        // The slashes on both sides of an empty value would turn what follows into a host.
        url += './'
        valueOffsets = []
      } else if (BEFORE_HOST.test(start)) {
        return INVALID_URL
      }
    }
    url += nextLiteral
    if (stripIgnored(nextLiteral) !== '') endsInLiteral = true
  }
  return makesDotSegment(url, valueOffsets)
    ? INVALID_URL
    : checkScheme(url, schemeOf(literals[0]), schemes)
}

/**
 * Whether a term's path may be joined to this start of a URL. It may not where the host is still
 * unfinished, as in `https://www.` or before `.tea.example`, nor after a scheme such as `mailto:`.
 */
function isBase(start: string, nextLiteral: string): boolean {
  const authority = IN_AUTHORITY.exec(start)?.[1]
  if (authority === undefined) {
    return schemeOf(start) === undefined || /^[^:]+:[/\\]{2}/.test(start)
  }
  // If no more of the path follows, `encodeInAuthority` keeps the path of any value.
  return /[^.:@_-]$/.test(authority) && /^(?:\/|(?:index)?\.html?(?:$|[?#]))/.test(nextLiteral)
}

/**
 * Encodes a value that follows `authority`. Gives `undefined` if the value would lengthen a
 * complete host name. `endsInLiteral` says that the author wrote the end of `authority`.
 */
function encodeInAuthority(
  value: string,
  authority: string,
  endsInLiteral: boolean,
  laterLiterals: readonly string[],
): string | undefined {
  const rest = laterLiterals
    .join('')
    .replace(/[\t\n\r]/g, '')
    .trimEnd()
  if (authority === '' && laterLiterals.length === 1 && rest === '') return value
  if (!/^(?::\d*)?(?:$|[/\\?#])/.test(rest)) return encodeComponent(value)
  const pathAt = /^(?:$|[?#])/.test(rest) ? value.search(/[/?#]/) : -1
  const host = pathAt < 0 ? value : value.slice(0, pathAt)
  if (host !== '' && endsInLiteral && /[^.:@_-]$/.test(authority)) {
    // `//server${2}` picks a machine, but `//tea.example${'.other.example'}` leaves the site.
    if (/[.:]/.test(authority) || !/^[\w-]+$/.test(host)) return undefined
  }
  return encodeComponent(host).replace(/%3A(?=\d+$)/, ':') + value.slice(host.length)
}

/** Whether a value at one of these offsets is part of a `.` or `..` segment of the path. */
function makesDotSegment(url: string, valueOffsets: readonly number[]): boolean {
  if (valueOffsets.length === 0) return false
  const stripped = stripIgnored(url).trimEnd()
  if (!DOT_SEGMENT.test(stripped)) return false
  const end = stripped.search(/[?#]|$/)
  const scheme = schemeOf(stripped)
  const start = scheme === undefined ? 0 : scheme.length + 1
  const path = stripped.slice(start, end)
  return valueOffsets.some((offset) => {
    const at = Math.min(stripIgnored(url.slice(0, offset)).length, stripped.length) - start
    if (at < 0 || at > path.length) return false
    const segment = path.slice(0, at).split(/[/\\]/).at(-1)! + path.slice(at).split(/[/\\]/, 1)[0]
    return /^(?:\.|%2e){1,2}$/i.test(segment)
  })
}
