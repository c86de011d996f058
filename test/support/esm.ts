// Jest cannot load ES modules without a flag, so packages that are nothing else are bundled for it.
import { join } from 'node:path'
import { buildSync } from 'esbuild'

/** Gives the exports of a module with this source, in which packages can be imported. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export function loadEsm(contents: string): any {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: join(__dirname, '../..') },
    bundle: true,
    write: false,
    format: 'cjs',
    platform: 'node',
  })
  const module = { exports: {} }
  new Function('require', 'module', outputFiles[0].text)(require, module)
  return module.exports
}
