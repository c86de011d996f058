// An esbuild plugin that reads the source, which is written to become CommonJS, as ES modules.
import { readFile } from 'node:fs/promises'

/** What `require` loads ends in `export =`, which an ES module spells as its default export. */
const withDefault = (code) =>
  code
    .replace(/^import (\w+) = require\((.*)\)/gm, 'import * as $1 from $2')
    .replace(/^export =/m, 'export default')

/** On Node, what few callers need is loaded by a late `require`. Here each becomes an import. */
function withImports(code, version) {
  let imports = ''
  const body = code.replace(/\brequire\('([^']+)'\)/g, (_, name, at) => {
    if (name.endsWith('/package.json')) return JSON.stringify({ version })
    imports += `import * as required${at} from '${name}';`
    return `required${at}`
  })
  return imports + body
}

export const asModules = (version) => ({
  name: 'as-modules',
  setup(build) {
    build.onLoad({ filter: /\.c?ts$/ }, async ({ path }) => ({
      contents: withImports(withDefault(await readFile(path, 'utf8')), version),
      loader: 'ts',
    }))
  },
})
