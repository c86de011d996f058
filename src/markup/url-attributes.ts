// What an attribute's value becomes when values go into it, or when an action has edited it.
import { fillUrl } from './fill-url'
import { fillUrlList, mapUrls } from './url-lists'
import {
  asRead,
  checkScheme,
  INVALID_URL,
  isScriptUrl,
  schemeOf,
  type Schemes,
  type UrlKind,
} from './urls'

export function fillAttribute(
  kind: UrlKind | undefined,
  literals: readonly string[],
  values: readonly string[],
  schemes: Schemes,
): string {
  if (kind === 'url') return fillUrl(literals, values, schemes)
  if (kind === 'srcset' || kind === 'words') return fillUrlList(literals, values, kind, schemes)
  const text = String.raw({ raw: literals }, ...values)
  return kind && isScriptUrl(text) ? INVALID_URL : text
}

/** The value that was `old`, and is now these pieces of kept and new text. */
export function editedAttribute(
  kind: UrlKind | undefined,
  old: string,
  pieces: readonly string[],
  schemes: Schemes,
): string {
  const text = pieces.join('')
  if (!kind) return text
  if (kind === 'maybe') return isScriptUrl(text) ? INVALID_URL : text
  if (kind === 'url') return editedUrl(text, old, pieces, schemes)
  const olds = new Set<string>()
  mapUrls(old, kind, (url) => (olds.add(url), url))
  const trusted = new Set([...olds].map(schemeOf))
  return mapUrls(text, kind, (url) => {
    const scheme = schemeOf(url)
    return olds.has(url) ? url : checkScheme(url, trusted.has(scheme) ? scheme : undefined, schemes)
  })
}

/** An edit may write a host, but what it takes out or puts in does not make one of the path. */
function editedUrl(url: string, old: string, pieces: readonly string[], schemes: Schemes): string {
  const became = (start: RegExp): boolean => start.test(asRead(url)) && !start.test(asRead(old))
  if (became(/^(?:https?:)?[/\\]{3}/i)) return INVALID_URL
  const first = asRead(pieces.find((piece) => asRead(piece) !== '') ?? '')
  if (first.length === 1 && schemeOf(old) === undefined && became(/^[/\\]{2}/)) {
    return `/.${asRead(url)}`
  }
  return checkScheme(url, schemeOf(old), schemes)
}
