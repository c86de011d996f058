import Module, { createRequire, register } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

const NAME = 'fibrio-ts'

interface Loader {
  _resolveFilename(request: string, ...rest: unknown[]): string
}

export const ownEntry = (): string => createRequire(__filename).resolve(NAME)

/**
 * Lets a config file import this package where it is not installed. A Hugo or Sphinx site has no
 * node_modules, and runs the command from a global install or through npx. Gives false if the
 * config can already import the package.
 */
export function lendPackage(configFile: string): boolean {
  try {
    createRequire(configFile).resolve(NAME)
    return false
  } catch {
    register(pathToFileURL(join(__dirname, '../cli/lend-hook.js')))
    // Before Node 22.15, no public hook reaches `require`, so its private resolver is wrapped.
    const loader = Module as unknown as Loader
    const resolveFilename = loader._resolveFilename.bind(loader)
    const entry = ownEntry()
    loader._resolveFilename = (request, ...rest): string =>
      resolveFilename(request === NAME ? entry : request, ...rest)
    return true
  }
}
