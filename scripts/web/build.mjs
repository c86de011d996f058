// Builds dist/web/, which bundlers take for every runtime but Node: the same source, as ES modules.
// It holds its dependencies, since as they are published they bring three tables of references.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { licencesOf } from './licences.mjs'
import { asModules } from './modules.mjs'
import { slim } from './slim.mjs'

const ROOT = resolve(import.meta.dirname, '../..')
const OUT = join(ROOT, 'dist/web')
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

/** The entries that `exports` promises. The main one needs no renaming here. */
const entries = Object.values(manifest.exports).flatMap((target) => {
  const name = /^\.\/dist\/web\/(.*)\.mjs$/.exec(target.import?.default)?.[1]
  if (!name) return []
  return { in: name === 'index' ? 'src/index.ts' : `src/entries/${name}.mts`, out: name }
})

/**
 * Built as entries and then thrown away, which leaves each in a chunk of its own. A bundler drops
 * the chunks that a program does not use, such as the finder's, with cheerio in it.
 */
const parts = [
  './src/api/fibrio.ts',
  './src/api/compile.ts',
  './src/api/terms.ts',
  'dom-serializer',
]

const { outputFiles, metafile } = await build({
  absWorkingDir: ROOT,
  entryPoints: [...entries, ...parts.map((part, at) => ({ in: part, out: `parts/${at}` }))],
  outdir: OUT,
  outExtension: { '.js': '.mjs' },
  chunkNames: 'chunks/[hash]',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  alias: { '#iconv': './src/document/bytes/no-iconv.ts' },
  // Only the plugins for Node's own servers import these.
  external: ['node:*'],
  plugins: [asModules(manifest.version), slim],
  metafile: true,
  write: false,
})

rmSync(OUT, { recursive: true, force: true })
for (const { path, text } of outputFiles) {
  if (dirname(path) === join(OUT, 'parts')) continue
  mkdirSync(dirname(path), { recursive: true })
  // No chunk is loaded for its effects, and bundlers warn of imports that say otherwise.
  writeFileSync(path, text.replace(/^import "\.[^"]+";\n/gm, ''))
}
writeFileSync(join(OUT, 'LICENSES.txt'), licencesOf(metafile, ROOT))
