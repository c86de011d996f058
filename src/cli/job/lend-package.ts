import Module, { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'

const NAME = 'fibrio-ts'

type Resolve = (specifier: string, context: object) => unknown

/** The parts of `node:module` that the types of Node 20 do not have. */
interface Loader {
  registerHooks?(hooks: {
    resolve(specifier: string, context: object, next: Resolve): unknown
  }): void
  _resolveFilename(request: string, ...rest: unknown[]): string
}

const isOwn = (specifier: string): boolean => specifier.split('/')[0] === NAME

/** Maps the name of each entry, such as `fibrio-ts/files`, to its file in the copy that is running. */
export function ownEntries(): Record<string, string> {
  const load = createRequire(__filename)
  const subpaths = Object.keys(load(`${NAME}/package.json`).exports)
  const names = subpaths.map((subpath) => NAME + subpath.slice(1))
  return Object.fromEntries(names.map((name) => [name, load.resolve(name)]))
}

/**
 * Lets a config file, and the files that it imports, import this package where it is not installed.
 * A Hugo or Sphinx site has no node_modules, and runs the command from a global install or through
 * npx. Gives false if the config can already import the package.
 */
export function lendPackage(configFile: string): boolean {
  try {
    createRequire(configFile).resolve(NAME)
    return false
  } catch {
    lendToRequire()
    lendToImport()
    return true
  }
}

function lendToImport(): void {
  const { registerHooks } = Module as unknown as Loader
  // Node has `registerHooks` from 22.15, and warns of `register` from 26.
  if (!registerHooks) return Module.register(pathToFileURL(join(__dirname, '../cli/lend-hook.js')))
  registerHooks({
    resolve(specifier, context, next) {
      try {
        return next(specifier, context)
      } catch (error) {
        if (!isOwn(specifier)) throw error
        return next(specifier, { ...context, parentURL: pathToFileURL(__filename).href })
      }
    },
  })
}

/** Before Node 22.15, no public hook reaches `require`, so its private resolver is wrapped. */
function lendToRequire(): void {
  const loader = Module as unknown as Loader
  const resolveFilename = loader._resolveFilename.bind(loader)
  const entries = ownEntries()
  loader._resolveFilename = (request, ...rest): string => {
    try {
      return resolveFilename(request, ...rest)
    } catch (error) {
      if (!Object.hasOwn(entries, request)) throw error
      return entries[request]
    }
  }
}
