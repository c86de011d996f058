import { DecodingMode, EntityDecoder, htmlDecodeTree } from 'entities/decode'
import { codeAt } from './chars'

/** How a parser reads the text at some place. */
export const enum Syntax {
  Text,
  /** Text in SVG or MathML, where a NUL is replaced instead of dropped. */
  Foreign,
  /** `title` and `textarea`: references, but no tags. */
  Escapable,
  /** `script`, `style` and the like: neither references nor tags. */
  Raw,
  Cdata,
  Attribute,
}

/** Told of each stretch of spelling that does not read as itself, and of unknown XML entities. */
type Listener = (start: number, end: number, text: string) => void

let referenced = ''
const decoder = new EntityDecoder(htmlDecodeTree, (codePoint) => {
  referenced += String.fromCodePoint(codePoint)
})

const CHUNK = 1024

/** The characters that may not read as themselves. */
const ODDITIES = /[&\r\0]/g

const XML_ENTITY = /&[\p{L}_:][\p{L}\p{M}\p{N}_:.-]*;/uy

function modeOf(syntax: Syntax, xml: boolean): DecodingMode {
  if (xml) return DecodingMode.Strict
  return syntax === Syntax.Attribute ? DecodingMode.Attribute : DecodingMode.Legacy
}

/** The length of the character reference whose `&` is at `index`, or 0 if it starts none. */
export function referenceLength(
  spelling: string,
  index: number,
  syntax: Syntax,
  xml: boolean,
): number {
  referenced = ''
  decoder.startEntity(modeOf(syntax, xml))
  const length = decoder.write(spelling, index + 1)
  return length < 0 ? decoder.end() : length
}

function nextOddity(spelling: string, from: number): number {
  ODDITIES.lastIndex = from
  return ODDITIES.test(spelling) ? ODDITIES.lastIndex - 1 : -1
}

export function readsAsSpelled(spelling: string): boolean {
  return nextOddity(spelling, 0) < 0
}

/** Reads source text as a parser does: references, line ends and NUL. */
export function decode(spelling: string, syntax: Syntax, xml: boolean, tell?: Listener): string {
  const hasReferences = syntax !== Syntax.Raw && syntax !== Syntax.Cdata
  let text = ''
  let chunk = ''
  let copied = 0
  for (let index = -1; (index = nextOddity(spelling, index + 1)) >= 0;) {
    const code = codeAt(spelling, index)
    let length = 1
    let reading: string
    if (code === 38 && hasReferences) {
      length = referenceLength(spelling, index, syntax, xml)
      reading = referenced
      if (length === 0) {
        XML_ENTITY.lastIndex = index
        if (!xml || !XML_ENTITY.test(spelling)) continue
        reading = spelling.slice(index, XML_ENTITY.lastIndex)
        length = reading.length
      }
    } else if (code === 13) {
      reading = '\n'
      if (codeAt(spelling, index + 1) === 10) length = 2
    } else if (code === 0) {
      reading = syntax === Syntax.Text ? '' : '\ufffd'
    } else {
      continue
    }
    chunk += spelling.slice(copied, index) + reading
    if (chunk.length > CHUNK) {
      // Reading a character makes V8 join the pieces, which would else all live to the end.
      chunk.charCodeAt(0)
      text += chunk
      chunk = ''
    }
    copied = index + length
    tell?.(index, copied, reading)
    index = copied - 1
  }
  return copied === 0 ? spelling : text + chunk + spelling.slice(copied)
}
