// Attributes that hold several URLs: `srcset`, where each has descriptors, and `ping`.
import { encodeComponent, fillUrl } from './fill-url'
import { INVALID_URL, type Schemes, type UrlList } from './urls'

/** As the standard reads it: a URL runs to white space, and commas at its end close the candidate. */
const CANDIDATE = /([^\t\n\f\r ,](?:[^\t\n\f\r ]*[^\t\n\f\r ,])?)((?:[^,(]|\([^)]*\)?)*)/g
const WORD = /([^\t\n\f\r ]+)()/g

/** Marks the place of a value. A browser reads one in a literal as U+FFFD. */
const HOLE = '\0'

/** Rewrites each URL of a list, and with `describe` the descriptors that follow it. */
export function mapUrls(
  list: string,
  kind: UrlList,
  change: (url: string) => string,
  describe = (descriptors: string): string => descriptors,
): string {
  return list.replace(
    kind === 'srcset' ? CANDIDATE : WORD,
    (_, url: string, descriptors: string) => change(url) + describe(descriptors),
  )
}

/** Fills each URL by itself. The list has as many as its author wrote. */
export function fillUrlList(
  literals: readonly string[],
  values: readonly string[],
  kind: UrlList,
  schemes: Schemes,
): string {
  let used = 0
  const fill = (holed: string): string => {
    const own = holed.split(HOLE)
    if (own.length === 1) return holed
    const url = fillUrl(own, values.slice(used, (used += own.length - 1)), schemes)
      .trim()
      .replace(/[\t\n\f\r ]/g, encodeComponent)
    if (kind !== 'srcset') return url
    // With no URL before it, a descriptor would be fetched.
    return url.replace(/^,|,$/g, '%2C') || (literals.join('').trim() && INVALID_URL)
  }
  const describe = (holed: string): string =>
    holed.replaceAll(HOLE, () =>
      encodeComponent(values[used++]).replaceAll('(', '%28').replaceAll(')', '%29'),
    )
  return mapUrls(
    literals.map((text) => text.replaceAll(HOLE, '\ufffd')).join(HOLE),
    kind,
    fill,
    describe,
  )
}
