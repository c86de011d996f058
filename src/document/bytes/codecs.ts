import { iconv } from './labels'

/** Converts as well as it can: what it cannot read or write becomes some other character. */
export interface Codec {
  decode(bytes: Buffer): string
  encode(text: string): Buffer
}

const UNICODE = new Map<string, Codec>([
  ['utf-8', { decode: (bytes) => bytes.toString(), encode: (text) => Buffer.from(text) }],
  [
    'utf-16le',
    {
      decode: (bytes) => bytes.toString('utf16le'),
      encode: (text) => Buffer.from(text, 'utf16le'),
    },
  ],
  [
    'utf-16be',
    {
      decode: (bytes) => Buffer.from(bytes).swap16().toString('utf16le'),
      encode: (text) => Buffer.from(text, 'utf16le').swap16(),
    },
  ],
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
