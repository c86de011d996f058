// The interfaces that all encodings share, and a few helpers for arrays of bytes.

/** The bytes of one character, or of one invalid sequence. */
export type ByteSequence = readonly number[]

/** Receives what a `Reader` decodes. */
export interface Sink {
  /** Receives text that the codec would encode to the same bytes again. */
  text(text: string): void
  /** Receives one character whose bytes have to be preserved. `char` is empty if they are invalid. */
  character(char: string, sequence: ByteSequence): void
  /** Receives bytes that stand for no text, such as an escape sequence of ISO-2022-JP. */
  escape(sequence: ByteSequence): void
}

/** Decodes every complete character in `bytes`, and returns how many bytes it has used. */
export type Reader = (bytes: Uint8Array, isLast: boolean, sink: Sink) => number

/** Decodes and encodes one encoding. */
export interface Codec {
  name: string
  /** Makes a reader for one input. A reader may keep state from one chunk to the next. */
  reader(): Reader
  /**
   * Encodes one character, or gives undefined if the encoding lacks it. The Unicode encodings lack
   * no character, and do not have this method.
   */
  encodeChar?(char: string): ByteSequence | undefined
  /** Encodes text. The encoding must have every character in it. */
  encode(text: string): Uint8Array
  /**
   * Tells whether the encoding that was declared has these bytes, where browsers read a superset of
   * it. For example, browsers read ISO-8859-1 as windows-1252, but only the latter has 0x80 for `€`.
   */
  isInDeclaredSubset?(sequence: ByteSequence): boolean
  /** Whether the meaning of a byte depends on earlier ones, so that no byte can be moved. */
  isStateful?: boolean
}

/** Copies `length` bytes from `start`, or fewer if the array ends first. */
export function sequenceAt(bytes: Uint8Array, start: number, length: number): ByteSequence {
  return Array.from(bytes.subarray(start, start + length))
}

/** Joins arrays of bytes. If only one has any bytes, the result may be that array and not a copy. */
export function concat(parts: readonly (Uint8Array | ByteSequence)[]): Uint8Array {
  const nonEmpty = parts.filter((part) => part.length > 0)
  if (nonEmpty.length === 1 && ArrayBuffer.isView(nonEmpty[0])) return nonEmpty[0]
  const whole = new Uint8Array(nonEmpty.reduce((sum, part) => sum + part.length, 0))
  let offset = 0
  for (const part of nonEmpty) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}

/** Runtimes limit the number of arguments in a call, so code units are converted in batches. */
const UNITS_AT_ONCE = 8192

/** Makes a string from UTF-16 code units. Unlike `TextDecoder`, this keeps lone surrogates. */
export function fromCodeUnits(units: Uint16Array): string {
  let text = ''
  for (let offset = 0; offset < units.length; offset += UNITS_AT_ONCE) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(offset, offset + UNITS_AT_ONCE))
  }
  return text
}
