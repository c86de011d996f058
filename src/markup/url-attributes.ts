// Gives an attribute its new value, after a stencil's holes are filled or an action has edited it.
// No URL in that value may gain an unsafe scheme or an unintended host.
import { encodeComponent, fillUrl, type UrlValue } from './fill-url'
import {
  stripIgnored,
  checkScheme,
  INVALID_URL,
  isScriptUrl,
  schemeOf,
  type Schemes,
  type UrlKind,
  type UrlListKind,
} from './urls'

/**
 * Matches a URL of a `srcset` and its descriptors. As in the HTML standard, the URL runs up to
 * white space, and commas at its end close the candidate.
 */
const CANDIDATE = /([^\t\n\f\r ,](?:[^\t\n\f\r ]*[^\t\n\f\r ,])?)((?:[^,(]|\([^)]*\)?)*)/g
const WORD = /([^\t\n\f\r ]+)()/g

/** Marks the place of a value. A NUL in a literal becomes U+FFFD first, as it does in a browser. */
const HOLE = '\0'

/**
 * Joins the literals and values of a stencil's attribute, encoding the values as its kind needs.
 */
export function fillAttribute(
  kind: UrlKind | undefined,
  literals: readonly string[],
  values: readonly UrlValue[],
  schemes: Schemes,
): string {
  if (kind === 'url') return fillUrl(literals, values, schemes)
  if (kind === 'srcset' || kind === 'words') return fillUrlList(literals, values, kind, schemes)
  const text = String.raw({ raw: literals }, ...values.map((value) => value.text))
  return kind && isScriptUrl(text) ? INVALID_URL : text
}

/**
 * Gives the value of an edited attribute. `segments` are its unchanged and its new text, in order.
 */
export function editedAttribute(
  kind: UrlKind | undefined,
  oldValue: string,
  segments: readonly string[],
  schemes: Schemes,
): string {
  const text = segments.join('')
  if (!kind) return text
  if (kind === 'maybe') return isScriptUrl(text) ? INVALID_URL : text
  if (kind === 'url') return editedUrl(text, oldValue, segments, schemes)
  const oldUrls = new Set<string>()
  mapUrls(oldValue, kind, (url) => {
    oldUrls.add(url)
    return url
  })
  const trustedSchemes = new Set([...oldUrls].map(schemeOf))
  return mapUrls(text, kind, (url) => {
    const scheme = schemeOf(url)
    return oldUrls.has(url)
      ? url
      : checkScheme(url, trustedSchemes.has(scheme) ? scheme : undefined, schemes)
  })
}

/**
 * Checks an edited URL. An edit may write a host, but it must not turn the path into one. For
 * example, removing `en` from `/en/tea` gives `/.//tea`, because `//tea` would name a host.
 */
function editedUrl(
  url: string,
  oldValue: string,
  segments: readonly string[],
  schemes: Schemes,
): string {
  const newlyStartsWith = (start: RegExp): boolean =>
    start.test(stripIgnored(url)) && !start.test(stripIgnored(oldValue))
  if (newlyStartsWith(/^(?:https?:)?[/\\]{3}/i)) return INVALID_URL
  const firstSegment = stripIgnored(segments.find((segment) => stripIgnored(segment) !== '') ?? '')
  if (
    firstSegment.length === 1 &&
    schemeOf(oldValue) === undefined &&
    newlyStartsWith(/^[/\\]{2}/)
  ) {
    return `/.${stripIgnored(url)}`
  }
  return checkScheme(url, schemeOf(oldValue), schemes)
}

/** Rewrites each URL of a list, and optionally the descriptors that follow it. */
function mapUrls(
  list: string,
  kind: UrlListKind,
  changeUrl: (url: string) => string,
  changeDescriptors = (descriptors: string): string => descriptors,
): string {
  return list.replace(
    kind === 'srcset' ? CANDIDATE : WORD,
    (_, url: string, descriptors: string) => changeUrl(url) + changeDescriptors(descriptors),
  )
}

/** Fills each URL of a list separately, so that no value can add a URL to the list. */
function fillUrlList(
  literals: readonly string[],
  values: readonly UrlValue[],
  kind: UrlListKind,
  schemes: Schemes,
): string {
  let used = 0
  const fillOneUrl = (withHoles: string): string => {
    const urlLiterals = withHoles.split(HOLE)
    if (urlLiterals.length === 1) return withHoles
    const firstValue = used
    used += urlLiterals.length - 1
    const url = fillUrl(urlLiterals, values.slice(firstValue, used), schemes)
      .trim()
      .replace(/[\t\n\f\r ]/g, encodeComponent)
    if (kind !== 'srcset') return url
    // An empty URL is made invalid, because a browser would fetch its descriptor in its place.
    return url.replace(/^,|,$/g, '%2C') || (literals.join('').trim() && INVALID_URL)
  }
  const fillDescriptors = (withHoles: string): string =>
    withHoles.replaceAll(HOLE, () =>
      encodeComponent(values[used++].text).replaceAll('(', '%28').replaceAll(')', '%29'),
    )
  return mapUrls(
    literals.map((text) => text.replaceAll(HOLE, '\ufffd')).join(HOLE),
    kind,
    fillOneUrl,
    fillDescriptors,
  )
}
