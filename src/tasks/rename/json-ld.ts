// The values of JSON-LD that are prose, which a search engine shows in its results.
import type { Element } from 'domhandler'
import type { ContentFormat, EmbeddedContent } from '../../engine/embedded/embedded-text'
import { jsonFormat, type JsonToken } from '../../engine/embedded/json'

/** Selects the scripts that `proseOfJsonLd` does not open, and that therefore have to be avoided. */
export const OTHER_SCRIPTS = 'script:not([type*="application/ld+json" i])'

/** These keywords only hold a value. The key before them says what the value is. */
const CONTAINERS = ['@value', '@list', '@set']

/** All that is under one of these keys defines or identifies something, however deep it is. */
const IDENTIFYING_KEYS = ['@context', 'identifier']

/** Matches the properties of schema.org whose value is an address, an identifier or a keyword. */
const DATA_KEY =
  /^(?:@.*|id|type|url|uri|slug|sameAs|item|image|logo|target|urlTemplate|mainEntityOfPage|email|telephone|sku|mpn|nsn|asin|gtin\d*|isbn|issn|duns|serialNumber|tickerSymbol|callSign|additionalType|encodingFormat|inLanguage|cssSelector|xpath|valueName|codeRepository|codeValue|.*-(?:in|out)put|.*(?:Url|URL|Id|ID|Code|Identifier|Currency|_id|_url))$/

function isJsonLd(element: Element): boolean {
  return element.name === 'script' && /application\/ld\+json/i.test(element.attribs.type ?? '')
}

function isProseValue({ kind, keys }: JsonToken): boolean {
  if (kind !== 'string') return false
  // A key may have the prefix of its vocabulary, as `schema:name` has.
  const names = keys.map((key) => key.slice(key.lastIndexOf(':') + 1))
  if (names.some((name) => IDENTIFYING_KEYS.includes(name))) return false
  const property = names.findLast((name) => !CONTAINERS.includes(name))
  return property !== undefined && !DATA_KEY.test(property)
}

const NOTHING: EmbeddedContent = { roots: [], writeBack: () => {} }

/** Makes the format that reads those values. It hides a script that is not valid JSON. */
export function proseOfJsonLd(): ContentFormat {
  const json = jsonFormat(isJsonLd, isProseValue)
  return { isHost: isJsonLd, open: (host) => json.open(host) ?? NOTHING }
}
