// Encodes edited text in the encoding that it was decoded from.
import { FibrioError } from '../errors'
import { parse } from '../page'
import { Source } from '../source'
import { Syntax } from '../syntax/decode'
import { SourceElement } from '../tree/element'
import { SourceText } from '../tree/text'
import { following } from '../tree/traverse'
import type { CopiedRange } from '../write/serializer'
import { concat, type ByteSequence, type Codec } from './codec'
import { LONE_SURROGATE, placeholderFor, relocate, type PreservedBytes } from './preserved-bytes'
import { UTF_8 } from './unicode'

const NOT_ASCII = /[^\0-\x7f]/gu

/** Gives the ranges of the old text that the edited text copies. Few pages need to call it. */
export type GetCopiedRanges = () => readonly CopiedRange[]

/** The decoded text of a page or of a page part, with all that is needed to encode it again. */
export class DecodedPart {
  constructor(
    readonly text: string,
    private readonly codec: Codec | undefined,
    private readonly bom: ByteSequence,
    private readonly preserved: readonly PreservedBytes[],
  ) {}

  /** Whether the text was decoded from any invalid bytes. */
  get hasInvalidBytes(): boolean {
    return this.preserved.some(({ char }) => char.search(LONE_SURROGATE) >= 0)
  }

  /** Whether the text was decoded from any bytes that don't round-trip. */
  get hasPreservedBytes(): boolean {
    return this.preserved.length > 0
  }

  /**
   * Encodes the edited text. A character that the encoding lacks becomes a character reference. This
   * throws if no reference can stand there, or if bytes that the edit did not touch would change.
   *
   * `copiedRanges` is called only if there are bytes that don't round-trip, to find their new places.
   * `openTags` holds the start tags that are open where a page part starts, such as `<script>`.
   */
  encode(edited: string, xml: boolean, copiedRanges?: GetCopiedRanges, openTags = ''): Uint8Array {
    const { text, codec } = this
    if (!codec) {
      if (edited.search(NOT_ASCII) < 0) return UTF_8.encode(edited)
      throw new FibrioError('ENCODING', 'The encoding of the input is not known yet')
    }
    if (edited === text)
      return this.toBytes(codec, splitAround(text, this.preserved), this.preserved)
    if (codec.isStateful && text !== '') {
      throw this.cannotEdit('its bytes cannot be kept through an edit')
    }
    const preserved = this.hasPreservedBytes
      ? relocate(this.preserved, text, edited, copiedRanges?.() ?? [])
      : []
    const texts = this.escapeMissing(
      codec,
      splitAround(edited, preserved),
      preserved,
      xml,
      openTags,
    )
    const bytes = this.toBytes(codec, texts, preserved)
    if (this.hasInvalidBytes) this.checkDecodesAs(codec, bytes, joinAround(texts, preserved))
    return bytes
  }

  /** Encodes each of `texts`, and puts the preserved bytes between them. */
  private toBytes(
    codec: Codec,
    texts: readonly string[],
    preserved: readonly PreservedBytes[],
  ): Uint8Array {
    const body = texts.flatMap((text, index) => [
      text === '' ? [] : codec.encode(text),
      preserved[index]?.sequence ?? [],
    ])
    return concat([this.bom, ...body])
  }

  /** Replaces the characters that the encoding lacks with character references. */
  private escapeMissing(
    codec: Codec,
    texts: string[],
    preserved: readonly PreservedBytes[],
    xml: boolean,
    openTags: string,
  ): string[] {
    if (!codec.encodeChar) return texts
    const references = new Map<string, string>()
    for (const char of new Set(texts.join(' ').match(NOT_ASCII))) {
      const isValid = char.search(LONE_SURROGATE) < 0
      const sequence = isValid ? codec.encodeChar(char) : undefined
      // An XML parser reads the encoding as it was declared, and not the superset that browsers read.
      if (sequence && !(xml && codec.isInDeclaredSubset?.(sequence) === false)) continue
      // HTML reads a reference to one of these controls as a character of windows-1252.
      if (!xml && char <= '\x9f') throw this.cannotEncode(char, 'which no reference can stand for')
      references.set(char, `&#${isValid ? char.codePointAt(0) : 0xfffd};`)
    }
    if (references.size === 0) return texts
    const escaped = texts.map((text) =>
      text.replace(NOT_ASCII, (char) => references.get(char) ?? char),
    )
    const unescapable = unescapableIn(openTags + joinAround(texts, preserved), xml)
    const missing = unescapable.match(NOT_ASCII)?.find((char) => references.has(char))
    // The character may stand there only as preserved bytes, which need no reference.
    if (missing && unescapable !== unescapableIn(openTags + joinAround(escaped, preserved), xml)) {
      throw this.cannotEncode(missing, 'which stands where a reference cannot')
    }
    return escaped
  }

  /** Decodes the output again, because an invalid byte can form a character with a new neighbour. */
  private checkDecodesAs(codec: Codec, bytes: Uint8Array, expected: string): void {
    let actual = ''
    const read = codec.reader()
    read(bytes.subarray(this.bom.length), true, {
      text(decoded) {
        actual += decoded
      },
      character(char, sequence) {
        actual += char || placeholderFor(sequence)
      },
      escape() {},
    })
    const readable = (text: string): string => text.replace(LONE_SURROGATE, '\ufffd')
    if (readable(actual) === readable(expected)) return
    throw this.cannotEdit('the edit would join an invalid byte to the text after it')
  }

  private cannotEncode(char: string, why: string): FibrioError {
    return this.cannotEdit(`that has no ${JSON.stringify(char)}, ${why}`)
  }

  private cannotEdit(cause: string): FibrioError {
    return new FibrioError(
      'ENCODING',
      `The input was read as ${this.codec?.name} and cannot be edited: ${cause}. If it is in another encoding, set the encoding option`,
    )
  }
}

/** Gives the text before, between and after the characters whose bytes are preserved. */
function splitAround(text: string, preserved: readonly PreservedBytes[]): string[] {
  const starts = [0, ...preserved.map(({ offset, char }) => offset + char.length)]
  return starts.map((start, index) => text.slice(start, preserved[index]?.offset))
}

/** Undoes `splitAround`. */
function joinAround(texts: readonly string[], preserved: readonly PreservedBytes[]): string {
  return texts.map((text, index) => text + (preserved[index]?.char ?? '')).join('')
}

/**
 * Joins the parts of a page in which a character reference is not decoded: the names of elements
 * and attributes, the text of raw text elements such as `script`, and CDATA sections.
 */
function unescapableIn(html: string, xml: boolean): string {
  const root = parse(new Source(html, xml), Infinity)
  let unescapable = ''
  for (let node = following(root, root); node; node = following(node, root)) {
    if (node instanceof SourceElement) {
      unescapable += node.name + Object.keys(node.attribs).join('')
    } else if (node instanceof SourceText) {
      if (node.syntax === Syntax.Raw || node.syntax === Syntax.Cdata) unescapable += node.raw
    }
  }
  return unescapable
}
