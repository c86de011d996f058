// Finds and loads a config file, which may be JavaScript, TypeScript or JSON.
import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkKeys, isRecord } from '../../api/validate/values'
import { decodeBytes } from '../../api/input'
import { ACTION_FLAGS, type Flags } from '../flags'
import { lendPackage, ownEntries } from './lend-package'

export interface Config {
  actions: unknown
  options?: unknown
}

const DEFAULT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'json'].map(
  (type) => `fibrio.config.${type}`,
)

/** If no flag says what to find, this sets `config` to the config file in the current folder. */
export function withConfigFound(flags: Flags, note: (path: string, text: string) => void): Flags {
  if ((flags.config ?? flags.find ?? flags.regex ?? flags.terms) !== undefined) return flags
  const [config, ...others] = DEFAULT_NAMES.filter((name) => existsSync(name))
  if (config === undefined) return flags
  const actionFlag = ACTION_FLAGS.find(
    (name) => name in flags && !(flags.plain && name === 'within'),
  )
  if (actionFlag) {
    const flag = `--${actionFlag.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`
    throw new Error(`${flag} cannot go with ${config}: give --find, --regex or --terms too`)
  }
  note(config, `using this config${others.length > 0 ? `, and not ${others.join(' or ')}` : ''}`)
  return { ...flags, config }
}

/** Loads `{ actions, options }` from JSON, or as the default export of a module. */
export async function loadConfig(path: string): Promise<Config> {
  const file = resolve(path)
  // Reading it first also gives a missing file a plainer message than the loader's.
  const bytes = readFileSync(file)
  const isJson = /\.json$/i.test(file)
  const config = isJson ? parseJson(bytes) : await importDefault(file, bytes)
  if (!isRecord(config) || config.actions === undefined) {
    throw new Error(`${isJson ? 'it' : 'its default export'} must be { actions, options }`)
  }
  checkKeys(isJson ? 'The config' : 'The default export', config, ['actions', 'options'])
  return { actions: config.actions, options: config.options }
}

function parseJson(bytes: Uint8Array): unknown {
  return JSON.parse(decodeBytes(bytes, undefined, false).text.replace(/^\ufeff/, ''))
}

async function importDefault(file: string, bytes: Buffer): Promise<unknown> {
  // Lending takes time, and a config that imports nothing has no use for it.
  const mayImport = bytes.includes('import') || bytes.includes('require') || bytes.includes('from')
  const isLent = mayImport && lendPackage(file)
  const loaded = /\.[cm]?ts$/i.test(file)
    ? await importTypeScript(file, isLent)
    : (await import(pathToFileURL(file).href)).default
  // An ES module that was compiled to CommonJS has its default export one level down.
  return isRecord(loaded) && loaded.__esModule ? loaded.default : loaded
}

async function importTypeScript(file: string, isLent: boolean): Promise<unknown> {
  const { createJiti } = await import('jiti')
  const alias = isLent ? ownEntries() : {}
  // jiti's cache would leave files in the site's folder.
  return createJiti(file, { alias, fsCache: false }).import(file, { default: true })
}
