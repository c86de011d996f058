// The rules for attribute values that come, in part, from a page or a caller's data.
import type { Element } from 'domhandler'
import { nameSet } from '../document/syntax/chars'

export type UrlList = 'srcset' | 'words'

/** The URL schemes that a value may bring beside the safe ones, in lower case. */
export type Schemes = readonly string[]

/** `maybe` is a URL's name on another element: that may use it as one, so it gets no script. */
export type UrlKind = 'url' | UrlList | 'maybe'

/** The elements on which each is a URL. Components and XML use the first three as HTML does. */
const URL_ATTRIBUTES = new Map<string, [kind: UrlKind, elements?: ReadonlySet<string>]>([
  ['href', ['url']],
  ['src', ['url']],
  ['srcset', ['srcset']],
  ['imagesrcset', ['srcset', nameSet('link')]],
  ['ping', ['words', nameSet('a area')]],
  ['action', ['url', nameSet('form')]],
  ['formaction', ['url', nameSet('button input')]],
  ['poster', ['url', nameSet('video')]],
  ['cite', ['url', nameSet('blockquote del ins q')]],
  ['data', ['url', nameSet('object')]],
  ['background', ['url', nameSet('body table thead tbody tfoot tr td th')]],
  ['longdesc', ['url', nameSet('img frame iframe')]],
  ['manifest', ['url', nameSet('html')]],
  ['usemap', ['url', nameSet('img input object')]],
  ['codebase', ['url', nameSet('applet object')]],
  ['icon', ['url', nameSet('command menuitem')]],
])
const SAFE_SCHEMES = nameSet('http https mailto tel')
const INERT_DATA = /^\s*data:(?:image\/(?:png|gif|jpeg|webp|avif)|text\/(?:plain|csv))[;,]/i

export const INVALID_URL = 'about:invalid'

/** Without a prefix such as `xlink:`, and in lower case. */
function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase()
}

/** Whether a browser runs the text in an element of this name, in XML too. */
export function holdsCode(name: string): boolean {
  return /^(script|style)$/.test(localName(name))
}

export function urlKindOf(element: Element, name: string): UrlKind | undefined {
  const [kind, elements] = URL_ATTRIBUTES.get(localName(name)) ?? []
  return !elements || elements.has(localName(element.name)) ? kind : 'maybe'
}

/** What the attribute is, if a browser runs or parses its value wherever it stands. */
export function codeInAttribute(name: string): string | undefined {
  if (/^on./i.test(name)) return `the event handler ${name}`
  return /^(style|srcdoc)$/i.test(name) ? `the ${name} attribute` : undefined
}

/** What the attribute is, if on this element its value can become code. */
export function codeOnElement(element: Element, name: string): string | undefined {
  const tag = localName(element.name)
  const isCode =
    tag === 'script' ||
    (/^(animate|set)$/.test(tag) && /^(attributename|to|from|by|values)$/i.test(name)) ||
    (tag === 'meta' && 'http-equiv' in element.attribs)
  return isCode ? `the ${name} attribute of <${element.name}>` : codeInAttribute(name)
}

/** The URL as a browser reads it: leading controls, tabs and line breaks do not count. */
export function asRead(url: string): string {
  return /[\0- ]/.test(url) ? url.replace(/^[\0- ]+|[\t\n\r]/g, '') : url
}

export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(asRead(url))?.[1].toLowerCase()
}

/** Whether a browser may run what follows this start of a URL, however it is encoded. */
export function isScriptUrl(url: string): boolean {
  const scheme = schemeOf(url)
  return scheme === 'data' ? !INERT_DATA.test(url) : /^(java|vb)script$/.test(scheme ?? '')
}

/** `trusted` is the scheme that the URL had before any value went in. */
export function checkScheme(url: string, trusted: string | undefined, schemes: Schemes): string {
  const scheme = schemeOf(url)
  const isAllowed =
    scheme === undefined ||
    scheme === trusted ||
    SAFE_SCHEMES.has(scheme) ||
    schemes.includes(scheme)
  // `data:` may have been trusted for an image, and now be a page.
  return isAllowed && !isScriptUrl(url) ? url : INVALID_URL
}
