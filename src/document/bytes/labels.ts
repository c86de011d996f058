import type * as Iconv from 'iconv-lite'

/** UTF-8 and UTF-16 need no tables, so these are loaded only for other encodings. */
export const iconv = (): typeof Iconv => require('iconv-lite')

const OTHER_NAMES = new Map([
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
  ['iso-8859-8-i', 'iso-8859-8'],
  ['x-mac-cyrillic', 'maccyrillic'],
])

const ASCII_SAMPLE = '<a b="+&">'

/** The encoding that a browser takes this label for: `latin1` is windows-1252, for one. */
export function encodingOfLabel(label: string): string | undefined {
  let name = label.trim().toLowerCase()
  try {
    name = new TextDecoder(name).encoding
    return OTHER_NAMES.get(name) ?? name
  } catch {
    // Names such as `cp437` and `cp932` are not of the web, but are what people know files by.
    if (OTHER_NAMES.has(name)) return OTHER_NAMES.get(name)
    if (!iconv().encodingExists(name)) return undefined
    return iconv().encode(ASCII_SAMPLE, name).toString('latin1') === ASCII_SAMPLE ? name : undefined
  }
}

/** The encoding of a label that a page or a header may use. A browser passes over all others. */
export function webEncodingOf(label: string): string | undefined {
  try {
    return encodingOfLabel(new TextDecoder(label).encoding)
  } catch {
    return undefined
  }
}
