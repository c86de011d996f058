// A tag's name as a number, which is made while the name is read, so that it is read only once.

/** A key holds this many of a name's last characters. */
export const KEY_LENGTH = 5

const OTHER = 63
const DIGITS = new Uint8Array(128).fill(OTHER)
for (const [index, char] of [...'abcdefghijklmnopqrstuvwxyz0123456789'].entries()) {
  DIGITS[char.charCodeAt(0)] = DIGITS[char.toUpperCase().charCodeAt(0)] = index + 1
}

/** The key of a name with one more character. It tells ASCII's letters and digits apart, but not case. */
export function extendKey(key: number, code: number): number {
  return ((key & 0xffffff) << 6) | (code < 128 ? DIGITS[code] : OTHER)
}

export function keyOfName(name: string): number {
  return [...name].reduce((key, char) => extendKey(key, char.charCodeAt(0)), 0)
}
