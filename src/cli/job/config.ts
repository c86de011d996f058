import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { checkKeys, isRecord } from '../../api/check'
import { lendPackage } from './lend-package'

export interface Config {
  actions: unknown
  options?: unknown
}

/** Loads an ES or CommonJS module whose default export is `{ actions, options }`. */
export async function loadConfig(path: string): Promise<Config> {
  const file = resolve(path)
  // Reading it first also gives a missing file a plainer message than the loader's.
  if (readFileSync(file).includes('fibrio-ts')) lendPackage(file)
  let config: unknown = (await import(pathToFileURL(file).href)).default
  // An ES module that was compiled to CommonJS has its default export one level down.
  if (isRecord(config) && config.__esModule) config = config.default
  if (!isRecord(config) || config.actions === undefined) {
    throw new Error('its default export must be { actions, options }')
  }
  checkKeys('The default export', config, ['actions', 'options'])
  return { actions: config.actions, options: config.options }
}
