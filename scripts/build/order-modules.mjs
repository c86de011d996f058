// A Rollup plugin that has each entry of the web build name its modules in a chosen order. A bundler
// writes modules in the order in which it meets them, which scatters each folder over the bundle. But
// gzip looks back only 32 kB, so code compresses better next to code that is like it.
//
// The lines are `export {} from '…'`. They load nothing that the entry would not load anyway, each
// module still runs after those that it imports, and a bundler still drops what is unused.
import { posix } from 'node:path'

/** A module goes with the first of these that its path starts with, and after them if there is none. */
const ORDER = [
  'vendor/_packed-references',
  'vendor/',
  'document/syntax/',
  'document/template/',
  'document/tree/',
  'document/parse/',
  'document/write/',
  'document/stream/',
  'document/bytes/',
  'patterns/',
  'engine/align/',
  'engine/read/',
  'markup/',
  'engine/',
  'run/',
  'api/',
]

export function orderModules() {
  return {
    name: 'order-modules',
    generateBundle(_options, bundle) {
      for (const entry of Object.values(bundle).filter(({ isEntry }) => isEntry)) {
        const files = filesImportedBy(entry, bundle).sort()
        const ordered = ORDER.flatMap((start) => files.filter((file) => file.startsWith(start)))
        const folder = posix.dirname(entry.fileName)
        const lines = [...new Set(ordered)].map(
          (file) => `export {} from './${posix.relative(folder, file)}';\n`,
        )
        entry.code = lines.join('') + entry.code
      }
    },
  }
}

/** Lists the files of the build that an entry imports, directly or not. */
function filesImportedBy(entry, bundle) {
  const files = new Set(entry.imports)
  for (const file of files) for (const next of bundle[file]?.imports ?? []) files.add(next)
  return [...files].filter((file) => file in bundle)
}
