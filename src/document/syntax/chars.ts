const { charCodeAt } = String.prototype

/** For hot loops. V8 has many inner kinds of string, and would look the method up at each call. */
export function codeAt(text: string, index: number): number {
  return charCodeAt.call(text, index)
}

/** White space as HTML defines it, which leaves out the no-break space. */
export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13 || code === 12
}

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

/** With U+FFFD for each half of a pair that stands alone. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Surrogate}/gu, '\ufffd')
}

/** HTML folds the case of names in ASCII only. */
export function lowerAscii(name: string): string {
  return /[A-Z]/.test(name) ? name.replace(/[A-Z]+/g, (upper) => upper.toLowerCase()) : name
}

export function nameSet(names: string): ReadonlySet<string> {
  return new Set(names.trim().split(/\s+/))
}

/** A copy of a slice, which would else keep alive the whole string that V8 cut it from. */
export function detached(text: string): string {
  return text.length < 13 ? text : ` ${text}`.slice(1)
}
