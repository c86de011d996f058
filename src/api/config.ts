import type { AsyncAction } from './action'
import type { Options } from './options'
import type { PageData } from './route'

/**
 * What a config file exports for the command. The plugins take the same object.
 *
 * @example const config: Config = { actions: { find: 'tea', wrap: 'mark' }, options: { addAvoid: 'nav' } }
 */
export interface Config<Data = PageData> {
  /** One action or a list of them, which run in order on each page. */
  actions: AsyncAction<Data> | readonly AsyncAction<Data>[]
  /** The options for all of the actions. */
  options?: Options | boolean
}

/**
 * Gives a config back as it is, and lets an editor check it.
 *
 * @example
 * export default defineConfig({ actions: { find: 'tea', wrap: 'mark' } })
 */
export function defineConfig(config: Config): Config {
  return config
}
