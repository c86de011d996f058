// An esbuild plugin that takes from the dependencies no more than is used.
import { readFileSync } from 'node:fs'
import { packReferences } from './pack-references.mjs'

/** css-select's `Adapter`. Given all of domutils as that, a bundle would hold a serializer too. */
const ADAPTER = `isTag, existsOne, getAttributeValue, getChildren, getName, getParent, getSiblings,
  prevElementSibling, getText, hasAttrib, removeSubsets, findAll, findOne`

/** The major version of the copy of `entities` that holds this file. */
function majorOf(path) {
  const manifest = path.replace(/(.*[\\/]entities[\\/]).*/, '$1package.json')
  return parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version)
}

export const slim = {
  name: 'slim',
  setup(build) {
    // dom-serializer only escapes, but imports that from a module with two more tables.
    build.onResolve({ filter: /^entities$/ }, ({ importer, kind, resolveDir }) =>
      importer.includes('dom-serializer')
        ? build.resolve('entities/lib/escape.js', { kind, resolveDir })
        : undefined,
    )

    build.onResolve({ filter: /^domutils$/ }, ({ importer }) =>
      /(css-select|cheerio-select)[\\/]lib|selectors\.ts$/.test(importer)
        ? { path: 'adapter', namespace: 'slim' }
        : undefined,
    )
    build.onLoad({ filter: /^adapter$/, namespace: 'slim' }, () => ({
      contents: `export { ${ADAPTER}, find, uniqueSort } from 'domutils'`,
      resolveDir: import.meta.dirname,
    }))

    // We read references with one version of `entities`, and cheerio's parser with another.
    build.onLoad({ filter: /generated[\\/]decode-data-html\.js$/ }, ({ path }) => ({
      contents: `
        import packed from 'packed-references'
        import { unpackReferences } from './unpack-references.mjs'
        export const htmlDecodeTree = unpackReferences(packed, ${majorOf(path) >= 7})`,
      resolveDir: import.meta.dirname,
    }))
    build.onResolve({ filter: /^packed-references$/ }, ({ path }) => ({ path, namespace: 'slim' }))
    build.onLoad({ filter: /^packed-references$/, namespace: 'slim' }, () => ({
      contents: packReferences(),
      loader: 'text',
    }))
  },
}
