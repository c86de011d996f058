// Builds the playground as static files, from the package's web build.
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { recipesIn } from './recipes.mjs'

const PAGE = join(import.meta.dirname, 'page')
const OPTIONS = { bundle: true, minify: true, format: 'esm', platform: 'browser' }
/** write-good assigns to this name without declaring it, which a module may not do. */
const BANNER = { js: 'globalThis.match ??= null;' }

export async function buildPlayground(outdir) {
  const recipes = recipesIn(readFileSync(join(import.meta.dirname, '../docs/recipes.md'), 'utf8'))
  // Each package that a recipe imports is a file of its own, which is fetched when it is needed.
  const libraries = new Map(recipes.flatMap(({ imports }) => imports).map((one) => [one.name, one]))
  libraries.set('fibrio-ts', { name: 'fibrio-ts', hasDefault: true })
  const fileOf = (name) => `libraries/${name.replace(/\W/g, '-')}.js`

  rmSync(outdir, { recursive: true, force: true })
  await Promise.all([
    ...[...libraries.values()].map(({ name, hasDefault }) => {
      const names = hasDefault ? ['*', '{ default }'] : ['*']
      const contents = names.map((some) => `export ${some} from '${name}'`).join('\n')
      const outfile = join(outdir, fileOf(name))
      return build({ ...OPTIONS, stdin: { contents, resolveDir: PAGE }, outfile, banner: BANNER })
    }),
    build({
      ...OPTIONS,
      entryPoints: ['main.mjs', 'worker.mjs', 'style.css'].map((file) => join(PAGE, file)),
      outdir,
      define: {
        RECIPES: JSON.stringify(recipes.map((recipe) => ({ ...recipe, imports: undefined }))),
        LIBRARIES: JSON.stringify([...libraries.keys()].map((name) => [name, fileOf(name)])),
      },
    }),
  ])
  cpSync(join(PAGE, 'index.html'), join(outdir, 'index.html'))
}
