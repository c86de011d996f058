// Small helpers for the characters and names of HTML.
const { charCodeAt } = String.prototype

/**
 * Gives the code unit at `index`, for hot loops. V8 has many internal kinds of string, so
 * `text.charCodeAt()` would look the method up at each call.
 */
export function codeAt(text: string, index: number): number {
  return charCodeAt.call(text, index)
}

/** Tells whether this is the standard's ASCII whitespace, which leaves out the no-break space. */
export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13 || code === 12
}

/** Tells whether this is an ASCII letter. Setting the bit 32 makes a capital lower case. */
export function isLetter(code: number): boolean {
  return ((code | 32) - 97) >>> 0 < 26
}

export function isBlank(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    if (!isSpace(codeAt(text, index))) return false
  }
  return true
}

/** Whether `index` stands between the halves of a surrogate pair. */
export function isInPair(text: string, index: number): boolean {
  return (
    index > 0 &&
    index < text.length &&
    (codeAt(text, index) & 0xfc00) === 0xdc00 &&
    (codeAt(text, index - 1) & 0xfc00) === 0xd800
  )
}

/** Replaces each lone surrogate with U+FFFD. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd')
}

/** Puts a name in lower case as HTML does, which changes only ASCII letters. */
export function lowerAscii(name: string): string {
  return /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (upper) => upper.toLowerCase()) : name
}

/** Makes a set of names that are separated by white space. */
export function nameSet(names: string): ReadonlySet<string> {
  return new Set(names.trim().split(/\s+/))
}

/**
 * Copies a slice of a string. From 13 characters on, V8 makes a slice a view of the whole string,
 * which would then stay in memory for as long as the slice does.
 */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1)
}
