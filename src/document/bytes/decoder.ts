import { concat, sequenceAt, type Codec, type Reader, type Sink, type ByteSequence } from './codec'
import { codecOf } from './codecs'
import { sniffEncoding, SIGNATURE_LENGTH, type Sniffed, type EncodingHints } from './sniff'
import { countBefore, placeholderFor, type PreservedBytes } from './preserved-bytes'
import { DecodedPart } from './decoded-part'
import { UTF_8, decodeValidUtf8, withoutPartialUtf8 } from './unicode'

const NO_BYTES = new Uint8Array(0)
/** Each byte that arrives allows this many bytes to be searched again for a declaration. */
const REREADS_PER_BYTE = 8

/**
 * Counts the leading bytes that are the same text in every encoding that a page can declare. Those
 * are ASCII, except for ESC, SO and SI, which ISO-2022-JP reads differently.
 */
function asciiPrefixLength(bytes: Uint8Array): number {
  const end = bytes.findIndex(
    (byte) => byte > 0x7f || byte === 0x1b || byte === 0x0e || byte === 0x0f,
  )
  return end < 0 ? bytes.length : end
}

/**
 * Decodes bytes that arrive in chunks, which may be cut anywhere. An invalid sequence is decoded as a
 * lone surrogate. The decoder remembers the bytes that don't round-trip until `take` hands them over.
 * If nothing names an encoding, the input is UTF-8 if it is valid as such, or else windows-1252.
 */
export class Decoder {
  private readonly hints: EncodingHints
  private sniffed: Sniffed | undefined = undefined
  private codec: Codec | undefined = undefined
  private reader: Reader | undefined = undefined
  /** The bytes that are not decoded yet. Until `sniffed` is set, this is all of the input. */
  private held: Uint8Array = NO_BYTES
  /** How many of the held bytes were returned as ASCII before `sniffed` was set. */
  private asciiLength = 0
  private bom: ByteSequence = []
  private preserved: PreservedBytes[] = []
  /** The length of the text that `write` has returned and `take` has not yet been given. */
  private untakenLength = 0
  private isEnded = false
  /** How many bytes may still be searched again for a declaration. */
  private rereadBudget = 2 ** 20

  constructor(hints: EncodingHints) {
    this.hints = hints
  }

  /** The encoding's name. It is undefined until it is known, and until then all text is ASCII. */
  get encoding(): string | undefined {
    return this.codec?.name
  }

  /** Whether text that is not taken yet has bytes that don't round-trip. See `DecodedPart.encode`. */
  get hasPreservedBytes(): boolean {
    return this.preserved.length > 0
  }

  /** Gives the text that this chunk completes. The caller may reuse the chunk's memory afterwards. */
  write(chunk: Uint8Array, isLast = false): string {
    this.isEnded = isLast
    this.rereadBudget += chunk.length * REREADS_PER_BYTE
    this.held = concat([this.held, chunk])
    const text = this.decode(isLast)
    this.held = new Uint8Array(this.held)
    this.untakenLength += text.length
    return text
  }

  /**
   * Hands over all that is needed to encode `text` again, which must be the next part of what `write`
   * has returned. A part that is taken before the encoding is known can encode only ASCII.
   */
  take(text: string): DecodedPart {
    this.untakenLength -= text.length
    const isAll = this.isEnded && this.untakenLength === 0
    const count = isAll ? this.preserved.length : countBefore(this.preserved, text.length)
    const part = new DecodedPart(text, this.codec, this.bom, this.preserved.splice(0, count))
    for (const entry of this.preserved) entry.offset -= text.length
    this.bom = []
    return part
  }

  private decode(isLast: boolean): string {
    if (!this.sniffed) {
      this.sniffed = this.sniff(isLast)
      if (!this.sniffed) return this.held.length < SIGNATURE_LENGTH ? '' : this.decodeAsciiPrefix()
      const { encoding, bomLength } = this.sniffed
      this.bom = sequenceAt(this.held, 0, bomLength)
      this.held = this.held.subarray(bomLength + this.asciiLength)
      if (encoding) this.codec = codecOf(encoding)
    }
    if (!this.codec) {
      const bytes = isLast ? this.held : withoutPartialUtf8(this.held)
      const text = decodeValidUtf8(bytes)
      if (text !== undefined) {
        // Text that is all ASCII leaves the question open for the next chunk.
        if (isLast || text.length < bytes.length) this.codec = UTF_8
        this.held = this.held.subarray(bytes.length)
        return text
      }
      this.codec = codecOf('windows-1252')
    }
    return this.decodeWith(this.codec, isLast)
  }

  /** Sniffs the encoding, but not for every tiny chunk, because that would take quadratic time. */
  private sniff(isLast: boolean): Sniffed | undefined {
    if (!isLast && this.rereadBudget < this.held.length) return undefined
    this.rereadBudget -= this.held.length
    return sniffEncoding(this.held, this.hints, isLast)
  }

  /** Gives the ASCII at the start of the input, which need not wait until the encoding is known. */
  private decodeAsciiPrefix(): string {
    const rest = this.held.subarray(this.asciiLength)
    const ascii = rest.subarray(0, asciiPrefixLength(rest))
    this.asciiLength += ascii.length
    return decodeValidUtf8(ascii)!
  }

  private decodeWith(codec: Codec, isLast: boolean): string {
    let text = ''
    const preserve = (char: string, sequence: ByteSequence): void => {
      this.preserved.push({ offset: this.untakenLength + text.length, char, sequence })
      text += char
    }
    const sink: Sink = {
      text(decoded) {
        text += decoded
      },
      character: (char, sequence) => preserve(char || placeholderFor(sequence), sequence),
      escape: (sequence) => preserve('', sequence),
    }
    this.reader ??= codec.reader()
    const usedLength = this.reader(this.held, isLast, sink)
    this.held = this.held.subarray(usedLength)
    return text
  }
}
