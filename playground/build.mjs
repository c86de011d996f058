// Builds the playground as static files, from the package's web build.
import { cpSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { recipesIn } from './recipes.mjs'

const PAGE = join(import.meta.dirname, 'page')
const OPTIONS = { bundle: true, minify: true, format: 'esm', platform: 'browser' }
/** write-good assigns to this name without declaring it, which a module may not do. */
const BANNER = { js: 'globalThis.match ??= null;' }

const fileOf = (name) => `libraries/${name.replace(/\W/g, '-')}.js`

/** Each package that a recipe imports is a file of its own, which is fetched when it is needed. */
function buildLibrary({ name, hasDefault }, outdir, logLevel) {
  const names = hasDefault ? ['*', '{ default }'] : ['*']
  const contents = names.map((some) => `export ${some} from '${name}'`).join('\n')
  const outfile = join(outdir, fileOf(name))
  const stdin = { contents, resolveDir: PAGE }
  return build({ ...OPTIONS, stdin, outfile, banner: BANNER, logLevel })
}

/** Builds the packages that the recipes import, and gives the names of those that a browser can load. */
async function buildLibraries(recipes, outdir) {
  await buildLibrary({ name: 'fibrio-ts', hasDefault: true }, outdir, 'warning')
  const built = new Set(['fibrio-ts'])
  const imports = recipes.flatMap((recipe) => recipe.imports ?? [])
  for (const name of new Set(imports.map((one) => one.name))) {
    if (built.has(name)) continue
    const hasDefault = imports.some((one) => one.name === name && one.hasDefault)
    try {
      await buildLibrary({ name, hasDefault }, outdir, 'silent')
      built.add(name)
    } catch (error) {
      // A package that imports Node's modules, as a server does, fails in this way.
      if (!error.errors?.some(({ text }) => text.startsWith('Could not resolve'))) throw error
    }
  }
  return built
}

/** Gives the recipes that were left out, each as `{ title, skipped }` with the reason. */
export async function buildPlayground(outdir) {
  const markdown = readFileSync(join(import.meta.dirname, '../docs/recipes.md'), 'utf8')
  const found = recipesIn(markdown)
  rmSync(outdir, { recursive: true, force: true })
  const libraries = await buildLibraries(found, outdir)
  const recipes = found.map(({ imports, ...recipe }) => {
    const missing = imports?.find(({ name }) => !libraries.has(name))
    return missing ? { ...recipe, skipped: `${missing.name} has no build for a browser` } : recipe
  })

  await build({
    ...OPTIONS,
    entryPoints: ['main.mjs', 'worker.mjs', 'style.css'].map((file) => join(PAGE, file)),
    outdir,
    define: {
      RECIPES: JSON.stringify(recipes.filter(({ skipped }) => !skipped)),
      LIBRARIES: JSON.stringify([...libraries].map((name) => [name, fileOf(name)])),
    },
  })
  cpSync(join(PAGE, 'index.html'), join(outdir, 'index.html'))
  return recipes.filter(({ skipped }) => skipped)
}
