// Turns raw text, as it stands in the source, into the text that a reader sees.
import type { DecodingMode } from 'entities/decode'
import { entities } from '../../dependencies'
import { codeAt } from './chars'
import { lazy } from '../../lazy'

const LINE_FEED = 10
const CARRIAGE_RETURN = 13
const AMPERSAND = 38

/** How a parser reads the text at some place. */
export const enum Syntax {
  /** Ordinary text, where character references are decoded and a NUL is dropped. */
  Text,
  /** Text in SVG or MathML, where a NUL is replaced instead of dropped. */
  Foreign,
  /** Text in `title` and `textarea`, which has character references but no tags. */
  Escapable,
  /** Text in `script`, `style` and the like, which has neither references nor tags. */
  Raw,
  Cdata,
  Attribute,
}

/**
 * Is called for each range of raw text that decodes to something else, with what it decodes to. It
 * is also called for each unknown XML entity, which decodes to itself.
 */
type DecodeListener = (start: number, end: number, text: string) => void

/** The text of the character reference that `referenceLength` has just read. */
let referenced = ''
const referenceDecoder = lazy(() => {
  const { EntityDecoder, htmlDecodeTree } = entities()
  return new EntityDecoder(htmlDecodeTree, (codePoint) => {
    referenced += String.fromCodePoint(codePoint)
  })
})

/** `decode` flattens the text that it builds each time it has this many more characters. */
const FLATTEN_LENGTH = 1024

/** Matches the characters that decoding may change. */
const DECODED_CHARACTERS = /[&\r\0]/g

const xmlEntity = lazy(() => /&[\p{L}_:][\p{L}\p{M}\p{N}_:.-]*;/uy)

function modeOf(syntax: Syntax, xml: boolean): DecodingMode {
  const { DecodingMode } = entities()
  if (xml) return DecodingMode.Strict
  return syntax === Syntax.Attribute ? DecodingMode.Attribute : DecodingMode.Legacy
}

/** Gives the length of the character reference whose `&` is at `index`, or 0 if there is none. */
export function referenceLength(raw: string, index: number, syntax: Syntax, xml: boolean): number {
  const decoder = referenceDecoder()
  referenced = ''
  decoder.startEntity(modeOf(syntax, xml))
  const length = decoder.write(raw, index + 1)
  return length < 0 ? decoder.end() : length
}

/** Gives the offset of the next character that decoding may change, or -1. */
export function nextToDecode(raw: string, from: number): number {
  DECODED_CHARACTERS.lastIndex = from
  return DECODED_CHARACTERS.test(raw) ? DECODED_CHARACTERS.lastIndex - 1 : -1
}

/** Tells whether raw text has none of the characters that decoding may change. */
export function isPlainText(raw: string): boolean {
  return nextToDecode(raw, 0) < 0
}

/** Decodes raw text as a parser does: its character references, line ends and NULs. */
export function decode(
  raw: string,
  syntax: Syntax,
  xml: boolean,
  onDecoded?: DecodeListener,
): string {
  const hasReferences = syntax !== Syntax.Raw && syntax !== Syntax.Cdata
  let text = ''
  let chunk = ''
  let copied = 0
  for (let index = -1; (index = nextToDecode(raw, index + 1)) >= 0;) {
    const code = codeAt(raw, index)
    let length = 1
    let decoded: string
    if (code === AMPERSAND && hasReferences) {
      length = referenceLength(raw, index, syntax, xml)
      decoded = referenced
      if (length === 0) {
        if (!xml) continue
        const entity = xmlEntity()
        entity.lastIndex = index
        if (!entity.test(raw)) continue
        decoded = raw.slice(index, entity.lastIndex)
        length = decoded.length
      }
    } else if (code === CARRIAGE_RETURN) {
      decoded = '\n'
      if (codeAt(raw, index + 1) === LINE_FEED) length = 2
    } else if (code === 0) {
      decoded = syntax === Syntax.Text ? '' : '\ufffd'
    } else {
      continue
    }
    chunk += raw.slice(copied, index) + decoded
    if (chunk.length > FLATTEN_LENGTH) {
      // Reading a character makes V8 flatten the string, which frees the many small ones in it.
      chunk.charCodeAt(0)
      text += chunk
      chunk = ''
    }
    copied = index + length
    onDecoded?.(index, copied, decoded)
    index = copied - 1
  }
  return copied === 0 ? raw : text + chunk + raw.slice(copied)
}
