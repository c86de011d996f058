import type { Action, AsyncAction } from '../api/action'
import { routeOfPath, type FileData } from '../api/route'
import { andThen, type MaybePromise } from '../coroutine'
import {
  Setup,
  withoutKeys,
  type Actions,
  type PluginArguments,
  type PluginOptions,
  type OwnData,
} from './setup'

interface TransformContext {
  page: { outputPath?: string | false; url?: string | false }
}

/** As much of Eleventy's configuration object as the plugin uses. */
interface EleventyConfig<Output = string> {
  addTransform(name: string, transform: (this: TransformContext, content: string) => Output): void
}

type EleventyPlugin<Output = string> = (config: EleventyConfig<Output>) => void

interface EleventyData extends FileData {
  url: string
}

/** What the transform gives if a callback may return a promise. */
type AsyncOutput = MaybePromise<string>

const PAGE_EXTENSION = /\.(?:html?|(xhtml))$/i

/** Eleventy keeps one transform for each name, and the plugin may be added more than once. */
let transformCount = 0

function addTransform(config: EleventyConfig<AsyncOutput>, setup: Setup): void {
  config.addTransform(`fibrio-${++transformCount}`, function (content: string): AsyncOutput {
    const { outputPath: path, url } = this.page
    const extension = path ? PAGE_EXTENSION.exec(path) : null
    if (!extension) return content
    const runner = setup.runner.forPage(extension[1] !== undefined)
    // Eleventy's URLs are file names, with no percent-encoding.
    const route = url ? routeOfPath(url) : undefined
    return andThen(runner.runAsync(content, { path, url, route }), ({ output }) => output)
  })
}

function isConfig(value: unknown): value is EleventyConfig<AsyncOutput> {
  return typeof Object(value).addTransform === 'function'
}

/**
 * Runs actions on every page that Eleventy renders. Their data is `{ route, path, url }`.
 *
 * @example
 * eleventyConfig.addPlugin(fibrio, { actions: { find: 'tea', wrap: 'mark' } })
 */
export default function fibrio(...args: PluginArguments<Action<EleventyData>>): EleventyPlugin
export default function fibrio(
  ...args: PluginArguments<AsyncAction<EleventyData>>
): EleventyPlugin<AsyncOutput>
export default function fibrio(...args: PluginArguments<Action<OwnData>>): EleventyPlugin
export default function fibrio(
  config: EleventyConfig,
  options: PluginOptions<Action> | Actions<Action>,
): void
export default function fibrio(
  config: EleventyConfig<AsyncOutput>,
  options: PluginOptions | Actions,
): void
export default function fibrio(
  first: unknown,
  second?: unknown,
): EleventyPlugin<AsyncOutput> | void {
  if (isConfig(first)) return addTransform(first, new Setup(withoutKeys(second, ['immediate'])))
  const setup = new Setup(first, second)
  return (config: EleventyConfig<AsyncOutput>): void => addTransform(config, setup)
}
