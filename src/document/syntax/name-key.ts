// A name key is a tag name packed into a number, with six bits for each character. The tokenizer
// computes it while it reads the name, so a known tag is found without reading the name again.

/** A key holds this many of a name's last characters. */
export const KEY_LENGTH = 5

const OTHER = 63
const DIGITS = new Uint8Array(128).fill(OTHER)
for (const [index, char] of [...'abcdefghijklmnopqrstuvwxyz0123456789'].entries()) {
  DIGITS[char.charCodeAt(0)] = DIGITS[char.toUpperCase().charCodeAt(0)] = index + 1
}

/** Adds a character to a key. Keys tell ASCII letters and digits apart, but ignore case. */
export function extendKey(key: number, code: number): number {
  return ((key & 0xffffff) << 6) | (code < 128 ? DIGITS[code] : OTHER)
}

export function keyOfName(name: string): number {
  return [...name].reduce((key, char) => extendKey(key, char.charCodeAt(0)), 0)
}
