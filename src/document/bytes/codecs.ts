import { iconv } from './labels'

/** Converts as well as it can: what it cannot read or write becomes some other character. */
export interface Codec {
  decode(bytes: Buffer): string
  encode(text: string): Buffer
}

const UTF_8: Codec = {
  decode: (bytes) => bytes.toString(),
  encode: (text) => Buffer.from(text),
}

const UTF_16LE: Codec = {
  decode: (bytes) => bytes.toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le'),
}

const UTF_16BE: Codec = {
  decode: (bytes) => UTF_16LE.decode(Buffer.from(bytes).swap16()),
  encode: (text) => UTF_16LE.encode(text).swap16(),
}

const UNICODE = new Map([
  ['utf-8', UTF_8],
  ['utf-16le', UTF_16LE],
  ['utf-16be', UTF_16BE],
])

/** Undefined for ISO-2022-JP, in which what a byte means depends on those before it. */
export function codecOf(encoding: string): Codec | undefined {
  if (UNICODE.has(encoding)) return UNICODE.get(encoding)
  if (!iconv().encodingExists(encoding)) return undefined
  return {
    decode: (bytes) => iconv().decode(bytes, encoding, { stripBOM: false }),
    encode: (text) => iconv().encode(text, encoding),
  }
}
