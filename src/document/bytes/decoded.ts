import { Decoder } from './decoder'
import type { EncodingHints } from './sniff'
import { LONE_SURROGATE } from './preserved-bytes'
import type { GetCopiedRanges, DecodedPart } from './decoded-part'
import { decodeValidUtf8 } from './unicode'

/** A whole input of bytes, decoded at once, that can encode its edited text in the same way. */
export class Decoded {
  readonly encoding: string
  /** The text, without a byte-order mark. Each invalid sequence is a lone surrogate in it. */
  readonly text: string
  private readonly bytes: Uint8Array
  private readonly part: DecodedPart

  constructor(bytes: Uint8Array, hints: EncodingHints) {
    const decoder = new Decoder(hints)
    this.bytes = bytes
    this.text = decoder.write(bytes, true)
    this.encoding = decoder.encoding!
    this.part = decoder.take(this.text)
  }

  /** Whether the input was read in a legacy encoding, although it is valid UTF-8 and not ASCII. */
  get looksLikeUtf8(): boolean {
    if (this.encoding.startsWith('utf-')) return false
    const asUtf8 = decodeValidUtf8(this.bytes)
    return asUtf8 !== undefined && asUtf8.length < this.bytes.length
  }

  /** Whether the input has bytes that don't round-trip, so that `encode` needs the copied ranges. */
  get hasPreservedBytes(): boolean {
    return this.part.hasPreservedBytes
  }

  /** Gives some of the text as a reader would see it, with U+FFFD for each invalid sequence. */
  readable(text: string): string {
    return this.part.hasInvalidBytes ? text.replace(LONE_SURROGATE, '\ufffd') : text
  }

  /** Encodes the edited text. Throws if that would change bytes that the edit did not touch. */
  encode(text: string, xml: boolean, copiedRanges?: GetCopiedRanges): Uint8Array {
    return text === this.text ? this.bytes : this.part.encode(text, xml, copiedRanges)
  }
}
