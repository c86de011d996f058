import { Decoder } from './decoder'
import type { Hints } from './detect'
import { INVALID } from './oddities'
import type { Kept, Stretch } from './stretch'
import { validUtf8 } from './unicode'

/** A whole input as text: one chunk, and one stretch. */
export class Decoded {
  readonly encoding: string
  /** Without the byte-order mark. Invalid bytes are in it as lone surrogates. */
  readonly text: string
  private readonly bytes: Uint8Array
  private readonly stretch: Stretch

  constructor(bytes: Uint8Array, hints: Hints) {
    const decoder = new Decoder(hints)
    this.bytes = bytes
    this.text = decoder.write(bytes, true)
    this.encoding = decoder.encoding!
    this.stretch = decoder.take(this.text)
  }

  /** Whether it was read in another encoding, though UTF-8 would give other text and no error. */
  get looksLikeUtf8(): boolean {
    if (this.encoding.startsWith('utf-')) return false
    return (validUtf8(this.bytes)?.length ?? Infinity) < this.bytes.length
  }

  /** Whether `encode` will ask which ranges were kept. */
  get hasOddities(): boolean {
    return this.stretch.hasOddities
  }

  /** Text from these bytes as a reader would see it: an invalid sequence is U+FFFD. */
  readable(text: string): string {
    return this.stretch.isInvalid ? text.replace(INVALID, '\ufffd') : text
  }

  /** Writes an edited `text`. Throws if that would alter bytes that the edit did not touch. */
  encode(text: string, xml: boolean, kept?: Kept): Uint8Array {
    return text === this.text ? this.bytes : this.stretch.encode(text, xml, kept)
  }
}
