import { isUtf8 } from 'node:buffer'
import { Syntax } from '../decode'
import { SourceElement } from '../element'
import { FibrioError } from '../errors'
import { parse } from '../page'
import { Source } from '../source'
import { SourceText } from '../text'
import { following } from '../tree'
import { codecOf, type Codec } from './codecs'
import { detect } from './detect'
import { ESCAPED_BYTE, readIrregular, type Irregular } from './irregular'

/** Bytes as text, with all that is needed to write an edited text back in the same way. */
export class Decoded {
  readonly encoding: string
  /** Without the byte-order mark. Invalid bytes are in it as lone surrogates. */
  readonly text: string
  private readonly bytes: Buffer
  private readonly mark: Buffer
  /** The odd last byte of a cut UTF-16 file. */
  private readonly tail: Buffer
  private readonly codec: Codec | undefined
  private readonly irregular: Irregular | undefined = undefined

  /** `isMarkup` says whether to look for a `<meta>` or XML declaration. */
  constructor(bytes: Buffer, given: string | undefined, isMarkup: boolean) {
    const { encoding, markLength } = detect(bytes, given, isMarkup)
    const isUtf16 = encoding.startsWith('utf-16')
    const end = isUtf16 ? bytes.length - (bytes.length % 2) : bytes.length
    const body = bytes.subarray(markLength, end)
    const codec = codecOf(encoding)
    this.encoding = encoding
    this.bytes = bytes
    this.mark = bytes.subarray(0, markLength)
    this.tail = bytes.subarray(end)
    this.codec = codec
    this.text = codec ? codec.decode(body) : new TextDecoder(encoding).decode(body)
    if (!codec || isUtf16) return
    const isRegular =
      encoding === 'utf-8'
        ? isUtf8(body)
        : !this.text.includes('\ufffd') && codec.encode(this.text).equals(body)
    if (isRegular) return
    this.irregular = readIrregular(body, codec)
    this.text = this.irregular.text
  }

  /** Text from these bytes as a reader would see it: an invalid byte is U+FFFD. */
  readable(text: string): string {
    return this.irregular ? text.replace(ESCAPED_BYTE, '\ufffd') : text
  }

  /** Writes an edited `text`. Throws if that would alter bytes that the edit did not touch. */
  encode(text: string, xml: boolean): Buffer {
    const { codec, irregular, mark, tail } = this
    if (text === this.text) return this.bytes
    if (!codec) throw this.refusal('its bytes cannot be kept through an edit')
    if (irregular?.ambiguous !== undefined) {
      throw this.refusal(`it writes ${JSON.stringify(irregular.ambiguous)} in two ways`)
    }
    let body = irregular ? undefined : codec.encode(text)
    if (!body || (!this.encoding.startsWith('utf-') && codec.decode(body) !== text)) {
      body = this.encodeByCharacter(this.withReferences(text, codec, xml), codec)
    }
    return mark.length + tail.length === 0 ? body : Buffer.concat([mark, body, tail])
  }

  private withReferences(text: string, codec: Codec, xml: boolean): string {
    const lacking = new Set<string>()
    for (const char of new Set(text.match(/[^\0-\x7f]/gu))) {
      const isWritable =
        this.irregular?.spellings.has(char) || codec.decode(codec.encode(char)) === char
      if (!isWritable) lacking.add(char)
    }
    if (lacking.size === 0) return text
    const stuck = [...unescapableIn(text, xml)].find((char) => lacking.has(char))
    if (stuck) {
      throw this.refusal(
        `that has no ${JSON.stringify(stuck)}, which stands where a reference cannot`,
      )
    }
    return text.replace(/[^\0-\x7f]/gu, (char) =>
      lacking.has(char) ? `&#${char.codePointAt(0)};` : char,
    )
  }

  private encodeByCharacter(text: string, codec: Codec): Buffer {
    const { irregular } = this
    if (!irregular) return codec.encode(text)
    const pieces = text.match(/[\0-\x7f]+|[^]/gu) ?? []
    const body = Buffer.concat(
      pieces.map((piece) => irregular.spellings.get(piece) ?? codec.encode(piece)),
    )
    if (readIrregular(body, codec).text === text) return body
    throw this.refusal('the edit would join an invalid byte to the text after it')
  }

  private refusal(cause: string): FibrioError {
    return new FibrioError(
      'ENCODING',
      `The input was read as ${this.encoding} and cannot be edited: ${cause}. If it is in another encoding, set the encoding option`,
    )
  }
}

/** All of the markup in which a character reference is not read as one. */
function unescapableIn(html: string, xml: boolean): string {
  const root = parse(new Source(html, xml), Infinity)
  let literal = ''
  for (let node = following(root, root); node; node = following(node, root)) {
    if (node instanceof SourceElement) literal += node.name + Object.keys(node.attribs).join('')
    else if (
      node instanceof SourceText &&
      (node.syntax === Syntax.Raw || node.syntax === Syntax.Cdata)
    ) {
      literal += node.spelling
    }
  }
  return literal
}
