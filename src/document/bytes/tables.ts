// The one way to the tables of encodings other than UTF-8, UTF-16 and windows-1252.
import type * as Iconv from 'iconv-lite'
import type { Tables } from './codec'
import { iconvTables } from './iconv-tables'
import { platformTables } from './platform-tables'

let loaded: Tables | undefined

/** iconv-lite's on Node, and the runtime's own elsewhere. See `imports` in package.json. */
export function tables(): Tables {
  if (!loaded) {
    const iconv = require('#iconv') as typeof Iconv | { decode: undefined }
    loaded = iconv.decode ? iconvTables(iconv) : platformTables
  }
  return loaded
}
