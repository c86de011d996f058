// Reads the headers that a route gives to `writeHead`.

type HeaderValue = string | string[]

function pairsIn(given: unknown): [string, HeaderValue][] {
  if (!Array.isArray(given)) return Object.entries(given ?? {})
  if (Array.isArray(given[0])) return given
  return given.flatMap((name, index): [string, HeaderValue][] =>
    index % 2 === 0 ? [[name, given[index + 1]]] : [],
  )
}

/**
 * The headers given to `writeHead` as an object, a flat list or a list of pairs, by lower-case
 * name. A name that comes again, as `Set-Cookie` does, keeps all of its values.
 */
export function headersIn(given: unknown): Map<string, { name: string; value: HeaderValue }> {
  const headers = new Map<string, { name: string; value: HeaderValue }>()
  for (const [name, value] of pairsIn(given)) {
    // Node ignores a header with no name.
    if (!name) continue
    const key = name.toLowerCase()
    const earlier = headers.get(key)
    headers.set(key, { name, value: earlier ? [earlier.value, value].flat() : value })
  }
  return headers
}
