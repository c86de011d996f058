// Rollup plugins that write dist/entries/, the files that `import` and `require` load on Node.
//
// `require('fibrio-ts')` gives the default export itself, with the named exports as its properties.
// The file for `import` only passes that value on, so both ways of loading share one copy of the code.
import { resolve } from 'node:path'
import ts from 'typescript'

function emit(plugin, fileName, lines) {
  const source = `${lines.filter(Boolean).join('\n')}\n`
  plugin.emitFile({ type: 'asset', fileName, source })
}

/** Writes the `.cjs` and `.mjs` file of each entry. `entries` maps their names to their sources. */
export function entryPoints(entries) {
  return {
    name: 'entry-points',
    generateBundle() {
      for (const [entry, source] of Object.entries(entries)) {
        const { exports } = this.getModuleInfo(resolve(source))
        const named = exports.filter((name) => name !== 'default').join(', ')
        const main = exports.includes('default') ? 'main' : '{}'
        emit(this, `entries/${entry}.cjs`, [
          `'use strict'`,
          `const { default: main, ${named} } = require('../node/${entry}.js')`,
          `module.exports = Object.assign(${main}, { ${named} })`,
        ])
        emit(this, `entries/${entry}.mjs`, [
          `import main from './${entry}.cjs'`,
          exports.includes('default') && 'export default main',
          named && `export const { ${named} } = main`,
        ])
      }
      // `imports` in package.json names this in the place of iconv-lite, outside Node.
      emit(this, 'node/empty.js', [`'use strict'`])
    },
  }
}

/** Writes the `.d.cts` and `.d.mts` file of each entry. */
export function entryPointTypes() {
  return {
    name: 'entry-point-types',
    generateBundle(_options, bundle) {
      const chunks = Object.values(bundle).filter(({ isEntry }) => isEntry)
      const sources = chunks.map(({ facadeModuleId }) => facadeModuleId)
      const program = ts.createProgram(sources, { noLib: true, types: [] })
      for (const { name, facadeModuleId } of chunks) {
        const exported = exportsOf(program, facadeModuleId)
        emit(this, `entries/${name}.d.cts`, typesForRequire(name, exported))
        emit(this, `entries/${name}.d.mts`, typesForImport(name, exported))
      }
    },
  }
}

/** Lists what a source file exports: each name, what kind it is, and its type parameters. */
function exportsOf(program, file) {
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(program.getSourceFile(file))
  return checker.getExportsOfModule(module).map((symbol) => {
    const isAlias = symbol.flags & ts.SymbolFlags.Alias
    const { flags, declarations } = isAlias ? checker.getAliasedSymbol(symbol) : symbol
    const isTypeOnly = ts.isTypeOnlyExportDeclaration(symbol.declarations[0])
    return {
      name: symbol.name,
      isValue: Boolean(flags & ts.SymbolFlags.Value) && !isTypeOnly,
      isType: Boolean(flags & ts.SymbolFlags.Type),
      parameters: [...(declarations[0].typeParameters ?? [])].map(({ name }) => name.text),
    }
  })
}

function typesForImport(entry, exported) {
  const named = exported.filter(({ name }) => name !== 'default')
  const list = named.map(({ name, isValue }) => (isValue ? name : `type ${name}`)).join(', ')
  return [
    // Node and bundlers disagree on the default import of a CommonJS file, but not on this form.
    `import api = require('../types/${entry}.js')`,
    named.length < exported.length && 'export default api.default',
    list && `export { ${list} } from '../types/${entry}.js'`,
  ]
}

/** An `export =` cannot re-export types, so a namespace with the same name declares each again. */
function typesForRequire(entry, exported) {
  const main = exported.find(({ name }) => name === 'default')
  const named = exported.filter((one) => one !== main)
  // tsc crashes when a class is imported by name, unless its property has exactly one declaration.
  // So `Pick` won't do, and the main entry, whose function has its named exports already, lists none.
  const values = named
    .filter(({ isValue }) => isValue && entry !== 'index')
    .map(({ name }) => `${name}: typeof api.${name}`)
  const parts = [
    entry === 'index' && 'MakesFinders',
    main && 'typeof api.default',
    values.length > 0 && `{ ${values.join('; ')} }`,
  ]
  const types = named.filter(({ isType }) => isType)
  return [
    `import api = require('../types/${entry}.js')`,
    entry === 'index' && MAKES_FINDERS,
    `declare const main: ${parts.filter(Boolean).join(' & ')}`,
    main?.isType && 'type main = api.default',
    'declare namespace main {',
    ...types.map((type) => `  ${declarationOf(entry, type)}`),
    '}',
    'export = main',
  ]
}

/**
 * Users declare their own methods on `Finder`, which needs an interface and not an alias. These
 * signatures come first, so that `Fibrio()` returns that interface.
 */
const MAKES_FINDERS = `interface MakesFinders {
  (...args: Parameters<typeof api.default>): main.Finder
  new (...args: Parameters<typeof api.default>): main.Finder
  fn: main.Finder
}`

function declarationOf(entry, { name, parameters }) {
  if (entry === 'index' && name === 'Finder') return 'interface Finder extends api.Finder {}'
  if (parameters.length === 0) return `type ${name} = api.${name}`
  if (parameters.length > 1) throw new Error(`The public type ${name} has several type parameters`)
  // The parameter's default is read from the type itself, since it may name a private type.
  const fallback = `api.${name} extends api.${name}<infer Default> ? Default : never`
  return `type ${name}<${parameters[0]} = ${fallback}> = api.${name}<${parameters[0]}>`
}
