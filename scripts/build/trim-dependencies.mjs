// A Rollup plugin that keeps the web build small. As they are published, our dependencies bring three
// tables of character references and a serializer that a search does not need.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packReferences } from './pack-references.mjs'

/** css-select takes all of domutils as its adapter, but calls only these functions. */
const ADAPTER = `isTag, existsOne, getAttributeValue, getChildren, getName, getParent, getSiblings,
  prevElementSibling, getText, hasAttrib, removeSubsets, findAll, findOne, find, uniqueSort`
const ADAPTER_MODULE = '\0selector-adapter'
const ADAPTER_USER = /(css-select|cheerio-select)[\\/]lib|dependencies\.web\.ts$/

const REFERENCES_MODULE = '\0packed-references'
const UNPACKER = join(import.meta.dirname, 'unpack-references.mjs')

/** Gives the major version of the copy of `entities` that holds this file. */
function majorOf(path) {
  const manifest = path.replace(/(.*[\\/]entities[\\/]).*/, '$1package.json')
  return parseInt(JSON.parse(readFileSync(manifest, 'utf8')).version)
}

export function trimDependencies() {
  return {
    name: 'trim-dependencies',
    resolveId(id, importer = '') {
      if (id === REFERENCES_MODULE) return id
      if (id === 'domutils' && ADAPTER_USER.test(importer)) return ADAPTER_MODULE
      if (importer === ADAPTER_MODULE) return this.resolve(id, UNPACKER)
      // dom-serializer only escapes, but imports that from a module with two more tables.
      if (id === 'entities' && importer.includes('dom-serializer')) {
        return this.resolve('entities/lib/escape.js', importer)
      }
    },
    load(id) {
      if (id === ADAPTER_MODULE) return `export { ${ADAPTER} } from 'domutils'`
      if (id === REFERENCES_MODULE) return `export default ${JSON.stringify(packReferences())}`
      // We read references with one version of `entities`, and cheerio's parser with another.
      // Both get their table from one packed list.
      if (/generated[\\/]decode-data-html\.js$/.test(id)) {
        return `
          import packed from ${JSON.stringify(REFERENCES_MODULE)}
          import { unpackReferences } from ${JSON.stringify(UNPACKER)}
          export const htmlDecodeTree = /* @__PURE__ */ unpackReferences(packed, ${majorOf(id) >= 7})`
      }
    },
  }
}
