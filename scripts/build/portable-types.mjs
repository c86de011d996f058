// A Rollup plugin that makes the bundled declarations work with TypeScript's old `node10` resolution,
// which `module: commonjs` implies. That resolution ignores the `exports` of every package.
import ts from 'typescript'

const CHEERIO_IMPORT = "import { Cheerio } from 'cheerio/slim';"

/**
 * Each resolution finds only one of these two paths. Cheerio's main entry has a path that all of them
 * find, but its types need those of Node, which a program for the browser does not have.
 */
const PORTABLE_CHEERIO = `// @ts-ignore
import { Cheerio as ByExports } from 'cheerio/slim';
// @ts-ignore
import { Cheerio as ByPath } from 'cheerio/dist/commonjs/slim';
type Cheerio<T> = [unknown] extends [ByExports<unknown>] ? ByPath<T> : ByExports<T>;`

export function portableTypes() {
  return {
    name: 'portable-types',
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle).filter(({ type }) => type === 'chunk')) {
        chunk.code = chunk.code.replace(CHEERIO_IMPORT, PORTABLE_CHEERIO)
        // The default target of that setup is ES5, for which `#private` is an error.
        chunk.code = chunk.code.replaceAll('#private;', "private '#private';")
        // A user's own declarations can then name the type of any value that the package returns.
        // These names do not become public, since the files in dist/entries/ do not pass them on.
        const names = unexportedTypes(chunk)
        if (names.length > 0) chunk.code += `export type { ${names.join(', ')} };\n`
      }
    },
  }
}

/** Lists interfaces and classes. The compiler writes out an alias that it cannot name by itself. */
function unexportedTypes({ fileName, code }) {
  const { statements } = ts.createSourceFile(fileName, code, ts.ScriptTarget.Latest)
  const exported = statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) => exportClause?.elements ?? [])
    .flatMap(({ name, propertyName = name }) => [name.text, propertyName.text])
  const declared = statements
    .filter((node) => ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node))
    .map(({ name }) => name.text)
  return [...new Set(declared)].filter((name) => !exported.includes(name))
}
