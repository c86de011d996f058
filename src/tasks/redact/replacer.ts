// Writes the replacement as its place needs it, so that it ends no string, URL or comment.
import { isComment, type Element, type ParentNode } from 'domhandler'
import type { Range } from '../../document/ranges'
import { SourceElement } from '../../document/tree/element'
import { isElement } from '../../document/tree/traverse'
import { indexesIn, type Encoding } from '../../engine/embedded/decoded-text'
import {
  characterReferences,
  percentEncoding,
  scriptEscapes,
  styleEscapes,
} from '../../engine/embedded/encodings'
import type { Hit } from '../../engine/match/match'
import { isAttributeContext } from '../../engine/read/attributes'
import type { Context } from '../../engine/read/contexts'
import { isCodeElement, schemeOf, urlKindOf } from '../../markup/urls'
import type { Secret, SecretFinder } from './secrets'

/** Event handlers, and the expressions of Vue and Alpine. */
const SCRIPT_ATTRIBUTE = /^(?:on.|[:@]|[vx]-)/i
const JSON_STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g
/** The quote that opens a string is looked for no further back than this. */
const MAX_STRING_START = 2000

/** What a context is written in. */
interface Place {
  /** The encodings that new text needs there, from the innermost. */
  readonly encodings: readonly Encoding[]
  /** If the context is JSON, these are its strings, with their quotes, and its numbers. */
  readonly jsonTokens?: readonly Range[]
}

/** Gives the hits of one run their new text. It takes them in document order. */
export class Replacer {
  private readonly finder: SecretFinder
  private readonly replacement: string
  private readonly places = new Map<Context, Place>()
  /** Where the last edit of each context ends. */
  private readonly editedTo = new Map<Context, number>()

  constructor(finder: SecretFinder, replacement: string) {
    this.finder = finder
    this.replacement = replacement
  }

  /** Sets the range and the new text of a hit. Returns false if the hit cannot be replaced by itself. */
  prepare(hit: Hit, secret: Secret): boolean {
    const { context } = hit
    if (!this.places.has(context)) this.places.set(context, placeOf(context))
    const place = this.places.get(context)!
    const offset = hit.start - secret.range[0]
    const editedTo = this.editedTo.get(context) ?? 0
    const isCode = place.encodings.some((one) => one === scriptEscapes || one === styleEscapes)
    if (isCode) {
      hit.start = Math.max(editedTo, offset + secret.withWholeEscapes[0])
      hit.end = offset + secret.withWholeEscapes[1]
    }
    if (hit.end <= editedTo) return false
    // The replacement of a URL's start may be a URL itself, whose scheme the editor checks.
    const startsUrl = hit.start === 0 && place.encodings[0] === percentEncoding
    const tags = secret.tags.map(([start, end]) => context.text.slice(offset + start, offset + end))
    const text = this.encoded(secret, startsUrl ? [] : place.encodings) + tags.join('')
    if (place.jsonTokens) hit.newText = this.inJson(hit, text, place)
    else hit.newText = (isCode ? this.keepingQuotes(hit, place) : undefined) ?? text
    if (hit.newText !== undefined) this.editedTo.set(context, hit.end)
    return hit.newText !== undefined
  }

  /** Encodes the replacement as the secret was encoded, and then as its place needs. */
  private encoded({ decoding, found }: Secret, ofPlace: readonly Encoding[]): string {
    const ofSecret = decoding
      .encodingsIn([found.index, found.index + found[0].length])
      .filter((encoding) => encoding.encode)
    for (const encoding of ofPlace.toReversed()) if (ofSecret.at(-1) === encoding) ofSecret.pop()
    return [...ofSecret, ...ofPlace].reduce((text, one) => one.encode!(text), this.replacement)
  }

  /** A number becomes a string. Of a match that leaves its string, only the matches in strings are replaced. */
  private inJson(hit: Hit, newText: string, place: Place): string | undefined {
    const { text } = hit.context
    const tokens = place.jsonTokens!.slice(...indexesIn(place.jsonTokens!, [hit.start, hit.end]))
    if (tokens.length === 0) return undefined
    const [start, end] = tokens[0]
    if (text[start] === '"') {
      if (start < hit.start && hit.end < end) return newText
    } else if (start <= hit.start && hit.end <= end) {
      hit.start = start
      hit.end = end
      return `"${newText}"`
    }
    const strings = tokens
      .filter(([from]) => text[from] === '"')
      .map(([from, to]): Range => [Math.max(from + 1, hit.start), Math.min(to - 1, hit.end)])
    return this.replacedIn(hit, strings, place)
  }

  /** In code, a pattern such as `/token=\S+/` runs past the end of its string. The code there has to stay. */
  private keepingQuotes(hit: Hit, place: Place): string | undefined {
    const { text } = hit.context
    const matched = text.slice(hit.start, hit.end)
    if (!/["'`]/.test(matched)) return undefined
    const before = text.slice(Math.max(0, hit.start - MAX_STRING_START), hit.start)
    const quote = /(?<!\\)(["'`])(?:[^"'`\\\n]|\\.)*$/.exec(before)?.[1]
    if (!quote) return undefined
    const pieces = [...matched.matchAll(new RegExp(`(?:[^${quote}\\\\]|\\\\.)+`, 'gs'))].map(
      ({ 0: piece, index }): Range => [hit.start + index, hit.start + index + piece.length],
    )
    return this.replacedIn(hit, pieces, place)
  }

  /** Gives the text of a hit with the secrets of each piece replaced, or undefined if no piece has any. */
  private replacedIn(hit: Hit, pieces: readonly Range[], place: Place): string | undefined {
    const { text } = hit.context
    let result: string | undefined
    let copiedTo = hit.start
    for (const [start, end] of pieces) {
      for (const secret of this.finder.secretsIn(text.slice(start, end))) {
        const kept = text.slice(copiedTo, start + secret.withWholeEscapes[0])
        result = (result ?? '') + kept + this.encoded(secret, place.encodings)
        copiedTo = start + secret.withWholeEscapes[1]
      }
    }
    return result === undefined ? undefined : result + text.slice(copiedTo, hit.end)
  }
}

function placeOf(context: Context): Place {
  const isAttribute = isAttributeContext(context)
  const encodings = isAttribute
    ? encodingsOfAttribute(context.element, context.name, context.text)
    : encodingsOfText(context.nodes[context.first].parent)
  const mayBeJson = isAttribute || encodings[0] === scriptEscapes
  if (!mayBeJson || !isJson(context.text)) return { encodings }
  const jsonTokens = [...context.text.matchAll(JSON_STRING_OR_NUMBER)].map(
    ({ 0: token, index }): Range => [index, index + token.length],
  )
  return { encodings: [scriptEscapes], jsonTokens }
}

function encodingsOfAttribute(element: Element, name: string, value: string): Encoding[] {
  if (SCRIPT_ATTRIBUTE.test(name)) return [scriptEscapes]
  if (name === 'style') return [styleEscapes]
  if (name === 'srcdoc') return [characterReferences]
  if (element.name === 'meta' && 'http-equiv' in element.attribs) return [percentEncoding]
  if (!urlKindOf(element, name)) return []
  const scheme = schemeOf(value) ?? ''
  if (scheme.endsWith('script')) return [scriptEscapes, percentEncoding]
  return scheme === 'data' ? [characterReferences, percentEncoding] : [percentEncoding]
}

function encodingsOfText(parent: ParentNode | null): Encoding[] {
  const isInCdata = (parent?.type as string) === 'cdata'
  const element = isInCdata ? parent!.parent : parent
  if (!element || !isElement(element)) return []
  if (SourceElement.isRoot(element)) {
    return isInCdata && element.parent && isComment(element.parent) ? [characterReferences] : []
  }
  const { name, attribs } = element
  if (/^(?:iframe|noembed|noframes)$/.test(name)) return [characterReferences]
  if (!isCodeElement(name)) return []
  if (/style$/i.test(name)) return [styleEscapes]
  return /html|template/i.test(attribs.type ?? '') ? [characterReferences] : [scriptEscapes]
}

function isJson(text: string): boolean {
  if (!/^\s*[[{"]/.test(text)) return false
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}
