import type { Fields } from './served-page'

/** Node's response and Fastify's reply alike. */
interface HasHeaders {
  getHeader(name: string): unknown
  removeHeader(name: string): unknown
}

export function fieldsOf(owner: HasHeaders, set: Fields['set']): Fields {
  return {
    get: (name: string): unknown => owner.getHeader(name),
    set,
    delete: (name: string): void => void owner.removeHeader(name),
  }
}

type Value = string | string[]

function pairsIn(given: unknown): [string, Value][] {
  if (!Array.isArray(given)) return Object.entries(given ?? {})
  if (Array.isArray(given[0])) return given
  return given.flatMap((name, index): [string, Value][] =>
    index % 2 === 0 ? [[name, given[index + 1]]] : [],
  )
}

/**
 * The headers given to `writeHead` as an object, a flat list or a list of pairs, by lower-case
 * name. A name that comes again, as `Set-Cookie` does, keeps all of its values.
 */
export function headersIn(given: unknown): Map<string, { name: string; value: Value }> {
  const headers = new Map<string, { name: string; value: Value }>()
  for (const [name, value] of pairsIn(given)) {
    // Node passes over a header with no name.
    if (!name) continue
    const key = name.toLowerCase()
    const earlier = headers.get(key)
    headers.set(key, { name, value: earlier ? [earlier.value, value].flat() : value })
  }
  return headers
}
