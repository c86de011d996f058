// Knows which attributes hold URLs or code, and which URL schemes are safe. These rules apply when
// a part of an attribute's value comes from a page or from a caller's data.
import type { Element } from 'domhandler'
import { nameSet } from '../document/syntax/chars'

/** How a list separates its URLs: as `srcset` does, or with white space as `ping` does. */
export type UrlListKind = 'srcset' | 'words'

/**
 * The URL schemes that a value may use besides the safe ones, in lower case.
 *
 * @example const schemes: Schemes = ['sms', 'geo']
 */
export type Schemes = readonly string[]

/**
 * What an attribute holds. `maybe` is for the name of a URL attribute on an unexpected element, as
 * in `<my-video poster>`. That element may use it as a URL, so script URLs are refused there too.
 */
export type UrlKind = 'url' | UrlListKind | 'maybe'

/**
 * The URL attributes, and the elements on which they are URLs. The first three count on every
 * element, because custom elements and XML use them as HTML does.
 */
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
/** Matches the `data:` URLs that cannot run a script. */
const INERT_DATA = /^\s*data:(?:image\/(?:png|gif|jpeg|webp|avif)|text\/(?:plain|csv))[;,]/i

/** Replaces an unsafe URL. It leads nowhere. */
export const INVALID_URL = 'about:invalid'

/** Gives a name in lower case, without a prefix such as `xlink:`. */
function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase()
}

/** Whether a browser treats the text of an element of this name as code, in HTML or in XML. */
export function isCodeElement(name: string): boolean {
  return /^(script|style)$/.test(localName(name))
}

/** Tells whether the attribute `name` of the element holds a URL or a list of them. */
export function urlKindOf(element: Element, name: string): UrlKind | undefined {
  const [kind, elements] = URL_ATTRIBUTES.get(localName(name)) ?? []
  return !elements || elements.has(localName(element.name)) ? kind : 'maybe'
}

/** Describes the attribute for an error message, if its value is code or markup on any element. */
export function describeCodeAttribute(name: string): string | undefined {
  if (/^on./i.test(name)) return `the event handler ${name}`
  return /^(style|srcdoc)$/i.test(name) ? `the ${name} attribute` : undefined
}

/** Describes the attribute for an error message, if its value can become code on this element. */
export function describeCodeOnElement(element: Element, name: string): string | undefined {
  const tag = localName(element.name)
  const isCode =
    tag === 'script' ||
    (/^(animate|set)$/.test(tag) && /^(attributename|to|from|by|values)$/i.test(name)) ||
    (tag === 'meta' && 'http-equiv' in element.attribs)
  return isCode ? `the ${name} attribute of <${element.name}>` : describeCodeAttribute(name)
}

/**
 * Removes what a browser ignores in a URL: leading controls and spaces, and all tabs and line
 * breaks.
 */
export function stripIgnored(url: string): string {
  return /[\0- ]/.test(url) ? url.replace(/^[\0- ]+|[\t\n\r]/g, '') : url
}

export function schemeOf(url: string): string | undefined {
  return /^([a-z][a-z\d+.-]*):/i.exec(stripIgnored(url))?.[1].toLowerCase()
}

/** Whether a URL that starts like this may run a script, however the rest of it is encoded. */
export function isScriptUrl(url: string): boolean {
  const scheme = schemeOf(url)
  return scheme === 'data' ? !INERT_DATA.test(url) : /^(java|vb)script$/.test(scheme ?? '')
}

/**
 * Returns the URL if its scheme is allowed, and otherwise `INVALID_URL`. `trusted` is the scheme
 * that the URL had before any value went in.
 */
export function checkScheme(url: string, trusted: string | undefined, schemes: Schemes): string {
  const scheme = schemeOf(url)
  const isAllowed =
    scheme === undefined ||
    scheme === trusted ||
    SAFE_SCHEMES.has(scheme) ||
    schemes.includes(scheme)
  // A trusted scheme is not enough: a `data:` URL that held an image may have become a page.
  return isAllowed && !isScriptUrl(url) ? url : INVALID_URL
}
