// Builds everything in dist/ from the ES modules in src/:
//
//   node/, cli/  CommonJS for Node, since Node 20.18 cannot `require` an ES module
//   web/         ES modules for every other runtime, with the dependencies inside
//   types/       the declarations
//   entries/     what `import` and `require` load on Node (see scripts/build/entry-points.mjs)
//
// `npm run build:node` makes only the Node build, which is all that most tests need.
// `npx rollup --config --environment ONLY:web` makes only the web build.
import { readFileSync, rmSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import commonjs from '@rollup/plugin-commonjs'
import json from '@rollup/plugin-json'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import { dts } from 'rollup-plugin-dts'
import esbuild from 'rollup-plugin-esbuild'
import { deferRegExps } from './scripts/build/defer-regexps.mjs'
import { entryPoints, entryPointTypes } from './scripts/build/entry-points.mjs'
import { inlineEnums } from './scripts/build/inline-enums.mjs'
import { licences } from './scripts/build/licences.mjs'
import { orderModules } from './scripts/build/order-modules.mjs'
import { portableTypes } from './scripts/build/portable-types.mjs'
import { shrinkDependencies } from './scripts/build/shrink-dependencies.mjs'
import { shrinkSource } from './scripts/build/shrink-source.mjs'
import { trimDependencies } from './scripts/build/trim-dependencies.mjs'

/** The source of each subpath in the `exports` of package.json. */
const ENTRIES = {
  index: 'src/index.ts',
  files: 'src/files/index.ts',
  eleventy: 'src/plugins/eleventy.ts',
  vite: 'src/plugins/vite.ts',
  rehype: 'src/plugins/rehype.ts',
  'markdown-it': 'src/plugins/markdown-it.ts',
  express: 'src/plugins/express.ts',
  fastify: 'src/plugins/fastify.ts',
  fetch: 'src/plugins/fetch.ts',
  'find-and-replace-dom-text': 'src/compat/find-and-replace-dom-text.ts',
  fibre: 'src/compat/fibre.ts',
  'text-observer': 'src/compat/text-observer/observer.ts',
  'html-toolbox': 'src/compat/html-toolbox/index.ts',
}

/** The command, and the files that it has Node load by their paths. */
const COMMAND = {
  'cli/main': 'src/cli/main.ts',
  'cli/worker': 'src/cli/work/worker.ts',
  'cli/lend-hook': 'src/cli/job/lend-hook.ts',
}

const { dependencies, exports } = JSON.parse(readFileSync('package.json', 'utf8'))

const isBuiltIn = (id) => id.startsWith('node:')

/** Any other package that the source imports is a devDependency, and is copied into the build. */
const isInstalled = (id) =>
  isBuiltIn(id) ||
  id.startsWith('#') ||
  Object.keys(dependencies).some((name) => `${id}/`.startsWith(`${name}/`))

const hasWebBuild = ([name]) =>
  exports[name === 'index' ? '.' : `./${name}`].import.default.startsWith('./dist/web/')

const compile = () => [
  nodeResolve({ extensions: ['.ts', '.mjs', '.js'] }),
  commonjs({ include: /node_modules/, strictRequires: 'auto' }),
  json({ preferConst: true }),
  esbuild({ target: 'es2022', sourceMap: false }),
  inlineEnums('src'),
]

const emptyFolders = (...folders) => ({
  name: 'empty-folders',
  renderStart: () => folders.forEach((path) => rmSync(path, { recursive: true, force: true })),
})

/** A warning such as that of a missing export would else leave a broken build with exit status 0. */
function onwarn(warning) {
  const isInDependency = [warning.id, ...(warning.ids ?? [])].some((id) =>
    id?.includes('node_modules'),
  )
  if (!isInDependency) throw new Error(warning.message)
}

const node = {
  input: { ...ENTRIES, ...COMMAND },
  external: isInstalled,
  // The main entry's file is also the chunk from which the other entries take the engine.
  preserveEntrySignatures: 'allow-extension',
  plugins: [
    emptyFolders('dist/node', 'dist/cli'),
    ...compile(),
    deferRegExps(),
    entryPoints(ENTRIES),
    licences('node/LICENSES.txt'),
  ],
  onwarn,
  output: {
    dir: 'dist',
    format: 'cjs',
    exports: 'named',
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    manualChunks: { index: [ENTRIES.index] },
    entryFileNames: ({ name }) => (name in COMMAND ? '[name].js' : 'node/[name].js'),
    chunkFileNames: 'node/[name].js',
  },
}

/** Dependencies go into vendor/, since npm leaves every folder named node_modules out of a package. */
function webFileName({ name, facadeModuleId }) {
  const [, ...packages] = name.split('node_modules/')
  if (packages.length > 0) return `vendor/${packages.join('')}.mjs`
  // A module from outside src/, such as package.json, is named by its whole path.
  const isSource = !facadeModuleId || facadeModuleId.startsWith(resolve('src'))
  return isSource ? `${name}.mjs` : `vendor/${basename(name)}.mjs`
}

const web = {
  input: Object.fromEntries(Object.entries(ENTRIES).filter(hasWebBuild)),
  // Only the plugins for Node's own servers import these.
  external: isBuiltIn,
  // Our modules, and those that we copy in, have no effects that another module relies on.
  treeshake: { moduleSideEffects: false },
  plugins: [
    emptyFolders('dist/web'),
    {
      name: 'web-dependencies',
      resolveId: (id) =>
        /^\..*\/dependencies$/.test(id) ? resolve('src/dependencies.web.ts') : null,
    },
    trimDependencies(),
    shrinkDependencies(),
    shrinkSource(Object.values(ENTRIES)),
    ...compile(),
    orderModules(),
    licences('LICENSES.txt'),
  ],
  onwarn,
  output: {
    dir: 'dist/web',
    // With a file for each module, a user's bundler can drop every module that a program leaves unused.
    preserveModules: true,
    preserveModulesRoot: 'src',
    entryFileNames: webFileName,
  },
}

const types = {
  input: ENTRIES,
  external: isInstalled,
  plugins: [emptyFolders('dist/types'), json(), dts(), portableTypes(), entryPointTypes()],
  // The plugin warns of each type that a public one is made of, but that is private on purpose.
  onwarn: (warning) => warning.plugin === 'dts' || onwarn(warning),
  output: {
    dir: 'dist',
    minifyInternalExports: false,
    entryFileNames: 'types/[name].d.ts',
    chunkFileNames: 'types/shared/[name].d.ts',
  },
}

const builds = { node, web, types }

export default builds[process.env.ONLY] ?? Object.values(builds)
