// The one way to the tables of encodings other than UTF-8, UTF-16 and windows-1252.
import { iconv } from '../../dependencies'
import type { Tables } from './codec'
import { iconvTables } from './iconv-tables'
import { platformTables } from './platform-tables'

let loaded: Tables | undefined

/** iconv-lite's on Node, and the runtime's own elsewhere. */
export function tables(): Tables {
  if (!loaded) {
    const library = iconv()
    loaded = library ? iconvTables(library) : platformTables
  }
  return loaded
}
