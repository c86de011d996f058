/** The bytes of one character, or of one invalid sequence. */
export type Spelling = readonly number[]

/** Where a reader puts what it reads. */
export interface Sink {
  /** Text whose bytes are those that the codec would write for it. */
  plain(text: string): void
  /** One character. It is invalid if `char` is empty. */
  spelled(char: string, spelling: Spelling): void
  /** Bytes that stand for no text. */
  silent(spelling: Spelling): void
}

/** Reads as many whole characters as there are, and says how many bytes they took. */
export type Reader = (bytes: Uint8Array, isLast: boolean, sink: Sink) => number

export interface Codec {
  name: string
  reader(): Reader
  /** Undefined if the encoding lacks the character. Left out where it lacks none. */
  spell?(char: string): Spelling | undefined
  /** Writes text that has no character that the encoding lacks. */
  write(text: string): Uint8Array
  /** Whether the encoding as it was named has these bytes, where the web reads a larger one. */
  hasStrictly?(spelling: Spelling): boolean
  /** Whether what a byte means depends on those before it, so that none can be moved. */
  hasShifts?: boolean
}

/** Where the characters of a legacy encoding are looked up. */
export interface Tables {
  /** The name to read a label by that is not of the web, if markup can be written in it. */
  nameOf(label: string): string | undefined
  /** What cannot be read becomes U+FFFD. */
  decode(bytes: readonly number[], encoding: string): string
  /** Spells a character that takes more than two bytes. One that it lacks becomes some other. */
  encode(char: string, encoding: string): number[]
}

export const slice = (bytes: Uint8Array, start: number, length: number): Spelling =>
  Array.from(bytes.subarray(start, start + length))

export function concat(parts: readonly (Uint8Array | Spelling)[]): Uint8Array {
  const filled = parts.filter((part) => part.length > 0)
  if (filled.length === 1 && ArrayBuffer.isView(filled[0])) return filled[0]
  const whole = new Uint8Array(filled.reduce((sum, part) => sum + part.length, 0))
  let at = 0
  for (const part of filled) {
    whole.set(part, at)
    at += part.length
  }
  return whole
}

/** A call takes only so many arguments. */
const UNITS_AT_ONCE = 8192

export function fromUnits(units: Uint16Array): string {
  let text = ''
  for (let at = 0; at < units.length; at += UNITS_AT_ONCE) {
    text += Reflect.apply(String.fromCharCode, null, units.subarray(at, at + UNITS_AT_ONCE))
  }
  return text
}
