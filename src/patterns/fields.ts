// Fields are the keys of a caller's own object, such as a term's entry. A match has them as named
// groups, so a token such as `$<url>` can print them.

export type Fields = Readonly<Record<string, unknown>>

/** Whether the value is an object literal, from any realm. An instance of a class is not one. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false
  const prototype: unknown = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Reads an own field. A field may have any name, so an inherited `constructor` must not count. */
export function fieldOf(fields: Fields | undefined, name: string): unknown {
  return fields !== undefined && Object.hasOwn(fields, name) ? fields[name] : undefined
}

/**
 * Whether the value has a useful text. One that would print as `[object Object]` or throw has none.
 */
export function isPrintable(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true
  if (Array.isArray(value)) return value.every(isPrintable)
  return typeof value.toString === 'function' && !/^\[object \w+\]$/.test(String(value))
}

/** Lists names as tokens for an error message, as in `$<term>, $<value>`. */
export function listTokens(names: Iterable<string>): string {
  return Array.from(names, (name) => `$<${name}>`).join(', ')
}

/**
 * Makes the error for a token whose value is not printable. `owner` says whose fields these are.
 */
export function unprintableError(name: string, owner: string, fields: Fields): TypeError {
  const usable = Object.keys(fields).filter((key) => isPrintable(fields[key]))
  const value = fields[name]
  const keys = isPlainObject(value) ? Object.keys(value).join(', ') : ''
  return new TypeError(
    `$<${name}> would print [object Object] for ${owner}` +
      (keys && `, where it has the fields ${keys}`) +
      `; the tokens that print are ${listTokens(usable)}`,
  )
}
