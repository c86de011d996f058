// Fields are the keys of a caller's own object, which a match has as groups and so as tokens.

export type Fields = Readonly<Record<string, unknown>>

/** True for an object literal from any realm, and false for an instance of a class. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** A field may have any name, so what every object inherits must not pass for one. */
export function fieldOf(fields: Fields | undefined, name: string): unknown {
  return fields !== undefined && Object.hasOwn(fields, name) ? fields[name] : undefined
}

/** False for what would print as `[object Object]` or the like, or cannot print at all. */
export function isPrintable(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true
  if (Array.isArray(value)) return value.every(isPrintable)
  return typeof value.toString === 'function' && !/^\[object \w+\]$/.test(String(value))
}

export function listTokens(names: Iterable<string>): string {
  return Array.from(names, (name) => `$<${name}>`).join(', ')
}

/** The error for a token that is not printable. `owner` says whose fields these are. */
export function unprintable(name: string, owner: string, fields: Fields): TypeError {
  const usable = Object.keys(fields).filter((key) => isPrintable(fields[key]))
  const value = fields[name]
  const keys = isPlainObject(value) ? Object.keys(value).join(', ') : ''
  return new TypeError(
    `$<${name}> would print [object Object] for ${owner}` +
      (keys && `, where it has the fields ${keys}`) +
      `; the tokens that print are ${listTokens(usable)}`,
  )
}
