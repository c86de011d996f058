// The rules for attribute values that come, in part, from a page or a caller's data.
import type { Element } from 'domhandler'
import { nameSet } from '../document/chars'

const URL_ATTRIBUTES = nameSet(`href src action formaction poster cite data background longdesc
  manifest usemap codebase icon ping srcset imagesrcset`)
const SAFE_SCHEMES = nameSet('http https mailto tel')
const INERT_DATA = /^\s*data:(?:image\/(?:png|gif|jpeg|webp|avif)|text\/(?:plain|csv))[;,]/i

const INVALID_URL = 'about:invalid'

/** Without a prefix such as `xlink:`, and in lower case. */
function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1).toLowerCase()
}

/** Whether a browser runs the text in an element of this name, in XML too. */
export function holdsCode(name: string): boolean {
  return /^(script|style)$/.test(localName(name))
}

export function isUrlAttribute(name: string): boolean {
  return URL_ATTRIBUTES.has(localName(name))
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

/** The scheme as a browser reads it: leading controls, tabs and line breaks do not count. */
export function schemeOf(url: string): string | undefined {
  const cleaned = url.replace(/^[\0- ]+|[\t\n\r]/g, '')
  return /^([a-z][a-z\d+.-]*):/i.exec(cleaned)?.[1].toLowerCase()
}

/** Whether a browser may run what follows this start of a URL, however it is encoded. */
export function isScriptUrl(url: string): boolean {
  const scheme = schemeOf(url)
  return scheme === 'data' ? !INERT_DATA.test(url) : /^(java|vb)script$/.test(scheme ?? '')
}

/** `trusted` is the scheme that the URL had before any value went in. */
export function checkScheme(url: string, trusted: string | undefined): string {
  const scheme = schemeOf(url)
  const isAllowed = scheme === undefined || scheme === trusted || SAFE_SCHEMES.has(scheme)
  // `data:` may have been trusted for an image, and now be a page.
  return isAllowed && !isScriptUrl(url) ? url : INVALID_URL
}

function encodeComponent(value: string): string {
  return encodeURIComponent(value.replace(/\p{Surrogate}/gu, '\ufffd')).replaceAll('%40', '@')
}

/** Puts values into a URL. Only one that starts the URL may bring its own structure. */
export function fillUrl(literals: readonly string[], values: readonly string[]): string {
  let url = literals[0]
  values.forEach((value, index) => {
    const startsUrl = index === 0 && url.trim() === ''
    url += (startsUrl ? value : encodeComponent(value)) + literals[index + 1]
  })
  return checkScheme(url, schemeOf(literals[0]))
}
